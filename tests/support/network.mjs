// For tests of servers and clients. Everything here stays on loopback.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request as plainRequest } from 'node:http';
import { request as secureRequest } from 'node:https';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import WebSocket from 'ws';
import { folderWith, startJsish } from './jsish.mjs';

/** Starts jsish for the length of test `t`. `expect` waits until the output matches, and gives the match. */
export function background(t, args, options) {
  const child = startJsish(args, options);
  const run = { child, output: '', ended: once(child, 'close') };
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (run.output += text));
  run.expect = async (pattern) => {
    for (const deadline = Date.now() + 60_000; !pattern.test(run.output); await delay(5)) {
      if (Date.now() > deadline || child.stdout.closed && child.stderr.closed) throw new Error(`no ${pattern} in:\n${run.output.slice(-2000)}`);
    }
    return pattern.exec(run.output);
  };
  t.after(() => child.kill('SIGKILL'));
  return run;
}

/** Starts jsish with no browser at hand, and waits until it prints an address. */
export async function announced(t, args, cwd) {
  const run = background(t, args, { cwd, env: { ...process.env, BROWSER: '', DISPLAY: '', WAYLAND_DISPLAY: '' } });
  const [url, port, path] = await run.expect(/https?:\/\/127\.0\.0\.1:(\d+)(\S*)(?=\s)/);
  return Object.assign(run, { cwd, url, port: Number(port), path });
}

/** Runs `source`, which must put its server in `server`, among `files`, and then serves for ever. */
export async function serving(t, source, files = {}) {
  const cwd = folderWith({ ...files, '.main.jsi': `${source}\nputs('port', server.conf('port')); while (true) update();` });
  const run = background(t, ['.main.jsi'], { cwd });
  return Object.assign(run, { cwd, port: Number((await run.expect(/port (\d+)\n/))[1]) });
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Listens with a server of Node's for the length of test `t`, and gives its port. */
export async function listen(t, server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => (server.close(), server.closeAllConnections?.()));
  return server.address().port;
}

/** Sends `path` exactly as written. Gives `{status, headers, bytes, text}`. */
export async function ask(port, path, { body, ...options } = {}) {
  const request = (options.ca ? secureRequest : plainRequest)({ host: '127.0.0.1', port, path, agent: false, ...options });
  const [response] = await once(request.on('error', () => {}).end(body), 'response');
  const bytes = Buffer.concat(await response.toArray());
  return { status: response.statusCode, headers: response.headers, bytes, text: bytes.toString() };
}

/** An open WebSocket whose `next()` gives the next message. */
export async function connectTo(t, url, options) {
  const socket = new WebSocket(url, options);
  const messages = [];
  socket.on('message', (bytes, isBinary) => messages.push(isBinary ? bytes : bytes.toString()));
  socket.next = async () => (messages.length === 0 && (await once(socket, 'message')), messages.shift());
  await once(socket, 'open');
  t.after(() => socket.terminate());
  return socket.on('error', () => {});
}

/** A new self-signed certificate for 127.0.0.1, as `cert.pem` and `privkey.pem` in `folder`. */
export function selfSigned() {
  const folder = folderWith();
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', [...request.split(' '), '-keyout', 'privkey.pem', '-out', 'cert.pem'], { cwd: folder, stdio: 'ignore' });
  return { folder, cert: readFileSync(join(folder, 'cert.pem')), key: readFileSync(join(folder, 'privkey.pem')) };
}

/** Sends `text` as it is, and gives all that comes back until the server closes the connection. */
export async function rawAnswer(port, text) {
  const socket = connect(port, '127.0.0.1');
  socket.write(text);
  return Buffer.concat(await socket.toArray().catch(() => [])).toString('latin1');
}

/** Gives what `read` gives once that has stopped changing. */
export async function settled(read) {
  for (let last; ; await delay(150)) {
    const now = await read();
    if (now === last) return now;
    last = now;
  }
}
