import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { outputOf } from '../../support/interp.mjs';
import { runScript } from '../../support/jsish.mjs';
import { ask, background, connectTo, selfSigned, serving } from '../../support/network.mjs';

const echo = (options = '') => `var server = new WebSocket({port:0, onRecv: (ws, id, data) => ws.send(id, data), ${options}});`;
const at = ({ port }, path = '/') => `ws://127.0.0.1:${port}${path}`;

test('a server and a client with `callback` and send(data) talk as two processes', async (t) => {
  const loop = (text) => `var msg = {str:"${text}", cnt:0}; while (true) { update(1); if ((msg.cnt++ % 10) == 0) ws.send(JSON.stringify(msg)); }`;
  const server = background(t, ['-e', `function heard(data, id) { puts("server " + id + ": " + data); }
    var ws = new WebSocket({callback:heard}); puts("ready"); ${loop('who?')}`]);
  if ((await server.expect(/ready|in use/))[0] !== 'ready') return t.skip('port 8080 is taken');
  const client = background(t, ['-e', `function heard(data) { puts("client: " + data); }
    var ws = new WebSocket({client:true, callback:heard}); ${loop('knock')}`]);
  await server.expect(/server 1: \{ "cnt":1, "str":"knock" \}\n/);
  await client.expect(/client: \{ "cnt":\d+, "str":"who\?" \}\n/);
});

test('callbacks, ids, headers, query and statistics, with both ends in one script', () => {
  assert.deepEqual(outputOf(`
    var done = false, server = new WebSocket({port:0,
      onOpen: (ws, id) => puts('open', ws.ids(), ws.idconf(id, 'url'), ws.query(id), ws.header(id, 'X-Who'), ws.ids(ws.idconf(id, 'key'))),
      onRecv: (ws, id, data) => ws.send(id, {echo:data}),
      onClose: (ws, id, isError) => puts('close', id, isError, ws.idconf(id, 'stats').recvCnt),
      onCloseLast: () => done = true,
    });
    var client = new WebSocket({client:true, port:server.conf('port'), rootdir:'/room?n=1%202', headers:['X-Who', 'me'],
      onRecv(ws, id, data) { puts(data); ws.close(); }});
    client.send(0, 'hi');
    while (!done) update();
    puts(server.status().sentCnt, server.conf('stats.connectCnt'), server.version());`).split('\n'),
  ['open [ 1 ] /room { n:"1 2" } me [ 1 ]', '{ "echo":"hi" }', 'close 1 false 1', '1 0 13', '']);
});

test('a client waits a moment for its server, and otherwise says why it failed', () => {
  const { stdout, stderr } = runScript(`
    var first = new WebSocket({port:0}), port = first.conf('port'), ended = false;
    first.close();
    new WebSocket({client:true, port, onClose(ws, id, isError) { puts(isError); ended = true; }});
    sleep(100);
    new WebSocket({port, noWebsock:true});
    while (!ended) update();`);
  assert.equal(stdout, 'true\n');
  assert.match(stderr, /^#WebSocket_2: cannot connect to ws:\/\/127\.0\.0\.1:\d+\/: .*403\n$/);
});

test('text, empty and binary messages keep their kind, and many keep their order', async (t) => {
  const socket = await connectTo(t, at(await serving(t, echo())));
  const sent = ['é€😀', '', Buffer.from([0, 255, 128]), ...Array.from({ length: 20_000 }, (_, n) => String(n).padEnd(1000))];
  socket.ping('?');
  assert.equal(String(await once(socket, 'pong')), '?');
  for (const message of sent) socket.send(message);
  for (const message of sent) assert.deepEqual(await socket.next(), message);
});

test('send(-1) reaches everyone, and what is sent before exit arrives', async (t) => {
  const server = await serving(t, 'var server = new WebSocket({port:0, onRecv(ws) { ws.send(-1, new Uint8Array([1, 2])); exit(0); }});');
  const sockets = [await connectTo(t, at(server)), await connectTo(t, at(server))];
  sockets[0].send('go');
  for (const socket of sockets) assert.deepEqual(await socket.next(), Buffer.from([1, 2]));
});

test('an upgrade is refused from a foreign origin, by onFilter, and without the password', async (t) => {
  const server = await serving(t, echo(`allowOrigins:['https://friend.example'], useridPass:'a:b', onFilter: (ws, id, url, isHttp) => isHttp || url !== '/no'`));
  const auth = 'a:b';
  for (const origin of ['http://other.example', 'null', `http://127.0.0.1:${server.port + 1}`]) await assert.rejects(connectTo(t, at(server), { origin, auth }), /403/);
  await assert.rejects(connectTo(t, at(server), { auth, headers: { Host: 'other.example' } }), /403/);
  await assert.rejects(connectTo(t, at(server, '/no'), { auth }), /403/);
  await assert.rejects(connectTo(t, at(server)), /401/);
  for (const origin of [`http://localhost:${server.port}`, 'https://friend.example']) await connectTo(t, at(server), { origin, auth });
});

test('maxConnects and recvBufMax', async (t) => {
  const server = await serving(t, echo('maxConnects:1, recvBufMax:10, onClose: (ws, id, isError) => puts("closed", isError)'));
  const broken = { Connection: 'Upgrade', Upgrade: 'websocket' };
  assert.equal((await ask(server.port, '/', { headers: broken })).status, 400);
  const socket = await connectTo(t, at(server));
  await assert.rejects(connectTo(t, at(server)), /503/);
  socket.send('x'.repeat(11));
  assert.equal((await once(socket, 'close'))[0], 1009);
  await server.expect(/larger than recvBufMax/);
  await server.expect(/closed true/);
  await connectTo(t, at(server));
});

test('a callback that throws is reported, and the server goes on', async (t) => {
  const server = await serving(t, 'var server = new WebSocket({port:0, onRecv: (ws, id, data) => ws.send(id, JSON.parse(data).n)});');
  const socket = await connectTo(t, at(server));
  socket.send('{');
  socket.send('{"n":2}');
  assert.equal(await socket.next(), '2');
  await server.expect(/main\.jsi:1: error: /);
});

test('a client that does not read is dropped, and the others are served', async (t) => {
  const server = await serving(t, `var server = new WebSocket({port:0, sendTimeout:200000,
    onRecv(ws, id, count) { for (var i = 0; i < Number(count); i++) ws.send(id, 'x'.repeat(1e6)); }});`);
  const [deaf, other] = [await connectTo(t, at(server)), await connectTo(t, at(server))];
  deaf.pause();
  deaf.send('100');
  await server.expect(/connection 1 was dropped/);
  other.send('1');
  assert.equal((await other.next()).length, 1e6);
});

test('TLS, for pages and for both ends of a WebSocket', async (t) => {
  const { folder, cert, key } = selfSigned();
  const server = await serving(t, echo('ssl:true, rootdir:"www", sslCert:"cert.pem", sslKey:"key.pem"'), { 'cert.pem': cert, 'key.pem': key, 'www/index.html': 'safe' });
  assert.equal((await ask(server.port, '/', { ca: cert })).text, 'safe');
  const client = (trust) => `var done = false;
    new WebSocket({client:true, ssl:true, port:${server.port}, ${trust} onOpen: (ws) => ws.send('hi'), onClose: () => done = true,
      onRecv(ws, id, data) { puts(data); done = true; }});
    while (!done) update();`;
  assert.equal(outputOf(client(`sslCert:'${folder}/cert.pem',`)), 'hi\n');
  assert.match(runScript(client('')).stderr, /cannot connect to wss:.*self.signed/);
});

test('bad options are refused by name', () => {
  const refused = {
    'port:new WebSocket({port:0}).conf("port")': /cannot listen on 127\.0\.0\.1:\d+: the port is already in use/,
    'headers:["A", "b\\r\\nC: d"]': /Invalid character in header content/,
    'headers:["A"]': /has no value/,
    'rootdir:"/no/such/folder"': /rootdir "\/no\/such\/folder" is not a directory/,
    'ssl:true': /needs sslCert and sslKey/,
    'vueCvt:true': /"vueCvt" is not supported/,
  };
  for (const [option, message] of Object.entries(refused)) assert.throws(() => outputOf(`new WebSocket({port:0, ${option}})`), message);
});
