import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream, createWriteStream } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { test } from 'node:test';
import { WebSocket } from 'ws';
import { folderWith, jsish, startJsish } from '../support/jsish.mjs';
import { startDebugServer, watch, withoutPrompts } from './support.mjs';

const SCRIPT = `function square(n) {
  var result = n * n;
  return result;
}
var sum = 0;
for (var i = 1; i <= 3; i++)
  sum += square(i);
print('é'.repeat(100), sum);
`;
const PRINTED = 'é'.repeat(100);
const CONFIGURATION = [1, 1, 9, 0, 0, 0, 125, 4];
const [HIT, CLOSE, CONTINUE, EXCEPTION_CONFIG] = [16, 32, 12, 3];

const serving = (args = ['a.js'], files = {}) => startDebugServer(args, folderWith({ 'a.js': SCRIPT, ...files }));

function startClient({ address }, args = [], cwd = undefined) {
  return watch(startJsish(['-d', '-connect', address, ...args], { cwd }));
}

async function clientLines(server, commands, ...rest) {
  const client = startClient(server, ...rest);
  client.child.stdin.end(commands.map((line) => `${line}\n`).join(''));
  assert.equal(await client.ended, 0, client.stderr);
  return withoutPrompts(client.stdout).split('\n').slice(0, -1);
}

/** Speaks raw packets: continues at each stop, and gives all the messages. */
async function continueThrough(input, output) {
  const messages = [];
  let bytes = Buffer.alloc(0);
  for await (const chunk of input) {
    for (bytes = Buffer.concat([bytes, chunk]); bytes.length > bytes[0]; bytes = bytes.subarray(1 + bytes[0])) {
      messages.push([...bytes.subarray(1, 1 + bytes[0])]);
      if (bytes[1] === HIT) output.write(Buffer.of(1, CONTINUE));
      if (bytes[1] === CLOSE) return messages;
    }
  }
  assert.fail('the server did not say goodbye');
}

for (const channel of ['websocket', 'rawpacket']) {
  test(`our client debugs our server over ${channel}`, async () => {
    const server = await serving(['--debug-channel', channel, 'a.js']);
    assert.match(server.address, /^127\.0\.0\.1:/);
    const long = `"${'ü'.repeat(200)}"`;
    const commands = [
      'b square if n === 2',
      'c',
      'where',
      'n',
      'info locals',
      'eval result = 100',
      `p ${long}`,
      'p nope',
      'up',
      'p i',
      'finish',
      'c',
    ];
    assert.deepEqual(await clientLines(server, commands, ['-channel', channel]), [
      '#1:a.js:5  var sum = 0;',
      'Breakpoint #1: square() at a.js:2 if n === 2',
      'Stopped at breakpoint #1',
      '#2:a.js:2  var result = n * n; <in function square()>',
      '> #2:a.js:2  var result = n * n; <in function square()>',
      '  #1:a.js:7  sum += square(i);',
      '#2:a.js:3  return result; <in function square()>',
      'n = 2', 'result = 4', '100', JSON.parse(long), 'error: nope is not defined',
      '#1:a.js:7  sum += square(i);',
      'error: the remote protocol reaches the variables of the innermost frame only',
      '#1:a.js:7  sum += square(i);',
      `${PRINTED} 110`,
    ]);
    assert.equal(await server.ended, 0);
    assert.equal(server.stdout, `${PRINTED} 110\n`);
  });
}

test('next passes a breakpoint whose condition is false', async () => {
  const lines = await clientLines(await serving(), ['b square if false', 'n', 'n', 'n', 'p i', 'quit']);
  assert.deepEqual(lines.slice(-2), ['#1:a.js:7  sum += square(i);', '2']);
});

test('the client sends the source, and a restart begins afresh with the same breakpoints', async () => {
  const server = await serving(['--debugger-wait-source']);
  const lines = await clientLines(
    server,
    ['b 8', 'c', 'eval sum = -1', 'restart', 'p sum', 'c', 'c'],
    ['sent.js'],
    folderWith({ 'sent.js': SCRIPT }),
  );
  assert.deepEqual(lines.slice(4), [
    '-1',
    '#1:sent.js:5  var sum = 0;',
    'undefined',
    'Stopped at breakpoint #1',
    "#1:sent.js:8  print('é'.repeat(100), sum);",
    `${PRINTED} 14`,
  ]);
  assert.equal(await server.ended, 0);
});

test('pending breakpoints and exceptions reach the client', async () => {
  const server = await serving(['b.jsi'], { 'b.jsi': "source('a.js');\nthrow new Error('bad');" });
  const lines = await clientLines(server, ['b a.js:8', 'c', 'c', 'c']);
  assert.deepEqual(lines.filter((line) => line.startsWith('Stopped')), ['Stopped at breakpoint #1', 'Stopped at an exception: Error: bad']);
  assert.equal(await server.ended, 1);
});

test('the client pauses a script that is busy, and one that waits for events', async () => {
  const server = await serving(['b.js'], {
    'b.js': "var go = true, timer;\nprint('busy');\nwhile (go) {}\nprint('idle');\ntimer = setInterval(() => {\n  go = true;\n}, 50);",
  });
  const client = startClient(server);
  for (const [typed, printed, stop] of [['c\n', /^(#1==> )*busy$/m, /b.js:3/], ['eval go = false\nc\n', /^(#1==> )*idle$/m, /b.js:6/]]) {
    client.child.stdin.write(typed);
    await client.until('stdout', printed);
    client.child.kill('SIGINT');
    await client.until('stdout', stop);
  }
  client.child.stdin.end('eval clearInterval(timer)\nc\n');
  assert.equal(await server.ended, 0);
});

test('a malformed packet closes the connection with a message, and the script runs on', async () => {
  const server = await serving(['--debug-channel', 'rawpacket', 'a.js']);
  const socket = connect(server.port, '127.0.0.1').resume();
  socket.write(Buffer.of(3, EXCEPTION_CONFIG, 0, 0));
  await once(socket, 'close');
  assert.equal(await server.ended, 0);
  assert.match(server.stderr, /error: the debugger's connection is closed: a message of type 3 is too long\n/);
  assert.equal(server.stdout, `${PRINTED} 14\n`);
});

test('web pages and strangers are turned away, and a standard WebSocket client is served after them', async () => {
  const server = await serving();
  const url = `ws://${server.address}/jerry-debugger`;
  await once(new WebSocket(url, { origin: 'http://localhost' }), 'error');
  await once(connect(server.port, '127.0.0.1').end('hello').resume(), 'close');
  const socket = new WebSocket(url);
  assert.deepEqual([...(await once(socket, 'message'))[0]], CONFIGURATION);
  socket.ping();
  await once(socket, 'pong');
  socket.close();
  assert.equal(await server.ended, 0);
  assert.match(server.stderr, /turned away: a web page may not connect[^]*turned away: the WebSocket handshake does not begin/);
});

test('the protocol runs over a pair of named pipes', async () => {
  const cwd = folderWith({ 'a.js': SCRIPT });
  execFileSync('mkfifo', ['in', 'out'], { cwd });
  const server = await startDebugServer(['--debug-channel', 'rawpacket', 'a.js'], cwd, ['--debug-protocol', 'pipe', '--debug-pipes', 'in,out']);
  const output = createWriteStream(join(cwd, 'in'));
  assert.deepEqual((await continueThrough(createReadStream(join(cwd, 'out')), output))[0], CONFIGURATION);
  output.end();
  assert.equal(await server.ended, 0);
});

/** Makes a pseudo-terminal, prints its name on standard error, and joins it to its own standard streams. */
const CABLE = `
import os, pty, select, sys, tty
ours, theirs = pty.openpty()
tty.setraw(theirs)
print(os.ttyname(theirs), file=sys.stderr, flush=True)
while True:
    for ready in select.select([0, ours], [], [])[0]:
        os.write(1 if ready == ours else ours, os.read(ready, 4096) or sys.exit())`;

test('the protocol runs over a serial line', { skip: spawnSync('python3', ['-V']).error && 'Python is not installed' }, async () => {
  const cable = spawn('python3', ['-c', CABLE]);
  const device = String(await once(cable.stderr, 'data')).trim();
  const serial = ['--debug-protocol', 'serial', '--serial-config', `${device},9600`];
  const server = await startDebugServer(['--debug-channel', 'rawpacket', 'a.js'], folderWith({ 'a.js': SCRIPT }), serial);
  cable.stdin.write('c');
  assert.deepEqual((await continueThrough(cable.stdout, cable.stdin))[0], CONFIGURATION);
  assert.equal(await server.ended, 0);
  cable.stdin.end();
});

test('wrong flags and addresses are refused by name', async () => {
  const server = await serving();
  const refusals = [
    [['--debug-port', '1', 'a.js'], /--debug-port goes with --start-debug-server/],
    [['--start-debug-server', '--debug-port', 'x', 'a.js'], /--debug-port must be a number/],
    [['--start-debug-server', '--debug-channel', 'tcp', 'a.js'], /--debug-channel must be one of/],
    [['--start-debug-server', '--debug-port', server.port, 'a.js'], /cannot listen on 127.0.0.1:\d+: the port is in use/],
    [['--start-debug-server', '--debug-protocol', 'serial', '--serial-config', 'a.js', 'a.js'], /"a.js" is not a serial device/],
    [['-d', '-connect', 'a b'], /"a b" is not an address/],
  ];
  const cwd = folderWith({ 'a.js': '' });
  for (const [args, message] of refusals) assert.match(jsish(args, { cwd, input: '' }).stderr, message);
  server.child.kill();
  await server.ended;
  assert.match(
    jsish(['-d', '-connect', server.address], { input: '' }).stderr,
    /^error: cannot connect to 127.0.0.1:\d+: nothing listens there/,
  );
});
