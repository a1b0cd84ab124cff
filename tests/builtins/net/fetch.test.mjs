import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { test } from 'node:test';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { WebSocketServer } from 'ws';
import { folderWith } from '../../support/jsish.mjs';
import { background, freePort, listen, selfSigned, settled } from '../../support/network.mjs';

const PACKERS = { gzip: gzipSync, deflate: deflateSync, raw: deflateRawSync, br: brotliCompressSync };
const large = randomBytes(5_000_000);

/** What the server has seen. */
const seen = { sentChunks: 0, closed: [] };

const routes = {
  async echo(request, response) {
    const { method, url, headers } = request;
    response.end(JSON.stringify({ method, url, headers, text: Buffer.concat(await request.toArray()).toString() }));
  },
  mirror: (request, response) => request.pipe(response),
  redirect: (request, response, status, query) =>
    response.writeHead(Number(status), { Location: query.get('to') ?? request.url }).end('moved'),
  packed: (request, response, how) =>
    response.setHeader('Content-Encoding', how === 'raw' ? 'deflate' : how).end(PACKERS[how]('plain é')),
  damaged: (request, response) => response.setHeader('Content-Encoding', 'gzip').end('not gzip'),
  cookies: (request, response) => response.writeHead(404, 'Not Here', ['Set-Cookie', 'a=1', 'Set-Cookie', 'b=2']).end(),
  large: (request, response) => response.end(large),
  cut: (request, response) => response.writeHead(200, { 'Content-Length': 9 }).write('abc', () => response.destroy()),
  reset: (request) => request.socket.destroy(),
  deaf() {},
  open: (request, response) => response.write('first'),
  endless(request, response) {
    const more = (error) => error || (seen.sentChunks++, response.write(Buffer.alloc(65536), more));
    more();
  },
};

function route(request, response) {
  const { pathname, searchParams } = new URL(request.url, 'http://localhost');
  const [, name, argument] = pathname.split('/');
  response.on('close', () => seen.closed.push(request.url));
  routes[name](request, response, argument, searchParams);
}

test('fetch', async (t) => {
  const base = `http://127.0.0.1:${await listen(t, createServer(route))}`;
  const other = `http://127.0.0.1:${await listen(t, createServer(route))}`;
  const PRELUDE = `const base = '${base}', json = async (path, init) => (await fetch(base + path, init)).json(),
    failure = (promise) => promise.then(() => 'no failure', (error) => error.name + ': ' + error.message);`;

  function begin(source, { name = 'main.mjs', flags = [], files = {} } = {}) {
    return background(t, [...flags, name], { cwd: folderWith({ ...files, [name]: `${PRELUDE}\n${source}` }) });
  }

  /** Runs the function in jsish, and gives its result. */
  async function result(run, ...args) {
    const started = begin(`console.log(JSON.stringify(await (${run})(...${JSON.stringify(args)})));`);
    assert.deepEqual(await started.ended, [0, null], started.output);
    return JSON.parse(started.output);
  }

  /* global json, failure */
  await t.test('every method, and each kind of body', async () => {
    const answers = await result(async () => {
      const bodies = [
        'é',
        new URLSearchParams({ a: 'b c' }),
        new Blob(['x'], { type: 'a/b' }),
        new Uint8Array([0, 104, 105]).subarray(1),
        ReadableStream.from(['a', new Uint8Array([98])]),
        undefined,
      ];
      const all = await Promise.all([
        ...['get', 'DELETE', 'PATCH', 'OPTIONS', 'REPORT'].map((method) => json('/echo?a=é#b', { method })),
        ...bodies.map((body) => json('/echo', { method: 'POST', body })),
      ]);
      return all.map(({ method, url, headers, text }) =>
        [method, url, headers['content-type'], headers['content-length'], text].join('|'),
      );
    });
    assert.deepEqual(answers, [
      'GET|/echo?a=%C3%A9|||',
      'DELETE|/echo?a=%C3%A9|||',
      'PATCH|/echo?a=%C3%A9||0|',
      'OPTIONS|/echo?a=%C3%A9|||',
      'REPORT|/echo?a=%C3%A9|||',
      'POST|/echo|text/plain;charset=UTF-8|2|é',
      'POST|/echo|application/x-www-form-urlencoded;charset=UTF-8|5|a=b+c',
      'POST|/echo|a/b|1|x',
      'POST|/echo||2|hi',
      'POST|/echo|||ab',
      'POST|/echo||0|',
    ]);
  });

  await t.test("a FormData reads back in Node's parser", async () => {
    const { headers, text } = await result(() => {
      const body = new FormData();
      body.append('a "b"', 'one\ntwo');
      body.append('file', new File(['é'], 'ü.txt', { type: 'text/x' }));
      return json('/echo', { method: 'POST', body });
    });
    const form = await new Response(text, { headers }).formData();
    const file = form.get('file');
    assert.deepEqual(
      [form.get('a "b"'), file.name, file.type, await file.text()],
      ['one\r\ntwo', 'ü.txt', 'text/x', 'é'],
    );
  });

  await t.test('the response, compressed or not, and data: URLs', async () => {
    assert.deepEqual(
      await result(async () => {
        const { status, statusText, ok, headers } = await fetch(`${base}/cookies`);
        const urls = [
          ...['gzip', 'deflate', 'raw', 'br'].map((how) => `${base}/packed/${how}`),
          'data:,plain%20é',
          'data:;base64,cGxhaW4gw6k=',
        ];
        const texts = await Promise.all(urls.map(async (url) => (await fetch(url)).text()));
        return [
          status,
          statusText,
          ok,
          headers.getSetCookie(),
          [...new Set(texts)],
          (await fetch(`${base}/large`, { method: 'HEAD' })).body,
        ];
      }),
      [404, 'Not Here', false, ['a=1', 'b=2'], ['plain é'], null],
    );
  });

  await t.test('redirects', async () => {
    assert.deepEqual(
      await result(async (other) => {
        const init = { method: 'POST', body: 'x', headers: { authorization: 'secret' } };
        const paths = [
          ...[301, 302, 303, 307, 308].map((status) => `/redirect/${status}?to=/echo`),
          `/redirect/307?to=${other}/echo`,
        ];
        const followed = await Promise.all(paths.map((path) => json(path, init)));
        const { url, redirected } = await fetch(`${base}/redirect/302?to=/echo`);
        const manual = await fetch(`${base}/redirect/302?to=/echo`, { redirect: 'manual' });
        return [
          ...followed.map(({ method, text, headers }) => [method, text, headers.authorization].join('|')),
          url,
          redirected,
          manual.status,
          await manual.text(),
        ];
      }, other),
      [
        'GET||secret',
        'GET||secret',
        'GET||secret',
        'POST|x|secret',
        'POST|x|secret',
        'POST|x|',
        `${base}/echo`,
        true,
        302,
        'moved',
      ],
    );
  });

  await t.test('a failure names the address and the cause', async () => {
    const closed = `http://127.0.0.1:${await freePort()}/`;
    const expected = {
      [closed]: 'the connection was refused',
      [`${base}/reset`]: 'the connection was lost',
      [`${base}/cut`]: 'the connection was lost',
      [`${base}/redirect/302`]: 'it redirects more than 20 times',
      [`${base}/damaged`]: 'incorrect header check',
      [`${base}/redirect/302?to=file:///none`]: 'only http:, https: and data: work, not file:',
      'file:///none': 'only http:, https: and data: work, not file:',
    };
    assert.deepEqual(
      await result(
        (urls) => Promise.all(urls.map((url) => failure(fetch(url).then((response) => response.text())))),
        Object.keys(expected),
      ),
      Object.entries(expected).map(([url, cause]) => `TypeError: cannot fetch ${url}: ${cause}`),
    );
    const uncaught = begin(`\nawait fetch('${closed}');`);
    assert.deepEqual(await uncaught.ended, [1, null]);
    assert.match(uncaught.output, /main.mjs:4: error: TypeError: cannot fetch .* refused\n/);
  });

  await t.test('abort, before the call, before the answer and during the body', async () => {
    assert.deepEqual(await result(async () => {
      const controller = new AbortController();
      const reader = (await fetch(`${base}/open/aborted`, { signal: controller.signal })).body.getReader();
      await reader.read();
      const reading = reader.read();
      controller.abort(new RangeError('enough'));
      const early = [AbortSignal.abort(), AbortSignal.timeout(20)].map((signal) => fetch(`${base}/deaf`, { signal }));
      return (await Promise.all([...early, reading].map(failure))).map((text) => text.split(':')[0]);
    }), ['AbortError', 'TimeoutError', 'RangeError']);
  });

  await t.test('bodies stream both ways at once', async () => {
    assert.deepEqual(
      await result(async () => {
        const { readable, writable } = new TransformStream();
        const writer = writable.getWriter();
        void writer.write('ping');
        const reader = (await fetch(`${base}/mirror`, { method: 'POST', body: readable })).body
          .pipeThrough(new TextDecoderStream())
          .getReader();
        const heard = [(await reader.read()).value];
        await Promise.all([writer.write('pong'), writer.close()]);
        heard.push((await reader.read()).value, (await reader.read()).done);
        const copy = await fetch(`${base}/mirror`, { method: 'PUT', body: (await fetch(`${base}/large`)).body });
        return [...heard, [...new Uint8Array(await crypto.subtle.digest('SHA-1', await copy.bytes()))]];
      }),
      ['ping', 'pong', true, [...new Uint8Array(await crypto.subtle.digest('SHA-1', large))]],
    );
  });

  await t.test('a body that is not read is held back, in both directions', async () => {
    const run = begin(`let count = 0;
      const body = new ReadableStream({pull: (stream) => (console.log(++count), stream.enqueue(new Uint8Array(65536)))});
      fetch(base + '/deaf', {method: 'POST', body});
      await fetch(base + '/endless');
      console.log('asked');`);
    await run.expect(/asked/);
    assert.ok((await settled(() => seen.sentChunks)) < 500);
    assert.ok((await settled(() => run.output.split('\n').length)) < 500);
  });

  await t.test(
    'cancelling a body closes its connection, and an unread one does not keep the script alive',
    async () => {
      const run = begin(
        `await (await fetch(base + '/open/cancelled')).body.cancel(); console.log('done'); await fetch(base + '/deaf');`,
      );
      await run.expect(/done/);
      await settled(() => seen.closed.length);
      assert.ok(seen.closed.includes('/open/cancelled'));
      assert.equal(await result(async () => (await fetch(`${base}/endless`)).status), 200);
    },
  );

  await t.test('TLS is checked', async () => {
    const { cert, key } = selfSigned();
    const url = `https://127.0.0.1:${await listen(t, createSecureServer({ cert, key }, route))}/echo`;
    const [trusted, refused] = await result(
      async (url, ca) => [(await fetch(url, { tls: { ca } })).status, await failure(fetch(url))],
      url,
      String(cert),
    );
    assert.equal(trusted, 200);
    assert.match(refused, /^TypeError: cannot fetch https:.*: self.signed certificate/);
  });

  await t.test('noNetwork and safe mode refuse it', async () => {
    for (const flags of [['--I', 'noNetwork=true'], ['-s']]) {
      const run = begin(
        `console.log(await failure(fetch(base + '/echo/refused')), await failure((async () => new WebSocket(base))()));`,
        { flags },
      );
      await run.ended;
      assert.match(run.output, /^TypeError: .*fetch of http:\/\/127.* TypeError: .*WebSocket to ws:\/\/127/);
    }
    assert.ok(!seen.closed.includes('/echo/refused'));
  });

  await t.test('in jsi code it goes on inside update', async () => {
    const run = begin(
      `var got; json('/echo').then((answer) => got = answer); while (!got) update(); puts(got.method);`,
      { name: 'main.jsi' },
    );
    await run.ended;
    assert.equal(run.output, 'GET\n');
  });

  await t.test("new WebSocket(url) is the web's", async () => {
    const server = createServer();
    new WebSocketServer({ server }).on('connection', (socket) =>
      socket.on('message', (data, binary) => socket.send(data, { binary })),
    );
    assert.deepEqual(
      await result(
        async (url, closed) => {
          const next = (target, type) =>
            new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));
          const socket = new WebSocket(url, 'chat');
          const echo = async (data) => (socket.send(data), (await next(socket, 'message')).data);
          await next(socket, 'open');
          const heard = [socket.protocol, await echo('é'), await (await echo(new Uint8Array([104]))).text()];
          socket.close(4000, 'bye');
          const { code, reason, wasClean } = await next(socket, 'close');
          return [
            ...heard,
            code,
            reason,
            wasClean,
            (await next(new WebSocket(closed), 'error')).message.split(': ').pop(),
          ];
        },
        `ws://127.0.0.1:${await listen(t, server)}`,
        `ws://127.0.0.1:${await freePort()}`,
      ),
      ['chat', 'é', 'h', 4000, 'bye', true, 'the connection was refused'],
    );
  });
});
