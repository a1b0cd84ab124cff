import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { execFileSync, spawn } from 'node:child_process';
import { readFileSync, readdirSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { join } from 'node:path';
import { test } from 'node:test';
import { filesIn, jsishWithoutRoom } from '../../support/failures.mjs';
import { outputOf } from '../../support/interp.mjs';
import { executable, folderWith, jsish } from '../../support/jsish.mjs';
import { background, listen, selfSigned } from '../../support/network.mjs';

const large = randomBytes(20_000_000);

function answer({ url, headers }, response) {
  const [path, query] = url.split('?');
  if (path === '/go') response.writeHead(302, { Location: query }).end('moved');
  else if (path === '/loop') response.writeHead(307, { Location: '/loop' }).end();
  else if (path === '/cut') response.writeHead(200, { 'Content-Length': 100 }).write('part', () => response.destroy());
  else if (path === '/stall') response.write('part', () => this.emit('stalled'));
  else if (path === '/large') response.end(large);
  else if (path === '/missing') response.writeHead(404).end('no');
  else response.end(`${headers.authorization} ${headers['x-a']}`);
}

async function wget(t, args, files) {
  const cwd = folderWith(files);
  const run = background(t, ['-w', ...args], { cwd });
  const [status] = await run.ended;
  return { status, output: run.output, names: readdirSync(cwd), read: (name) => readFileSync(join(cwd, name)) };
}

test('jsish -w', async (t) => {
  const server = createServer(answer);
  const site = `http://127.0.0.1:${await listen(t, server)}`;
  const { folder, cert, key } = selfSigned();
  const secure = `https://127.0.0.1:${await listen(t, createSecureServer({ cert, key }, answer))}`;

  await t.test('follows redirects to HTTPS, and replaces the file', async () => {
    const { status, output, read, names } = await wget(t, ['-sslCert', `${folder}/cert.pem`, '-O', 'app.zip', `${site}/go?${secure}/large`], { 'app.zip': 'old' });
    assert.deepEqual([status, output, names], [0, '', ['app.zip']]);
    assert.ok(read('app.zip').equals(large));
  });

  await t.test('sends headers, but no password to another site', async () => {
    const args = ['-sslCert', `${folder}/cert.pem`, '-O', '-', '-headers', 'Authorization,secret,X-A,b'];
    assert.equal((await wget(t, [...args, `${site}/go?/`])).output, 'secret b');
    assert.equal((await wget(t, [...args, `${site}/go?${secure}/`])).output, 'undefined b');
  });

  await t.test('names the file after the URL, if that is safe and free', async () => {
    assert.deepEqual((await wget(t, [`${site}/dir/a%20b.txt?x=/y`])).names, ['a b.txt']);
    assert.match((await wget(t, [`${site}/`], { 'index.html': '' })).output, /"index\.html" exists already/);
    assert.match((await wget(t, [`${site}/x%2f..%2fy`])).output, /not a safe name/);
  });

  await t.test('a failure exits with 1 and leaves the file as it was', async () => {
    const failures = {
      [`${site}/missing`]: /404 Not Found/, [`${site}/cut`]: /connection was lost/, [`${site}/loop`]: /redirects more than 20 times/,
      [`${site}/go?file:///x`]: /only http: and https:/, [`${secure}/`]: /self.signed/, [`${site}/stall`]: /no answer in time/,
    };
    for (const [url, reason] of Object.entries(failures)) {
      const { status, output, read, names } = await wget(t, ['-timeout', url.endsWith('stall') ? '0.3' : '60', '-O', 'kept', url], { kept: 'old' });
      assert.deepEqual([status, names, String(read('kept'))], [1, ['kept'], 'old'], url);
      assert.match(output, /^error: cannot download [^\n]*\n$/);
      assert.match(output, reason);
    }
    assert.match((await wget(t, ['-O', 'no/file', site])).output, /cannot write "no\/file": no such file or directory/);
  });

  await t.test('so does a lack of room half way, or a script that ends first', async () => {
    const cwd = folderWith({ kept: 'old' });
    const begin = `var ws = new WebSocket({port:0, onGet: () => 'x'.repeat(1e6)}), url = 'http://127.0.0.1:' + ws.conf('port');`;
    const { status, stderr } = jsishWithoutRoom(['-e', `${begin} Wget(url, {O:'kept'});`], { cwd });
    assert.deepEqual([status, filesIn(cwd)], [1, { kept: 'old' }]);
    assert.match(stderr, /cannot write "kept"/);
    assert.equal(jsish(['-e', `${begin} new Download(url, {file:'kept'}); update({minTime:-1, maxEvents:3}); exit(0);`], { cwd }).status, 0);
    assert.deepEqual(filesIn(cwd), { kept: 'old' });
  });

  await t.test('writes into a named pipe, and leaves it one', async () => {
    const cwd = folderWith();
    execFileSync('mkfifo', ['pipe'], { cwd });
    const run = background(t, ['-w', '-O', 'pipe', `${site}/large`], { cwd });
    assert.ok((await readFile(join(cwd, 'pipe'))).equals(large));
    assert.deepEqual([await run.ended, statSync(join(cwd, 'pipe')).isFIFO()], [[0, null], true]);
  });

  await t.test('Ctrl-C leaves nothing behind', async () => {
    const cwd = folderWith();
    const run = background(t, ['-w', '-O', 'file', `${site}/stall`], { cwd });
    server.once('stalled', () => run.child.kill('SIGINT'));
    assert.deepEqual([await run.ended, readdirSync(cwd)], [[null, 'SIGINT'], []]);
  });

  await t.test('shows a bar on a terminal', { skip: process.platform !== 'linux' }, async () => {
    const command = `'${process.execPath}' '${executable}' -w -O file ${site}/large`;
    const { stdout } = spawn('script', ['-qec', command, 'transcript'], { cwd: folderWith() });
    assert.match((await stdout.toArray()).join(''), /\[#{30}\] 100% {2}19\.1 MiB of 19\.1 MiB/);
  });
});

test('Wget gives the text, even of a server in the same script', () => {
  const source = `var ws = new WebSocket({port:0, onGet: () => 'héllo'}); puts(Wget('127.0.0.1:' + ws.conf('port'), {O:'.'}));`;
  assert.equal(outputOf(source), 'héllo\n');
});
