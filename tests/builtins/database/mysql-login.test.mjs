// MariaDB lacks MySQL 8's default login, so a small server here speaks just that much of the protocol.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { generateKeyPairSync, privateDecrypt } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { after, test } from 'node:test';
import { executable, folderWith } from '../../support/jsish.mjs';

const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
const pem = publicKey.export({ type: 'spki', format: 'pem' });
const SCRAMBLE = 'abcdefghijklmnopqrst';
const CAPABILITIES = ['\x01\xa2', '\x08\x00'];
const GREETING = `\x0a8.0.0\0\x01\0\0\0${SCRAMBLE.slice(0, 8)}\0${CAPABILITIES[0]}\x2d\x02\0${CAPABILITIES[1]}\x15${'\0'.repeat(10)}`
  + `${SCRAMBLE.slice(8)}\0caching_sha2_password\0`;
const [OK, FULL_LOGIN, KEY_REQUEST, QUIT] = ['\0\0\0\x02\0\0\0', '\x01\x04', 2, 1];

/** What the clients did. */
let seen = [];

const server = createServer((socket) => {
  const send = (number, payload) => {
    const header = Buffer.from([payload.length & 0xff, payload.length >> 8, 0, number]);
    socket.write(Buffer.concat([header, Buffer.from(payload, 'latin1')]));
  };
  const answer = (number, payload) => {
    if (number <= 1) return number === 1 ? FULL_LOGIN : OK;
    if (payload.length === 1 && payload[0] === KEY_REQUEST) return seen.push('asked for the key') && `\x01${pem}`;
    const password = privateDecrypt(privateKey, payload).map((byte, at) => byte ^ SCRAMBLE.charCodeAt(at % SCRAMBLE.length));
    return seen.push(password.toString()) && OK;
  };
  send(0, GREETING);
  socket.on('error', () => {}).on('data', (packet) => {
    if (packet[3] === 0 && packet[4] === QUIT) socket.end();
    else send(packet[3] + 1, answer(packet[3], packet.subarray(4)));
  });
}).listen(0, '127.0.0.1');
await once(server, 'listening');
after(() => server.close());

async function logIn(options) {
  seen = [];
  const source = `new MySql({port:${server.address().port}, user:'ann', password:'secret', ${options}}).close();`;
  const cwd = folderWith({ 'key.pem': pem });
  return new Promise((resolve) => execFile(process.execPath, [executable, '-e', source], { cwd }, (...[, , stderr]) => resolve(stderr)));
}

test('without TLS or a key, the password is not sent, and the error names our options', async () => {
  assert.match(await logIn(''), /caching_sha2_password must encrypt .* ssl, give serverPublicKey, .* allowPublicKeyRetrieval/);
  assert.deepEqual(seen, []);
});

test('serverPublicKey and allowPublicKeyRetrieval each log in', async () => {
  assert.equal(await logIn("serverPublicKey:'key.pem'"), '');
  assert.deepEqual(seen, ['secret\0']);
  assert.equal(await logIn('allowPublicKeyRetrieval:true'), '');
  assert.deepEqual(seen, ['asked for the key', 'secret\0']);
});
