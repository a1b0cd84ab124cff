// jsish -W -handler
import assert from 'node:assert/strict';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { folderWith, jsish, root } from '../../support/jsish.mjs';
import { announced, ask, freePort } from '../../support/network.mjs';

const start = (t, files, ...args) => announced(t, ['-W', '-noGui', 'true', '-handler', ...args], folderWith(files));
const textAt = async ({ port }, path) => (await ask(port, path)).text;

test("fetch gets its object as this, and no file is public unless a folder is named", async (t) => {
  const files = {
    'app.mjs': `export default { word: await Promise.resolve('hi'), fetch(request, {server, id}, context) {
      context.waitUntil(Promise.reject(new Error('later')));
      if (!request.url.endsWith('.txt')) return new Response(this.word + ' ' + server.idconf(id, 'method'));
    } };`,
    'private.txt': 'private', 'public/open.txt': 'open', 'public/sub/index.html': 'page',
  };
  const bare = await start(t, files, 'app.mjs');
  assert.equal(await textAt(bare, '/app.mjs'), 'hi GET');
  assert.equal((await ask(bare.port, '/private.txt')).status, 404);
  await bare.expect(/app.mjs:2: error: later/);

  const run = await start(t, files, 'app.mjs', 'public');
  assert.deepEqual(await Promise.all(['/open.txt', '/', '/private.txt'].map((path) => textAt(run, path))), [
    'open',
    'hi GET',
    'Not Found\n',
  ]);
  assert.match(await textAt(run, '/sub/'), /^page\n<script/);
  assert.equal((await ask(run.port, '/sub/', { method: 'DELETE' })).text, 'hi DELETE');
});

test('a module that cannot be served ends it with the reason', () => {
  const cwd = folderWith({ 'none.mjs': 'export const fetch = 1;', 'broken.mjs': '\nlet a = ;' });
  const reasons = {
    'missing.mjs': /no such file/,
    'none.mjs': /needs export default \{ fetch/,
    'broken.mjs': /broken.mjs:2: error: SyntaxError/,
  };
  for (const [name, reason] of Object.entries(reasons)) {
    const { status, stderr } = jsish(['-W', '-handler', name], { cwd });
    assert.match(stderr, reason);
    assert.equal(status, 1);
  }
});

test("it reloads when any of the module's files changes, and frees what the last version held", async (t) => {
  const held = await freePort();
  const run = await start(t, {
    'app.ts': `import { word } from './word.mjs';
      import data from './data.json' with { type: 'json' };
      new Socket({server: true, port: ${held}});
      setInterval(() => {}, 1000);
      export default { fetch: (): Response => Response.json([word, data, Event.names().length]) };`,
    'word.mjs': 'export const word = "one";', 'data.json': '1',
  }, 'app.ts');
  const [, , timers] = JSON.parse(await textAt(run, '/'));
  const change = (name, text, message = /Reloaded app.ts/) => {
    run.output = '';
    writeFileSync(join(run.cwd, name), text);
    return run.expect(message);
  };
  await change('word.mjs', 'export const word = "two";');
  assert.equal(await textAt(run, '/'), `["two",1,${timers}]`);
  await change('data.json', '22');
  assert.equal(await textAt(run, '/'), `["two",22,${timers}]`);
  await change('word.mjs', 'export { word } from "./new.mjs";', /word.mjs:1: error: .*new.mjs/);
  assert.equal((await ask(run.port, '/')).status, 500);
  await change('new.mjs', 'export const word = "three";');
  assert.equal(await textAt(run, '/'), `["three",22,${timers}]`);
});

test('Hono runs unchanged', async (t) => {
  const cwd = folderWith({
    'app.mjs': `import { Hono } from 'hono';
      import { basicAuth } from 'hono/basic-auth';
      import { compress } from 'hono/compress';
      import { getSignedCookie, setCookie, setSignedCookie } from 'hono/cookie';
      import { cors } from 'hono/cors';
      import { etag } from 'hono/etag';
      import { html } from 'hono/html';
      import { jwt, sign } from 'hono/jwt';
      import { streamSSE } from 'hono/streaming';
      const app = new Hono();
      app.use(cors());
      app.patch('/notes/:id', async (c) => c.json({ id: c.req.param('id'), q: c.req.queries('q'), ...await c.req.json() }, 202));
      app.post('/form', async (c) => c.json(await c.req.parseBody({ all: true })));
      app.get('/page', etag(), (c) => c.html(html\`<p>\${'<b>'}\`));
      app.get('/large', compress(), (c) => c.text('x'.repeat(5000)));
      app.get('/login', async (c) => (setCookie(c, 'a', '1'), await setSignedCookie(c, 'b', '2', 'key'), c.text(await sign({ n: 1 }, 'key'))));
      app.get('/me', jwt({ secret: 'key', alg: 'HS256' }), async (c) => c.json([c.get('jwtPayload'), await getSignedCookie(c, 'key', 'b')]));
      app.get('/admin', basicAuth({ username: 'a', password: 'b' }), (c) => c.redirect('/page'));
      app.get('/events', (c) => streamSSE(c, async (stream) => {
        for (const data of 'ab') await stream.writeSSE({ data }).then(() => stream.sleep(5));
      }));
      export default app;`,
  });
  symlinkSync(join(root, 'node_modules'), join(cwd, 'node_modules'));
  const run = await announced(t, ['-W', '-allowOrigins', '*', '-handler', 'app.mjs'], cwd);
  const call = (path, init) => fetch(new URL(path, run.url), init);
  const json = async (path, init) => (await call(path, init)).json();

  const patch = { method: 'PATCH', body: '{"é":1}', headers: { Origin: 'https://other.example' } };
  assert.deepEqual(await json('/notes/a%2Fb?q=1&q=2', patch), { id: 'a/b', q: ['1', '2'], é: 1 });
  assert.deepEqual(await json('/form', { method: 'POST', body: new URLSearchParams('a=1&a=2') }), { a: ['1', '2'] });
  const page = await call('/page');
  assert.deepEqual([await page.text(), page.headers.get('access-control-allow-origin')], ['<p>&lt;b&gt;', '*']);
  assert.equal((await ask(run.port, '/page', { headers: { 'If-None-Match': page.headers.get('etag') } })).status, 304);
  const large = await call('/large');
  assert.deepEqual([large.headers.get('content-encoding'), await large.text()], ['gzip', 'x'.repeat(5000)]);
  const login = await call('/login');
  const Cookie = login.headers
    .getSetCookie()
    .map((each) => each.split(';')[0])
    .join('; ');
  assert.deepEqual(await json('/me', { headers: { Cookie, Authorization: `Bearer ${await login.text()}` } }), [
    { n: 1 },
    '2',
  ]);
  assert.deepEqual(
    [(await call('/me')).status, (await call('/admin')).status, (await call('/none')).status],
    [401, 401, 404],
  );
  assert.equal((await ask(run.port, '/admin', { auth: 'a:b' })).headers.location, '/page');
  assert.equal(await (await call('/events')).text(), 'data: a\n\ndata: b\n\n');
  assert.doesNotMatch(run.output, /error|warn/i);
});
