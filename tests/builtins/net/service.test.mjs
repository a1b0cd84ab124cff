import assert from 'node:assert/strict';
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { test } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import { folderWith } from '../../support/jsish.mjs';
import { ask, background, rawAnswer, serving, settled } from '../../support/network.mjs';

/** `routes` is the text of an object of handlers by path. The script is standard, and its routes start on line 1. */
async function service(t, routes, options = '', files = {}) {
  const source = `const routes = {${routes}};
    const server = new WebSocket({port:0, noWarn:true, ${options}
      onRequest: (request, ...more) => routes[new URL(request.url).pathname.split('/')[1]]?.(request, ...more)});
    console.log('port', server.conf('port'));`;
  const run = background(t, ['main.mjs'], { cwd: folderWith({ ...files, 'main.mjs': source }) });
  const port = Number((await run.expect(/port (\d+)\n/))[1]);
  return Object.assign(run, { port, call: (path, init) => fetch(`http://127.0.0.1:${port}${path}`, init) });
}

const start = (port, path, options) =>
  request({ host: '127.0.0.1', port, path, agent: false, ...options }).on('error', () => {});

test('onRequest', async (t) => {
  const run = await service(t, `
    echo: async (request, ws, id) => Response.json({method: request.method, url: request.url, text: await request.text(),
      header: request.headers.get('x-a'), from: ws.idconf(id, 'clientIP')}),
    cookies: () => new Response(null, {status:204, headers:[['Set-Cookie', 'a=1, x'], ['Set-Cookie', 'b=2']]}),
    form: async (request) => Response.json(await Promise.all([...await request.formData()]
      .map(async ([name, value]) => [name, value.name ? value.name + ':' + await value.text() : value]))),
    teapot: () => new Response('é', {status:418, statusText:'Brewing', headers:{'Content-Type':'x/y', 'Content-Length':'9'}}),
    slow: () => new Promise((resolve) => (routes.release = () => (resolve(new Response('slow')), new Response('fast')), console.log('held'))),
    later: async () => {},
    proxy: (request) => fetch(new URL('/echo', request.url), request),`, '', { 'file.txt': 'a file' });
  const { call, port } = run;

  await t.test('every method reaches it, with its URL, headers and body', async () => {
    for (const method of ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS', 'PROPFIND']) {
      const text = method === 'GET' ? '' : 'zoë';
      const { text: answer } = await ask(port, '/echo/a%20b?c="', {
        method,
        headers: { 'X-A': ['1', '2'], 'Content-Length': Buffer.byteLength(text) },
        body: text,
      });
      assert.deepEqual(JSON.parse(answer), {
        method,
        url: `http://127.0.0.1:${port}/echo/a%20b?c=%22`,
        text,
        header: '1, 2',
        from: '127.0.0.1',
      });
    }
  });

  await t.test('a path may hold an encoded URL, but not a step back', async () => {
    for (const path of ['/echo/http%3A%2F%2Fa%2F..%2Fb', '/echo/http://a'])
      assert.ok(JSON.parse((await ask(port, path)).text).url.endsWith(path));
    for (const path of ['/x/../echo', '/x/%2e%2E/echo', '//echo', '/x\\..\\echo', '/echo/%', '/x/..%2Ffile.txt']) {
      assert.equal((await ask(port, path)).status, 400, path);
    }
    assert.equal((await ask(port, '/', { headers: { Host: 'x/echo?.localhost' } })).status, 400);
  });

  await t.test('the status, its text and the headers are sent, with the true length', async () => {
    const response = await call('/teapot');
    assert.deepEqual(
      [response.status, response.statusText, response.headers.get('content-type'), await response.text()],
      [418, 'Brewing', 'x/y', 'é'],
    );
    assert.deepEqual(
      await ask(port, '/teapot', { method: 'HEAD' }).then(({ headers, text }) => [headers['content-length'], text]),
      ['2', ''],
    );
    assert.deepEqual((await call('/cookies')).headers.getSetCookie(), ['a=1, x', 'b=2']);
  });

  await t.test('repeated fields survive in both kinds of form', async () => {
    const fields = [['a', '1'], ['b "é"', 'x&y'], ['a', '2']];
    const form = new FormData();
    for (const [name, value] of fields) form.append(name, value);
    form.append('a', new Blob(['text']), 'é.txt');
    assert.deepEqual(await (await call('/form', { method: 'POST', body: new URLSearchParams(fields) })).json(), fields);
    assert.deepEqual(await (await call('/form', { method: 'POST', body: form })).json(), [
      ...fields,
      ['a', 'é.txt:text'],
    ]);
  });

  await t.test('a slow handler holds up no other', async () => {
    const slow = call('/slow');
    await run.expect(/held/);
    assert.equal(await (await call('/release')).text(), 'fast');
    assert.equal(await (await slow).text(), 'slow');
  });

  await t.test('nothing, or a promise of nothing, goes on to the usual steps', async () => {
    assert.equal(await (await call('/file.txt')).text(), 'a file');
    assert.equal((await call('/later')).status, 404);
    assert.equal((await call('/later', { method: 'DELETE' })).status, 405);
  });

  await t.test('a request can be passed on with fetch', async () => {
    assert.equal((await (await call('/proxy', { method: 'PUT', body: 'through' })).json()).text, 'through');
  });

  assert.doesNotMatch(run.output, /error|warn/);
});

test('a failure gives 500, and is reported at its line', async (t) => {
  const run = await service(t, `thrown() { throw new Error('private'); },
    async rejected() { await 0; null.x; },
    async json(request) { return Response.json(await request.json()); },
    async text() { await 0; throw 'plain'; },
    wrong: () => 'a string',
    twice: () => (routes.kept ??= new Response('once')),
    half: () => new Response((async function* () { yield 'start'; throw new Error('half way'); })()),
    short: () => new Response(ReadableStream.from(['abc']), {headers: {'Content-Length': '9'}}),
    fine: () => new Response('fine'),`);
  await run.call('/twice');
  const reports = {
    thrown: /main.mjs:1: error: private/,
    rejected: /main.mjs:2: error: TypeError/,
    json: /main.mjs:3: error: SyntaxError/,
    text: /main.mjs:4: error: plain/,
    wrong: /main.mjs:11: error: TypeError: a handler must return a Response or nothing, not a string/,
    twice: /main.mjs:11: .*already been read or sent/,
  };
  for (const [name, report] of Object.entries(reports)) {
    const { status, text } = await ask(run.port, `/${name}`, { method: 'POST', body: '{' });
    assert.deepEqual([status, text], [500, 'Internal Server Error\n'], name);
    await run.expect(report);
  }
  for (const path of ['/half', '/short']) await assert.rejects(ask(run.port, path), { code: 'ECONNRESET' });
  await run.expect(/main.mjs:7: error: half way/);
  assert.equal((await ask(run.port, '/fine')).text, 'fine');
});

test('streams', async (t) => {
  const run = await service(t, `count: 0, counted: () => Response.json(routes.count),
    events(request) {
      request.signal.onabort = () => console.log('left:', request.signal.reason.name);
      return new Response(new ReadableStream({
        start: (stream) => (routes.say = (said) => (stream.enqueue('data: ' + said.url.at(-1) + '\\n\\n'), new Response())),
        cancel: () => console.log('cancelled'),
      }), {headers: {'Content-Type': 'text/event-stream'}});
    },
    hang: ({signal}) => new Promise(() => (signal.addEventListener('abort', () => console.log('gave up')), console.log('hanging'))),
    endless: () => new Response(new ReadableStream({pull: (stream) => (routes.count++, stream.enqueue(new Uint8Array(65536)))})),
    mirror: (request) => new Response(request.body),
    async sip(request) { await request.body.getReader().read(); await new Promise(() => {}); },
    async whole(request) { console.log('reading'); await request.text().catch((error) => console.log('cut:', error.name)); },`,
    'maxUpload:0,',
  );
  const { port, call } = run;

  await t.test('events arrive one by one, and the signal fires when the client leaves', async () => {
    const [response] = await once(start(port, '/events').end(), 'response');
    for (const letter of 'ab') {
      const [[chunk]] = await Promise.all([once(response, 'data'), call(`/say/${letter}`)]);
      assert.equal(String(chunk), `data: ${letter}\n\n`);
    }
    response.destroy();
    await run.expect(/left: AbortError/);
    await run.expect(/cancelled/);
  });

  await t.test('it fires before the answer too, and a body that is cut short is an error', async () => {
    const hanging = start(port, '/hang').end();
    await run.expect(/hanging/);
    hanging.destroy();
    await run.expect(/gave up/);
    const upload = start(port, '/whole', { method: 'POST' });
    upload.write('part');
    await run.expect(/reading/);
    upload.destroy();
    await run.expect(/cut: AbortError/);
  });

  await t.test('a client that does not read holds back the source', async () => {
    const [response] = await once(start(port, '/endless').end(), 'response');
    const chunks = await settled(async () => (await call('/counted')).json());
    assert.ok(chunks > 0 && chunks < 500, `${chunks} chunks`);
    response.destroy();
  });

  await t.test('a handler that does not read holds back the client', async () => {
    const upload = start(port, '/sip', { method: 'POST' });
    let sent = 0;
    const more = () => sent < 2000 && upload.write(Buffer.alloc(65536), (error) => error || (sent++, more()));
    more();
    assert.ok((await settled(() => sent)) < 500, `${sent} chunks`);
    upload.destroy();
  });

  await t.test('both ways at once', async () => {
    const bytes = randomBytes(20_000_000);
    const digest = (data) => createHash('sha1').update(data).digest('hex');
    assert.equal(digest((await ask(port, '/mirror', { method: 'POST', body: bytes })).bytes), digest(bytes));
  });

  assert.doesNotMatch(run.output, /error:|warn/);
});

test('the guards and the password come first, and allowOrigins answers preflights', async (t) => {
  const { port } = await service(
    t,
    `ok: () => new Response('ok', {headers: {'X-Total': '1'}}),`,
    `useridPass:'a:b', allowOrigins:['https://friend.example'], onFilter: (ws, id, url) => url !== '/ok/no',`,
  );
  const from = (Origin, options) =>
    ask(port, '/ok', { auth: 'a:b', method: 'DELETE', ...options, headers: { Origin, ...options?.headers } });
  assert.equal((await ask(port, '/ok')).status, 401);
  assert.equal((await ask(port, '/ok/no', { auth: 'a:b' })).status, 403);
  assert.equal((await ask(port, '/ok', { auth: 'a:b', headers: { Host: 'other.example' } })).status, 403);
  assert.equal((await from('https://other.example')).status, 403);

  const asking = {
    auth: undefined,
    method: 'OPTIONS',
    headers: { 'Access-Control-Request-Method': 'DELETE', 'Access-Control-Request-Headers': 'x-a' },
  };
  const { status, headers } = await from('https://friend.example', asking);
  const allowed = ['origin', 'methods', 'headers'].map((name) => headers[`access-control-allow-${name}`]);
  assert.deepEqual([status, ...allowed], [204, 'https://friend.example', 'DELETE', 'x-a']);
  assert.equal((await from('https://other.example', asking)).status, 403);
  const answer = await from('https://friend.example');
  assert.deepEqual([answer.text, answer.headers['access-control-allow-origin']], ['ok', 'https://friend.example']);
  assert.match(answer.headers['access-control-expose-headers'], /x-total/);
  assert.equal(
    (await from('https://other.example', { method: 'GET' })).headers['access-control-allow-origin'],
    undefined,
  );
});

test('a body past maxUpload gives 413, whether or not it states its length', async (t) => {
  const routes = `size: async (request, ws) => Response.json([(await request.bytes()).length, ws.conf('maxUpload')]),`;
  const run = await service(t, routes, 'maxUpload:1000,');
  const post = (size, headers) => ask(run.port, '/size', { method: 'POST', body: Buffer.alloc(size), headers });
  for (const headers of [{}, { 'Transfer-Encoding': 'chunked' }]) {
    assert.equal((await post(1000, headers)).text, '[1000,1000]');
    assert.equal((await post(1001, headers)).status, 413);
  }
  assert.doesNotMatch(run.output, /error/);
  assert.deepEqual(await (await (await service(t, routes)).call('/size')).json(), [0, 16 * 2 ** 20]);
});

test('past 10,000 waiting requests the answer is 503, until some leave', async (t) => {
  const run = await service(
    t,
    `held: 0, hold: () => new Promise(() => ++routes.held === 10000 && console.log('full')), ok: () => new Response(),`,
  );
  const sockets = Array.from({ length: 100 }, () => connect(run.port, '127.0.0.1').on('error', () => {}));
  for (const socket of sockets) socket.write('GET /hold HTTP/1.1\r\nHost: localhost\r\n\r\n'.repeat(100));
  await run.expect(/full/);
  assert.equal((await ask(run.port, '/ok')).status, 503);
  for (const socket of sockets) socket.destroy();
  while ((await ask(run.port, '/ok')).status === 503) await delay(20);
});

test('in jsi code a handler may be typed, and onUpload still gets what it passes over', async (t) => {
  const run = await serving(t, `
    async function answer(request:object) {
      if (request.method === 'PATCH') return Response.json({got: await request.json()});
    }
    var server = new WebSocket({port:0, onRequest: answer, onUpload: (ws, id, name, data, start, complete) => complete ? 'up ' + data : ''});`,
  );
  assert.equal((await ask(run.port, '/', { method: 'PATCH', body: '[1]' })).text, '{"got":[1]}');
  assert.equal((await ask(run.port, '/', { method: 'POST', body: 'x' })).text, 'up x');
});

test('a server that closes ends its streams, and then the script', async (t) => {
  const run = await service(
    t,
    `open: ({signal}) => (signal.onabort = () => console.log('told'), new Response(new ReadableStream())),
    stop: () => (setTimeout(() => server.close()), new Response('bye')),`,
  );
  const [response] = await once(start(run.port, '/open').end(), 'response');
  response.on('error', () => {});
  assert.match(await rawAnswer(run.port, 'GET /stop HTTP/1.0\r\nHost: localhost\r\n\r\n'), /bye$/);
  assert.deepEqual(await run.ended, [0, null]);
  assert.match(run.output, /told/);
});
