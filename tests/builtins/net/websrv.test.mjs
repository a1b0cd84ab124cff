import assert from 'node:assert/strict';
import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import AdmZip from 'adm-zip';
import { launchBrowser, openPage, withoutBrowser } from '../../support/browser.mjs';
import { folderWith, jsish, root } from '../../support/jsish.mjs';
import { announced, ask, connectTo, selfSigned } from '../../support/network.mjs';

const files = { 'site/my page.html': '<link rel="stylesheet" href="style.css"><h1>one</h1>', 'site/style.css': 'h1 { width: 10px }', 'secret.txt': 'secret' };

const start = (t, args, cwd = folderWith(files)) => announced(t, args, cwd);

test("-W serves the page's folder, and gives the browser its address", async (t) => {
  const cwd = folderWith({ ...files, browser: '#!/bin/sh\necho "$1" > site/opened.tmp; mv site/opened.tmp site/opened.txt' });
  chmodSync(join(cwd, 'browser'), 0o755);
  const { port, path, url } = await start(t, ['-W', '-browser', './browser', 'site/my page.html?a=$(b)&c'], cwd);
  assert.equal(path, '/my%20page.html?a=$(b)&c');
  assert.match((await ask(port, path)).text, /<h1>one<\/h1>\n<script/);
  assert.equal((await ask(port, '/secret.txt')).status, 404);
  let opened;
  do opened = await ask(port, '/opened.txt');
  while (opened.status === 404);
  assert.equal(opened.text, `${url}\n`);
});

test('-server, -rootdir, -useridPass and -sslDir', async (t) => {
  const { folder, cert: ca } = selfSigned();
  const { port, path } = await start(t, ['-W', '-server', 'true', '-rootdir', '.', '-useridPass', 'a:b', '-sslDir', folder, 'site/my page.html']);
  assert.equal(path, '/site/my%20page.html');
  assert.equal((await ask(port, path, { ca })).status, 401);
  assert.equal((await ask(port, path, { ca, auth: 'a:b' })).text, files['site/my page.html']);
});

test('-timeout and -closeTimeout end it, and mistakes are told', async (t) => {
  const cwd = folderWith(files);
  for (const ms of ['50', '-50']) assert.equal(jsish(['-W', '-noGui', 'true', '-timeout', ms, 'site'], { cwd }).status, 0);
  assert.equal(jsish(['-W', 'none.html'], { cwd }).stderr, 'error: cannot serve "none.html": no such file or directory\n');
  const run = await start(t, ['-W', '-noGui', 'true', '-closeTimeout', '10', 'site']);
  assert.match(jsish(['-W', '-port', String(run.port), 'site'], { cwd }).stderr, /^error: cannot listen on .*: the port is already in use\n$/);
  (await connectTo(t, `ws://127.0.0.1:${run.port}/`)).close();
  assert.deepEqual(await run.ended, [0, null]);
});

test('-W serves a zip', async (t) => {
  const zip = new AdmZip();
  zip.addFile('index.html', Buffer.from('zipped'));
  const { port } = await start(t, ['-W', '-noGui', 'true', 'site.zip'], folderWith({ 'site.zip': zip.toBuffer() }));
  assert.match((await ask(port, '/')).text, /^zipped/);
});

test('Jsi_Websrv returns to the script, which then runs update', async (t) => {
  const run = await start(t, ['-e', `Jsi_Websrv([], {noGui:true, pageStr:'<p>hi', onRecv: (ws, id, {data}) => ({twice:data * 2})}); puts('returned'); update(-1);`]);
  await run.expect(/returned/);
  assert.match((await ask(run.port, '/')).text, /^<p>hi/);
  assert.equal((await ask(run.port, '/secret.txt')).status, 404);
  const socket = await connectTo(t, `ws://127.0.0.1:${run.port}/`);
  socket.send('{"cmd":"double", "data":4}');
  assert.deepEqual(JSON.parse(await socket.next()), { cmd: 'double', data: { twice: 8 }, mod: '', opts: {} });
});

test('in a browser', { skip: withoutBrowser }, async (t) => {
  const browser = await launchBrowser();
  t.after(() => browser.close());

  await t.test('a page reloads when it or its style changes', async () => {
    const run = await start(t, ['-e', `var count = 0; Websrv('site/my page.html', {noGui:true, wsOpts:{onOpen: (ws) => puts('watching', ++count)}});`]);
    const page = await openPage(browser, run.url);
    await run.expect(/watching 1/);
    writeFileSync(join(run.cwd, 'site/style.css'), 'h1 { width: 200px }');
    await page.waitForFunction(() => document.querySelector('h1')?.offsetWidth === 200);
    await run.expect(/watching 2/);
    writeFileSync(join(run.cwd, 'site/my page.html'), '<h1>two</h1>');
    await page.getByText('two').waitFor();
    assert.deepEqual(page.problems, []);
  });

  await t.test('the notes example stores what one page sends in Sqlite, and shows it in another', async () => {
    const { url, cwd } = await start(t, [join(root, 'docs/examples/web/notes/server.jsi'), 'notes.db']);
    const [writer, reader] = [await openPage(browser, url), await openPage(browser, url)];
    await writer.getByLabel('Note').fill("  <b>it's   here</b> ");
    await writer.getByRole('button').click();
    assert.equal(await reader.getByRole('listitem').textContent(), "<b>it's here</b>");
    assert.equal(jsish(['-e', 'puts(new Sqlite("notes.db").onecolumn("SELECT text FROM notes"))'], { cwd }).stdout, "<b>it's here</b>\n");
    assert.deepEqual([...writer.problems, ...reader.problems], []);
  });
});
