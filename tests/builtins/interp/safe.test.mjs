import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readdirSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { test } from 'node:test';
import { interpreterFor } from '../../support/embedding.mjs';
import { folderWith, jsish } from '../../support/jsish.mjs';

/** A safe interpreter whose current folder is `open`, which it may use. Beside that are `shut` and `open2`. */
function confined(t, options = {}) {
  const root = folderWith({ 'open/a.txt': 'a', 'open2/b.txt': 'b', 'shut/secret.jsi': 'puts("ran");', 'shut/m.mjs': 'puts("ran");' });
  const open = join(root, 'open');
  symlinkSync('../shut', join(open, 'out'));
  symlinkSync('../shut/new.txt', join(open, 'dangling'));
  const js = interpreterFor(t, { builtins: 'all', options: { isSafe: true, safeReadDirs: [open], safeWriteDirs: [open], dialect: 'jsi', ...options } });
  js.eval(`File.chdir(${JSON.stringify(open)})`);
  return { js, root };
}

test('paths are judged after links and .. are resolved, for every command', (t) => {
  const { js, root } = confined(t);
  assert.equal(js.eval('File.write("new.txt", File.read("../open/a.txt")); File.read("new.txt")'), 'a');
  for (const code of [
    'File.read("../shut/secret.jsi")', 'File.read("out/secret.jsi")', 'File.read("out/../open2/b.txt")', 'File.read("../open2/b.txt")', 'File.write("dangling", "")',
    'File.stat("out/secret.jsi")', 'File.glob("*", { dir: "out" })', 'File.copy("a.txt", "out/c.txt")', 'File.rename("a.txt", "out/c.txt")', 'File.remove("out/m.mjs")',
    'File.mkdir("out/d")', 'File.chdir("..")', 'File.link("hard", "out/secret.jsi", true)', 'new Channel("out/c.txt", "w")', 'source("out/secret.jsi")',
    'import("out/m.mjs")', 'new Interp().source("out/secret.jsi")', 'new Interp({ confFile: "out/secret.jsi" })', 'Zvfs.mount("out/secret.jsi")',
    'new Sqlite("out/a.db")', `new Sqlite().eval("ATTACH 'out/a.db' AS other")`, `new Sqlite().eval("VACUUM INTO 'out/a.db'")`,
    `new Sqlite().eval("ATTACH 'o' || 'ut/a.db' AS other")`, 'new Sqlite().backup("out/a.db")',
  ]) assert.throws(() => js.eval(code), /denied|safe/i, code);
  assert.deepEqual([readdirSync(join(root, 'shut')), js.printed], [['m.mjs', 'secret.jsi'], '']);
});

test('an ES module cannot import from outside', async (t) => {
  const { js } = confined(t, { dialect: 'standard' });
  await assert.rejects(js.eval('import("./out/m.mjs")'), /read access denied/);
});

test('lockdown writes only files that exist', (t) => {
  const { js } = confined(t, { safeMode: 'lockdown' });
  js.eval('var channel = new Channel("a.txt", "w"); channel.write("b"); delete channel;');
  for (const code of ['File.write("new.txt", "")', 'File.mkdir("d")', 'File.remove("a.txt")']) assert.throws(() => js.eval(code), /denied|lockdown/, code);
  assert.equal(js.eval('File.read("a.txt")'), 'b');
});

test("each safeMode gives its access to the current folder and the script's", () => {
  const probe = 'puts(["here.txt", "../app/there.txt"].flatMap((f) => [() => File.read(f), () => File.write(f, "")]).map((f) => { try { f(); return 1; } catch (e) { return 0; } }).join(""));';
  const cwd = join(folderWith({ 'app/main.jsi': probe, 'app/there.txt': '', 'work/here.txt': '' }), 'work');
  const access = (...flags) => jsish([...flags, '../app/main.jsi'], { cwd }).stdout.trim();
  assert.deepEqual([access('-s'), ...['safeMode=read', 'safeMode=write', 'safeMode=writeRead', 'lockDown=../app'].map((setting) => access('--I', setting))],
    ['0000', '1010', '1110', '1111', '1011']);
});

test('processes, the environment and the network are refused', async (t) => {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  t.after(() => server.close());
  const { port } = server.address();
  const { js } = confined(t, { safeExecPattern: '^echo ' });
  assert.equal(js.eval('exec("echo hi")'), 'hi');
  for (const code of [
    'exec("true")', 'exec("echo a; true")', 'Util.getenv("HOME")', 'Signal.names(); Signal.ignore("USR2")', 'new Interp({ subthread: true })',
    `new Socket({ address: "127.0.0.1", port: ${port} })`, `new WebSocket({ client: true, address: "127.0.0.1", port: ${port} })`,
    `new MySql({ host: "127.0.0.1", port: ${port} })`,
  ]) assert.throws(() => js.eval(code), /safe mode|noNetwork|restricted/, code);
});

test('a child has no right that its parent lacks, and neither can grant itself more', (t) => {
  const { js, root } = confined(t, { safeExecPattern: '^echo ', maxDepth: 50 });
  js.eval(`var child = new Interp({ isSafe: false, noNetwork: false, maxDepth: 999, safeExecPattern: '.', safeReadDirs: [${JSON.stringify(root)}] })`);
  assert.deepEqual(js.eval('child.conf({ noNetwork: false }); child.eval(`[File.read("a.txt"), ...["isSafe", "noNetwork", "maxDepth"].map((name) => Interp.conf(name))]`)'), ['a', true, true, 50]);
  assert.throws(() => js.eval('child.eval(`File.read("../open2/b.txt")`)'), /denied/);
  assert.throws(() => js.eval('child.eval(`exec("true")`)'), /no exec/);
  assert.throws(() => js.eval('Interp.conf({ noNetwork: false })'), /isSafe disallows updating option: "noNetwork"/);
  assert.throws(() => js.eval('Interp.conf({ lockDown: "/" })'), /only be set at creation/);
  assert.throws(() => confined(t, { noSubInterps: true }).js.eval('new Interp()'), /subinterps disallowed/);
});

test('maxOpCnt cannot be caught or outlasted', (t) => {
  for (const code of [
    'for (;;) try { for (;;); } catch (e) {} finally { continue; }', 'do ; while (true)', 'var f = () => { try { f(); } finally { f(); } }; f()',
    'for (var each of { [Symbol.iterator]: () => ({ next: () => ({}) }) });', '[...{ [Symbol.iterator]: () => ({ next: () => ({}) }) }]',
    '(async () => { for (;;) await 0; })()', 'var again = () => Promise.resolve().then(again).catch(again); again()',
    'function* g() { for (;;) yield; } for (var each of g());', 'setInterval(() => {}, 0); for (;;) update()', 'eval("for (;;);")', 'new Function("for (;;);")()',
    'for (;;) try { new Interp({ maxOpCnt: 1e9 }).eval("for (;;);"); } catch (e) {}', 'throw { toString() { for (;;); }, get a() { for (;;); } }',
    'source("none.jsi", { noError: true }); ({ get a() { for (;;); } })', 'new Promise(() => { for (;;); }); puts("after")',
  ]) {
    const js = interpreterFor(t, { builtins: 'all', options: { maxOpCnt: 2000 }, onRejection() {} });
    assert.throws(() => js.eval(code), /Exceeded execution cap: 2000/, code);
    assert.throws(() => js.eval('puts("again")'), /Exceeded execution cap/, code);
    assert.equal(js.printed, '', code);
  }
  assert.throws(() => interpreterFor(t, { builtins: 'all', options: { maxOpCnt: 99 } }).eval('new Interp({ subthread: true })'), /threading disallowed/);
});

test("a child's time limit leaves the parent whole, even when it falls inside the parent's code", (t) => {
  const js = interpreterFor(t, { builtins: 'all' });
  js.eval('var child = new Interp({ maxTime: 200 }); child.alias("spin", function spin() { for (;;); }, null)');
  assert.deepEqual(js.eval('try { child.eval("spin()"); } catch (error) { [error.message, Info.level(), child.eval("Info.level()")]; }'), ['timed out after 200 ms', 1, 1]);
});
