import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import { outputOf } from '../../support/interp.mjs';
import { jsish, root } from '../../support/jsish.mjs';
import { background, listen, serving } from '../../support/network.mjs';

const ECHO = 'var server = new Socket({onRecv: (s, id, data) => s.send(id, data)});';
const lines = (source) => outputOf(source).trimEnd().split('\n');

test('a server and a client with no address or port find each other, as two processes', async (t) => {
  const server = background(t, ['-e', 'var s = new Socket({server:true, onRecv:puts}); puts("ready"); while (1) update();']);
  if ((await server.expect(/ready|in use/))[0] !== 'ready') return t.skip('port 9000 is taken');
  assert.equal(jsish(['-e', 'var s = new Socket({noAsync:true}); s.send("hello world\\n");']).status, 0);
  await server.expect(/"#Socket_1" 1 hello world\n/);
});

test('the shout and ask examples', async (t) => {
  const [, port] = await background(t, [join(root, 'docs/examples/network/shout.jsi')]).expect(/port (\d+)\n/);
  assert.equal(jsish([join(root, 'docs/examples/network/ask.jsi'), port, 'déjà vu']).stdout, 'DÉJÀ VU\n');
});

test('callbacks, ids and statistics', () => {
  assert.deepEqual(lines(`
    var done = false, s = new Socket({
      onOpen: (s, info) => puts('open', info.id, info.address),
      onRecv: (s, id, data) => { puts('got', id, data, s.names(), s.conf('connectCnt')); s.idconf(id).udata.name = 'Ann'; s.send(id, 'pong'); },
      onClose: (s, id) => puts('close', id, s.idconf(id, 'udata').name, s.idconf(id, 'recvCnt')),
      onCloseLast: () => done = true,
    });
    var c = new Socket({client:true, port:s.conf('port'), onRecv: (c, id, data) => { puts('reply', id, data); c.close(); }});
    c.send(0, 'ping');
    while (!done) update();
    var {recvCnt, sentCnt, recvLast} = s.conf('stats');
    s.send(1, 'late');
    puts(recvCnt, sentCnt, s.idconf(0, 'sentErrCnt'), s.names(), Math.abs(strptime(recvLast) - Date.now()) < 60000);`,
  ), ['open 1 127.0.0.1', 'got 1 ping [ 1 ] 1', 'reply 0 pong', 'close 1 Ann 1', '1 1 1 [] true']);
});

test('recv blocks, times out, and tells of a closed connection', () => {
  assert.deepEqual(lines(`
    var s = new Socket(), c = new Socket({client:true, port:s.conf('port'), recvTimeout:500000});
    c.send('one'); puts(s.recv());
    try { c.recv(); } catch (e) { puts(e); }
    s.send(-1, 'two'); s.close(1);
    var heard = []; while (heard.length < 2) try { heard.push(c.recv()); } catch (e) { if (!/Timeout/.test(e)) heard.push(e); }
    puts(heard);`), ['one', 'read failed: nothing came within recvTimeout', '[ "two", "read failed: the connection is closed" ]']);
});

test('onOpen and maxConnects turn connections away', () => {
  assert.deepEqual(lines(`
    var closed = [], s = new Socket({maxConnects:1, onOpen: (s, info) => info.id > 1});
    for (let name of ['refused', 'kept', 'extra']) new Socket({client:true, port:s.conf('port'), onClose: () => closed.push(name)});
    while (closed.length < 2) update();
    puts(closed.sort(), s.names());`), ['[ "extra", "refused" ] [ 2 ]']);
});

test('UDP keeps datagrams apart, and a server answers the sender', () => {
  assert.deepEqual(lines(`
    var s = new Socket({udp:true, ttl:1}), c = new Socket({udp:true, client:true, port:s.conf('port')});
    c.send('a'); c.send(0, 'b\\udcff');
    puts(s.recv(), s.recv() === 'b\\udcff', s.conf('stats.recvAddr').address);
    s.send('back'); puts(c.recv());
    try { c.send('x'.repeat(70000)); } catch (e) { puts(e); }`), ['a true 127.0.0.1', 'back', 'a datagram holds at most 65507 bytes']);
});

test('any bytes come back as they went, even to a client that has finished sending', async (t) => {
  const { port } = await serving(t, ECHO);
  const bytes = randomBytes(3_000_000);
  assert.ok(bytes.equals(Buffer.concat(await connect(port, '127.0.0.1').end(bytes).toArray())));
});

test('a character is not split between two callbacks', async (t) => {
  const server = await serving(t, 'var text = "", server = new Socket({onRecv: (s, id, data) => { text += data; }, onClose: () => puts(text === "€".repeat(5e5))});');
  connect(server.port, '127.0.0.1').end('€'.repeat(5e5)).resume();
  assert.equal((await server.expect(/true|false/))[0], 'true');
});

test('a fast sender is held back while the script is busy', async (t) => {
  const { port } = await serving(t, 'var server = new Socket({noUpdate:true});');
  const client = connect(port, '127.0.0.1').on('error', () => {});
  let megabytes = 0;
  while (megabytes < 200 && (await Promise.race([new Promise((go) => client.write(Buffer.alloc(2 ** 20), () => go(true))), delay(500)]))) megabytes++;
  client.destroy();
  assert.ok(megabytes < 100, `${megabytes} MiB were taken`);
});

test('a reader that never reads is dropped, and the server goes on', async (t) => {
  const server = await serving(t, `var server = new Socket({sendTimeout:200000, onClose: () => puts('closed'),
    onOpen(s, {id}) { for (var i = 0; i < 100; i++) s.send(id, 'x'.repeat(1e6)); }});`);
  const client = connect(server.port, '127.0.0.1').on('error', () => {}).pause();
  await server.expect(/connection 1 was dropped: it does not read[^]*closed|closed[^]*was dropped/);
  client.destroy();
});

test('errors name their cause', async (t) => {
  const port = await listen(t, createServer());
  assert.throws(() => outputOf(`new Socket({port:${port}})`), { message: `cannot listen on 127.0.0.1:${port}: the port is already in use` });
  assert.throws(() => outputOf('var s = new Socket(); s.close(); new Socket({client:true, port:s.conf("port")})'), /cannot connect to .*refused/);
  assert.throws(() => outputOf('new Socket({ttl:3})'), /"ttl" needs udp:true/);
  assert.throws(() => outputOf('new Socket({tos:3})'), /"tos" is not supported/);
  assert.throws(() => outputOf('new Socket({noConfig:true}).conf({echo:true})'), /noConfig/);
  assert.throws(() => outputOf('new Socket().idconf(7)'), /No such id: 7/);
});

test('noNetwork and safe mode refuse every network command', () => {
  for (const options of [{ noNetwork: true }, { isSafe: true }]) {
    assert.throws(() => outputOf('new Socket()', { options }), /Socket/);
    assert.throws(() => outputOf('new WebSocket({port:0})', { options }), /WebSocket/);
    assert.throws(() => outputOf('new Download("")', { options }), /Download/);
  }
});

test('a standard script serves without update(), and a thread has its own connection to the hub', async (t) => {
  const standard = `"use standard"; const s = new Socket({onRecv(s, id, data) { console.log(data); s.close(); }}); console.log('port', s.conf('port'));`;
  const run = background(t, ['-e', standard]);
  const [, port] = await run.expect(/port (\d+)\n/);
  const inThread = `new Socket({client:true, noAsync:true, port:${port}}).send('from a thread');`;
  await once(background(t, ['-e', `new Interp({subthread:true}).eval(${JSON.stringify(inThread)});`]).child, 'close');
  await run.expect(/from a thread\n/);
  assert.deepEqual(await run.ended, [0, null]);
});
