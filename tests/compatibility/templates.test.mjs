// Htmlpp, Csspp, Jspp, and the web server's templates.
import assert from 'node:assert/strict';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { runInNewContext } from 'node:vm';
import { examples } from '../support/examples.mjs';
import { folderWith, jsish } from '../support/jsish.mjs';
import { ask, background, serving } from '../support/network.mjs';

const FILES = {
  'secret.txt': 'secret',
  'site/index.htmli': `<?xml a?><? var n = 1; include('parts/*.html'); echo(n) ?>.`,
  'site/parts/a.html': `a<? n++; output(File.tail(config('curfile'))) ?>`,
  'site/parts/b.html': `<? include(['../s.cssi', 'no.js'], {ifExists:true}) ?>`,
  'site/inline.htmli': `<? include('s.cssi', {inline:true}); include('end.js', true); include('parts/a.html', {noSubs:true}) ?>`,
  'site/end.js': `'</script><? ?>'`,
  'site/s.cssi': '$c = { red }\n$cc = { 1px $c }\na[href$=x] { color: $c; border: $cc }',
  'site/bad.cssi': '$a = { 1 }\n$a = { 2 }\nb { top: $apx $z }',
  'site/f.jsi': 'function twice(n:number=2):number { return 2 * n; } function _own() {}',
  'site/fails.htmli': `<? include('fails.html') ?>`,
  'site/fails.html': `\n<?\n?>\n<? throw '<no>' ?>`,
  'site/climbs.htmli': `<? include('../secret.txt') ?>`,
  'site/links.htmli': `<? include('link.txt') ?>`,
  'site/reads.htmli': `<? output(File.read(config('curdir') + '/../secret.txt')) ?>`,
  'site/circle.htmli': `<? include('circle.htmli') ?>`,
  'site/loops.htmli': '<? for (;;); ?>',
  'site/a.shtml': `<!--#set who="<me>"-->\n<!--#include file="sub/b.shtml"-->
<!--#if expr="\${!off}"-->on<!--#if expr="\${?deep}"-->, deep<!--#endif--><!--#elif expr="\${~mine}"-->mine<!--#else-->off<!--#endif-->`,
  'site/sub/b.shtml': `<!--#echo "<b>\${who}</b> "--><!--#include virtual="/plain.html"--><!--#include file="../plain.html"-->`,
  'site/plain.html': '<!--#x-->',
  'site/climbs.shtml': '<!--#include file="../secret.txt"-->',
  'site/links.shtml': '<!--#include file="link.txt"-->',
  'site/circle.shtml': '<!--#include file="circle.shtml"-->',
  'site/open.shtml': '\n<!--#if expr="${a}"-->',
};
const INDEX = '<?xml a?>aa.html<link rel="stylesheet" type="text/css" href="s.cssi">\n2.';
const STYLES = 'a[href$=x] { color: red; border: 1px red }';

const site = join(folderWith(FILES), 'site');
symlinkSync('../secret.txt', join(site, 'link.txt'));
const page = (name, options = '') => `puts(Htmlpp('${site}/${name}', {noMark:true, ${options}}))`;

examples([
  ['a page and its includes share variables', page('index.htmli'), INDEX],
  [
    'scripts and styles may be inlined',
    page('inline.htmli'),
    `<style>${STYLES}\n</style>\n<script>'<\\/script><? ?>'\n</script>\n${FILES['site/parts/a.html']}`,
  ],
  ['files are marked', `puts(Htmlpp().parse('${site}/plain.html').split(null).slice(0, 3))`,
    '[ "<!--", ":BEGIN:", "plain.html" ]'],
  ['an error has its place', page('fails.htmli'), /^[^:]*fails\.html:4: <no>$/],
  ['or is shown as text', `puts(/&#60;no/.test(Htmlpp('${site}/fails.htmli', {noCatch:false})))`, 'true'],
  ['an include stays in the root', page('climbs.htmli'), /is outside/],
  ['through a link too', page('links.htmli'), /is outside/],
  ['the root may be wider', page('climbs.htmli', `rootdir:'${site}/..'`), 'secret'],
  ['includes in a circle end', page('circle.htmli'), /nested 20 deep/],
  ['so does a loop', page('loops.htmli', 'maxOpCnt:1000'), /execution cap/],
  ['styles are expanded', `puts(Csspp('${site}/s.cssi'))`, STYLES],
  ['a fault in them may be fatal', `Csspp('${site}/bad.cssi', {fatal:true})`, /\$a is defined twice/],
  ['functions are listed', `printf('%s', Jspp('${site}/f.jsi', {listFuncs:true}))`, 'twice:twice'],
]);

test('a fault in styles is a warning', () => {
  const { stdout, stderr } = jsish(['-m', 'Csspp', 'bad.cssi'], { cwd: site });
  assert.match(stdout, /^b \{ top: 1px \$z \}$/m);
  assert.match(stdout + stderr, /\$z is not defined/);
});

test('Jspp gives JavaScript, with or without checks', () => {
  const translated = (...switches) => jsish(['-m', 'Jspp', ...switches, 'f.jsi'], { cwd: site }).stdout;
  assert.throws(() => runInNewContext(`${translated()}; twice('1')`), /type mismatch/);
  assert.equal(runInNewContext(`${translated('-noCheck', 'true')}; twice('1') + twice()`), 6);
});

const serve = (t, options, more = '') =>
  serving(t, `var server = new WebSocket({port:0, rootdir:'${site}', ${options}}); ${more}`);

test('the server fills in templates', async (t) => {
  const { port, expect } = await serve(t, 'preprocess:true, udata:{mine:true}');
  const start = '<b>&#60;me&#62;</b> <!--#x--><!--#x-->';
  for (const [path, type, text] of [
    ['/', 'html', INDEX],
    ['/s.cssi', 'css', STYLES],
    ['/a.shtml', 'html', `${start}on`],
    ['/a.shtml?deep=true', 'html', `${start}on, deep`],
    ['/a.shtml?off=1&deep=1', 'html', `${start}mine`],
    ['/a.shtml?off=1&mine=false', 'html', `${start}off`],
  ]) {
    const reply = await ask(port, path);
    assert.deepEqual([reply.text, reply.headers['content-type']], [text, `text/${type}; charset=utf-8`]);
  }
  for (const [name, report] of [
    ['climbs.htmli', /climbs.htmli:1: cannot include/], ['links.htmli', /links.htmli:1: cannot include/],
    ['reads.htmli', /read access denied/], ['climbs.shtml', /climbs.shtml:1.*no such file/],
    ['links.shtml', /links.shtml:1.*no such file/], ['circle.shtml', /nested 10 deep/],
      ['open.shtml', /open.shtml:2.*no #endif/],
  ]) {
    assert.equal((await ask(port, `/${name}`)).status, 500);
    await expect(report);
  }
});

test('only when asked', async (t) => {
  const textsFrom = async (options, more) => {
    const { port } = await serve(t, options, more);
    return Promise.all(['/index.htmli', '/s.cssi', '/plain.html'].map(async (path) => (await ask(port, path)).text));
  };
  const asWritten = ['index.htmli', 's.cssi', 'plain.html'].map((name) => FILES[`site/${name}`]);
  assert.deepEqual(await textsFrom('extHandlers:true'), asWritten);
  const handlers = `server.handler('.htmli', 'Htmlpp', null); function Csspp(path) { return 'mine'; } server.handler('cssi', 'Csspp');`;
  assert.deepEqual(await textsFrom('ssiExts:{html:true}', handlers), [INDEX, 'mine', 'Internal Server Error\n']);
});

test('onModify watches what a page includes', async (t) => {
  const { port, expect } = await serve(t, `preprocess:true, onModify:(ws, file) => puts('changed', file)`);
  await ask(port, '/');
  const touching = setInterval(() => writeFileSync(join(site, 'parts/a.html'), FILES['site/parts/a.html']), 100);
  await expect(/changed .*parts\/a.html/).finally(() => clearInterval(touching));
});

test('-W fills in the page that it is given', async (t) => {
  const run = background(t, ['-W', '-noGui', 'true', '-udata', '{off:true}', 'a.shtml'], { cwd: site });
  const [, port] = await run.expect(/:(\d+)\/a.shtml/);
  assert.match((await ask(port, '/a.shtml')).text, /off$/);
});
