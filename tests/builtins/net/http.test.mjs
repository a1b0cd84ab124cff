import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { test } from 'node:test';
import AdmZip from 'adm-zip';
import { ask, rawAnswer, serving } from '../../support/network.mjs';

const server = (options) => `var server = new WebSocket({port:0, rootdir:'www', ${options}});`;
const large = randomBytes(3_000_000);
const site = {
  'www/index.html': 'home', 'www/a b é.css': 'p{}', 'www/old.txt': Buffer.from([0xe9]), 'www/empty.txt': '', 'www/sub/index.htm': 'sub',
  'www/large.bin': large, 'www/bare/<b>.txt': '0123456789', 'www/.env': 'secret', 'www/.git/config': 'secret', 'www/bare/.hidden': 'secret',
  'secret.txt': 'secret', 'www-private/x.txt': 'secret',
};

test('static files', async (t) => {
  const { port, cwd } = await serving(t, server('noWarn:true'), site);

  await t.test('types, index files and methods', async () => {
    const typeOf = async (path) => (await ask(port, path)).headers['content-type'];
    assert.equal((await ask(port, '/?x=1')).text, 'home');
    assert.deepEqual(await Promise.all(['/', '/a%20b%20%C3%A9.css', '/old.txt', '/large.bin'].map(typeOf)),
      ['text/html; charset=utf-8', 'text/css; charset=utf-8', 'text/plain', 'application/octet-stream']);
    assert.equal((await ask(port, '/empty.txt')).status, 200);
    assert.equal((await ask(port, '/sub?q')).headers.location, './sub/?q');
    assert.equal((await ask(port, '/sub/')).text, 'sub');
    for (const path of ['/bare/', '/none', '/index.html/x', `/${'x'.repeat(5000)}`]) assert.equal((await ask(port, path)).status, 404);
    const head = await ask(port, '/large.bin', { method: 'HEAD' });
    assert.deepEqual([head.headers['content-length'], head.text], ['3000000', '']);
    assert.equal((await ask(port, '/', { method: 'POST', body: 'x' })).status, 405);
  });

  await t.test('validators', async () => {
    const { headers } = await ask(port, '/');
    assert.equal((await ask(port, '/', { headers: { 'If-None-Match': `"x", W/${headers.etag}` } })).status, 304);
    assert.equal((await ask(port, '/', { headers: { 'If-Modified-Since': headers['last-modified'] } })).status, 304);
    writeFileSync(join(cwd, 'www/index.html'), 'changed');
    assert.equal((await ask(port, '/', { headers: { 'If-None-Match': headers.etag } })).text, 'changed');
  });

  await t.test('ranges, and large files', async () => {
    const expected = { '2-4': '206 234', '7-': '206 789', '-2': '206 89', '8-99': '206 89', '5-2': '200 0123456789', '10-': '416', '-0': '416' };
    for (const [range, result] of Object.entries(expected)) {
      const { status, text } = await ask(port, '/bare/%3Cb%3E.txt', { headers: { Range: `bytes=${range}` } });
      assert.equal(status === 416 ? '416' : `${status} ${text}`, result, range);
    }
    const part = await ask(port, '/large.bin', { headers: { Range: 'bytes=100000-1999999' } });
    assert.ok(part.bytes.equals(large.subarray(100_000, 2_000_000)));
    assert.equal(part.headers['content-range'], 'bytes 100000-1999999/3000000');
    assert.ok((await ask(port, '/large.bin', { headers: { Range: 'bytes=1-2', 'If-Range': '"stale"' } })).bytes.equals(large));
  });

  await t.test('nothing outside the root is served, nor dotfiles', async () => {
    for (const [name, target] of Object.entries({ out: '..', 'leak.txt': '../secret.txt', near: '../www-private', env: '.env', 'in.css': 'a b é.css' })) {
      symlinkSync(target, join(cwd, 'www', name));
    }
    const paths = ['/../secret.txt', '/%2e%2e/secret.txt', '/sub/..%2f..%2fsecret.txt', '/..%5csecret.txt', '/%252e%252e/secret.txt', '/%c0%ae%c0%ae/secret.txt',
      '/index.html%00', `/${cwd}/secret.txt`, '/out/secret.txt', '/leak.txt', '/near/x.txt', '/env', '/.env', '/%2Eenv', '/.git/config', '/bare/.hidden'];
    for (const path of paths) assert.ok([400, 404].includes((await ask(port, path)).status), path);
    assert.equal((await ask(port, '/in.css')).text, 'p{}');
  });

  await t.test('pipelined requests are answered in order, up to a limit', async () => {
    const get = (path, more = '') => `GET ${path} HTTP/1.1\r\nHost: localhost\r\n${more}\r\n`;
    const answers = async (requests) => {
      const socket = connect(port, '127.0.0.1');
      socket.write(requests);
      return Buffer.concat(await socket.toArray().catch(() => [])).toString('latin1').match(/HTTP\/1\.1 \d+/g);
    };
    assert.deepEqual(await answers(get('/none') + get('/large.bin') + get('/sub', 'Connection: close\r\n')), ['HTTP/1.1 404', 'HTTP/1.1 200', 'HTTP/1.1 302']);
    assert.equal(await answers(get('/large.bin').repeat(200)), null);
  });

  await t.test('a foreign Host is refused', async () => {
    const statusFor = async (Host) => (await ask(port, '/', { headers: { Host } })).status;
    assert.deepEqual(await Promise.all(['other.example', `127.0.0.1.other.example:${port}`, `localhost:${port}`].map(statusFor)), [403, 403, 200]);
  });
});

test('a mounted zip, aliases, a prefix, headers, types and listings', async (t) => {
  const zip = new AdmZip();
  zip.addFile('site/index.html', Buffer.from('from the zip'));
  const run = await serving(t, `var server = new WebSocket({port:0, rootdir:Zvfs.mount('site.zip') + '/site', pathAliases:{disk:'www'}, urlPrefix:'/app',
    headers:['X-One', '1', 'Cache-Control', 'max-age=9'], server:'Mine', mimeTypes:{bin:'x/y'}, dirIndex:'auto', allowHosts:['proxy.example'], maxDownload:100,
    mimeLookupFunc: (ws, id, extension) => 'x/' + extension});
    puts(server.unalias('www/old.txt'));`, { ...site, 'www/a.bin': '', 'www/a.odd1': '', 'site.zip': zip.toBuffer() });
  const { port } = run;
  const { text, headers } = await ask(port, '/app/', { headers: { Host: 'proxy.example' } });
  assert.deepEqual([text, headers['x-one'], headers['cache-control'], headers.server], ['from the zip', '1', 'max-age=9', 'Mine']);
  assert.equal((await ask(port, '/app')).headers.location, './app/');
  assert.equal((await ask(port, '/app/', { headers: { Range: 'bytes=9-' } })).text, 'zip');
  assert.equal((await ask(port, '/app/disk/a.bin')).headers['content-type'], 'x/y');
  assert.equal((await ask(port, '/app/disk/a.odd1')).headers['content-type'], 'x/odd1');
  assert.equal((await ask(port, '/app/disk/large.bin')).status, 403);
  assert.match((await ask(port, '/app/disk/bare/')).text, /<a href="\.\/%3Cb%3E\.txt">&#60;b&#62;\.txt<\/a><\/li>\n<\/ul>/);
  assert.deepEqual(JSON.parse((await ask(port, '/app/disk/bare/', { headers: { Accept: 'application/json' } })).text).map(({ name }) => name), ['<b>.txt']);
  await run.expect(/^\/app\/disk\/old\.txt\n/);
});

test('onGet, onUnknown, onFilter and handlers', async (t) => {
  const run = await serving(t, `
    function Shout(path) { return File.read(path).toUpperCase(); }
    var answers = {'/api/no': false, '/api/away': '>>>/a b\\r\\nX: y', '/api/other': '!!!/sub/index.htm', '/api/out': '!!!/../secret.txt',
      '/api/full': {status:201, type:'application/json', headers:['X-A', 'b'], body:'{}'}, '/api/split': {headers:['X-A', 'b\\r\\nX-B: c']}};
    ${server(`getRegexp:/^.api/, onFilter: (ws, id, url) => !url.startsWith('/old'), onUnknown: (ws, id, url) => url === '/made.css' ? 'a{}' : undefined,
      onGet(ws, id, url, query) { if (url === '/api/bad') throw 'private reason'; return answers[url] ?? [url, query, ws.query(id, 'a')].join('|'); }`)}
    server.handler('.css', 'Shout'); server.handler('htm', (path) => File.tail(path)); server.handler('html', noOp); server.handler('html', null);`, site);
  const shown = async (path) => {
    const { status, text, headers } = await ask(run.port, path);
    return `${status} ${headers.location ?? text.trim()}`;
  };
  const expected = {
    '/api/x%20y?a=1+2': '200 /api/x y|a=1 2|1 2', '/api/no': '403 Forbidden', '/api/away': '302 /a%20b%0D%0AX:%20y', '/api/other': '200 index.htm',
    '/api/out': '404 Not Found', '/api/full': '201 {}', '/api/split': '500 Internal Server Error', '/api/bad': '500 Internal Server Error', '/': '200 home',
    '/old.txt': '403 Forbidden', '/%6Fld.txt': '403 Forbidden', '//old.txt': '400 The path is malformed', '/made.css': '200 a{}', '/none': '404 Not Found',
    '/a%20b%20%C3%A9.css': '200 P{}',
  };
  for (const [path, result] of Object.entries(expected)) assert.equal(await shown(path), result, path);
  await run.expect(/error: private reason[^]*not found: \/none/);
});

test('urlRedirect, urlFallback and urlUnknown', async (t) => {
  const { port } = await serving(t, server(`urlRedirect:'/sub/', urlFallback:'/index.html', urlUnknown:'/sorry',
    onGet(ws, id, url) { if (url === '/off') ws.conf({urlFallback:null}); }`), site);
  assert.equal((await ask(port, '/')).headers.location, '/sub/');
  assert.equal((await ask(port, '/deep/link')).text, 'home');
  assert.equal((await ask(port, '/off')).headers.location, '/sorry');
  assert.equal((await ask(port, '/sorry')).status, 404);
});

test('onAuth sees each login', async (t) => {
  const { port } = await serving(t, server(`realm:'A "b"', onAuth: (ws, id, url, login) => login === 'zoë:x:y', onGet: (ws, id) => ws.idconf(id, 'username')`), site);
  const refused = await ask(port, '/');
  assert.deepEqual([refused.status, refused.headers['www-authenticate']], [401, 'Basic realm="A \\"b\\"", charset="UTF-8"']);
  assert.equal((await ask(port, '/', { auth: 'zoë:x' })).status, 401);
  assert.equal((await ask(port, '/', { auth: 'zoë:x:y' })).text, 'zoë');
});

test('an asynchronous guard lets no one in', async (t) => {
  const run = await serving(t, server('onFilter: async () => false'), site);
  assert.equal((await ask(run.port, '/')).status, 500);
  await run.expect(/cannot be asynchronous/);
});

test('uploads', async (t) => {
  const run = await serving(t, `var size = 0; ${server(`maxUpload:4e6, onUpload(ws, id, filename, data, start, complete) {
    if (filename === 'no') return false;
    if (start === 0) File.write('saved', data); else File.write('saved', data, 'ab');
    if (complete) return puts('complete', filename), [filename, ws.query(id, 'note'), start <= File.size('saved')].join('|');
  }`)}`, site);
  const post = (body, headers) => fetch(`http://127.0.0.1:${run.port}/up`, { method: 'POST', body, headers, duplex: 'half' });
  const formWith = (name) => {
    const form = new FormData();
    form.set('note', 'héllo');
    form.set('file', new Blob([large]), name);
    return form;
  };
  const saved = () => readFileSync(join(run.cwd, 'saved'));

  assert.equal(await (await post(formWith('../dír/näme.bin'))).text(), 'näme.bin|héllo|true');
  assert.ok(saved().equals(large));
  assert.equal(await (await post(new URLSearchParams({ note: 'a&b' }))).text(), '|a&b|true');
  assert.equal(await (await post('{"raw":"é"}')).text(), '||true');
  assert.equal(saved().toString(), '{"raw":"é"}');

  assert.equal((await post(formWith('no'))).status, 403);
  assert.equal((await post('x', { Origin: 'http://other.example' })).status, 403);
  assert.equal((await post('x', { 'Content-Type': 'multipart/form-data' })).status, 400);
  assert.equal((await post(Buffer.alloc(4e6 + 1))).status, 413);
  assert.equal((await post(new Blob([large, large]).stream())).status, 413);
  const cut = connect(run.port, '127.0.0.1').end('POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: 99\r\n\r\nshort').resume();
  await once(cut, 'close');
  await post(formWith('last'));
  await run.expect(/complete last/);
  assert.equal(run.output.match(/complete/g).length, 4);
});

test('RFC 9110 and 9112', async (t) => {
  const run = await serving(t, `var answers = {
      '/typed': {headers: ['content-type', 'x/y'], body: 'a'}, '/object': {type: 'text/plain', headers: {'X-A': 1, 'Set-Cookie': ['a=1', 'b=2']}},
      '/status': {status: 99}, '/body': {body: 1}, '/odd': {headers: ['X-A']}, '/nested': {headers: {a: {}}}, '/stray': {text: 'a'}};
    function answer(ws, id, url) { return answers[url]; }
    ${server('onGet: answer, onUpload: (ws, id, name, data) => data')}`, site);
  const { port } = run;

  await t.test('an Upgrade other than WebSocket is ignored', async () => {
    const headers = { Connection: 'Upgrade, HTTP2-Settings', Upgrade: 'h2c', 'HTTP2-Settings': '' };
    assert.equal((await ask(port, '/', { headers })).text, 'home');
    for (const more of [{}, { 'Transfer-Encoding': 'chunked' }]) {
      assert.equal((await ask(port, '/', { method: 'POST', body: 'sent', headers: { ...headers, ...more } })).text, 'sent');
    }
  });

  await t.test('an absolute target takes the place of Host', async () => {
    assert.equal((await ask(port, `http://localhost:${port}/sub/?a`, { headers: { Host: 'other.example' } })).text, 'sub');
    assert.equal((await ask(port, `HTTP://localhost:${port}?a`)).text, 'home');
    assert.equal((await ask(port, 'http://other.example/')).status, 403);
  });

  await t.test('a failing precondition gives 412', async () => {
    const { etag, 'last-modified': modified } = (await ask(port, '/')).headers;
    const past = 'Sun, 06 Nov 1994 08:49:37 GMT';
    const cases = [
      [{ 'If-Match': `"x", ${etag}` }, 200], [{ 'If-Match': '*' }, 200], [{ 'If-Match': '"x"' }, 412], [{ 'If-Match': `W/${etag}` }, 412],
      [{ 'If-Unmodified-Since': modified }, 200], [{ 'If-Unmodified-Since': past }, 412], [{ 'If-Unmodified-Since': 'Sun Nov  6 08:49:37 1994' }, 412],
      [{ 'If-Unmodified-Since': '1' }, 200], [{ 'If-Match': etag, 'If-Unmodified-Since': past }, 200], [{ 'If-Match': '"x"', 'If-None-Match': etag }, 412],
    ];
    for (const [headers, status] of cases) assert.equal((await ask(port, '/', { headers })).status, status, JSON.stringify(headers));
  });

  await t.test("a reply's own Content-Type replaces ours, and its headers may be an object", async () => {
    assert.deepEqual((await rawAnswer(port, 'GET /typed HTTP/1.0\r\nHost: localhost\r\n\r\n')).match(/^content-type:.*/gim), ['content-type: x/y']);
    const { headers } = await ask(port, '/object');
    assert.deepEqual([headers['x-a'], headers['set-cookie'], headers['content-type']], ['1', ['a=1', 'b=2'], 'text/plain; charset=utf-8']);
  });

  await t.test('a malformed reply is reported at its callback', async () => {
    const problems = { status: 'from 200 to 599', body: 'must be a string', odd: 'has no value', nested: 'a string or a number', stray: 'not "text"' };
    for (const [name, problem] of Object.entries(problems)) {
      assert.equal((await ask(port, `/${name}`)).status, 500);
      await run.expect(new RegExp(`main.jsi:4: error: .*${problem}`));
    }
  });
});
