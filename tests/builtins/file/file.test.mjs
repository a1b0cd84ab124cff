import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { jsish, root, runScript } from '../../support/jsish.mjs';
import { scriptsIn } from '../../support/scripts.mjs';

test('directories are made, renamed, described and removed', () => {
  const { run, value } = scriptsIn();
  run("File.mkdir('top'); File.mkdir('top/one'); File.mkdir('top/two'); File.rename('top/two', 'top/three.txt');");
  assert.equal(value("File.glob(null, 'top').sort()"), '[ "one", "three.txt" ]');
  const asked = 'dirname rootname tail type extension writable readable exists isdir isfile owned'.split(' ');
  assert.equal(value(asked.map((name) => `File.${name}('top/three.txt')`)), 'top top/three three.txt directory .txt true true true true false true');
  assert.throws(() => run("File.remove('top');"), /cannot remove "top": the directory is not empty/);
  assert.equal(run("File.remove('top', true); File.remove('top', true); puts(File.exists('top'));"), 'false');
  assert.equal(run("File.mkdir('a/b/c', true); File.mkdir('a/b', true); puts(File.isdir('a/b/c'));"), 'true');
  assert.throws(() => run("File.mkdir('/proc/no/such', true);"), /cannot create "\/proc\/no\/such"/);
  assert.throws(() => run("File.remove('.', true);"), /cannot remove "."/);
  assert.throws(() => run("File.remove('', true);"), /the file name is empty/);
});

test('paths are split and joined', () => {
  const { folder, value } = scriptsIn();
  assert.equal(value("File.dirname('a'), File.dirname('/a'), File.rootname('a.b/c'), File.extension('x.tar.gz'), File.isrelative('a')"), '. / a.b/c .gz true');
  assert.equal(value("File.join('a', '../b'), File.join('a', '/c'), File.normalize('x//./y'), File.pwd()"), `${folder}/b /c ${folder}/x/y ${folder}`);
});

test('every byte survives a read and a write', () => {
  const bytes = Buffer.from(Array.from({ length: 70_000 }, (_, index) => (index * index * 31 + (index >> 8)) & 0xff));
  const { folder, value } = scriptsIn({ in: bytes });
  assert.equal(value("File.write('out', File.read('in'))"), '70000');
  assert.deepEqual(readFileSync(join(folder, 'out')), bytes);
});

test('read and write take an encoding', () => {
  const { folder, run, value } = scriptsIn({ wide: Buffer.from('\ufeffé€', 'utf16le'), narrow: Buffer.from([0xe9, 0x80]) });
  assert.equal(value("File.read('wide', 'utf16le'), File.read('wide', 'auto'), File.read('narrow', {encoding:'windows-1252'})"), 'é€ é€ é€');
  run("File.write('out', 'é€', {encoding:'windows-1252', atomic:true});");
  assert.deepEqual([...readFileSync(join(folder, 'out'))], [0xe9, 0x80]);
  assert.throws(() => value("File.read('wide', 'klingon')"), /"klingon" is neither a mode nor a known encoding/);
});

test('write appends, refuses to replace, and compresses', () => {
  const { folder, run } = scriptsIn({ log: 'a' });
  assert.equal(run("File.write('log', 'b', 'a'); puts(File.read('log'));"), 'ab');
  assert.throws(() => run("File.write('log', 'c', 'wx');"), /"log": it already exists/);
  assert.equal(run("File.write('z.gz', 'one ', 'wz'); File.write('z.gz', 'two', 'az'); puts(File.read('z.gz', 'rz'));"), 'one two');
  assert.equal(`${gunzipSync(readFileSync(join(folder, 'z.gz')))}`, 'one two');
  assert.throws(() => run("File.write('none/a', 'x');"), /cannot open "none\/a": no such file or directory/);
});

test('copy and rename replace a file only by force', () => {
  const { run } = scriptsIn({ a: 'A', b: 'B' });
  assert.throws(() => run("File.copy('a', 'b');"), /cannot copy "a" to "b": target exists/);
  assert.throws(() => run("File.rename('a', 'b');"), /cannot rename "a" to "b": target exists/);
  assert.equal(run("File.copy('a', 'a', true); File.copy('a', 'c'); File.rename('b', 'a', true); puts(File.read('a'), File.read('c'));"), 'B A');
  assert.equal(run("File.copy('/zvfs/lib/Zip.jsi', 'z'); puts(File.size('z') === File.size('/zvfs/lib/Zip.jsi'));"), 'true');
});

test('links, modes and sizes', () => {
  const { folder, run, value } = scriptsIn({ 'd/a': '12345' });
  run("File.link('a', 'd/soft'); File.link('d/a', 'hard', true); File.chmod('hard', 0o4750); File.truncate('d/soft', 2);");
  assert.equal(value("File.readlink('d/soft'), File.type('d/soft'), File.lstat('d/soft').size, File.realpath('d/soft')"), `a link 1 ${folder}/d/a`);
  assert.equal(value("File.perms('d/a'), File.executable('d/a'), File.stat('d/a').nlink, File.size('hard')"), '-rwsr-x--- true 2 2');
  assert.equal(run("File.link('d', 'alias'); File.remove('alias', true); puts(File.exists('d/a'), File.mtime('nope'), File.atime('hard') > 1e9);"), 'true 0 true');
  assert.throws(() => value("File.stat('nope')"), /"nope": no such file or directory/);
  assert.throws(() => run("File.truncate('hard', -1);"), /the size must be a whole number/);
});

test('each command that changes a file asks the guard of a safe interpreter', () => {
  const { folder, run } = scriptsIn({ 'open/a': '', closed: 'kept' });
  const options = { isSafe: true, safeReadDirs: [folder], safeWriteDirs: [join(folder, 'open')] };
  const attempts = [
    "File.write('closed', '')", "new Channel('closed', 'a')", "File.copy('open/a', 'closed', true)", "File.rename('closed', 'open/b')",
    "File.remove('closed')", "File.truncate('closed', 0)", "File.chmod('closed', 0)", "File.link('../closed', 'open/b')",
    "File.link('closed', 'open/b', true)", "File.mkdir('new')", "File.tempfile('new')", "Zvfs.create('closed', ['open/a'])",
  ];
  for (const attempt of attempts) assert.throws(() => run(`${attempt};`, { options }), /write access denied by safe interp/, attempt);
  assert.equal(readFileSync(join(folder, 'closed'), 'utf8'), 'kept');
});

test('temporary files and fifos', () => {
  const { run } = scriptsIn();
  assert.match(run("var name = File.tempfile('tXXXXXX'); puts(name, File.perms(name));"), /^t\w{6} -rw-------$/);
  assert.equal(run("File.mknod('pipe', 0o10640, 0); puts(File.perms('pipe'));"), 'prw-r-----');
});

test('chdir is followed by files and by exec, on the thread that the executable uses', () => {
  const { cwd, stdout } = runScript("File.chdir('sub'); puts(File.read('a'), exec('pwd'));", { files: { 'sub/a': 'inner' } });
  assert.equal(stdout, `inner ${cwd}/sub\n`);
});

test('the standard streams have names', () => {
  const input = Buffer.from([0xff, 13, 10, 0, 65]);
  assert.deepEqual(runScript("File.write('stdout', File.read('stdin'));", { input, encoding: 'buffer' }).stdout, input);
});

test("the manual's example runs", () => {
  const expected = 'old/first.txt: written 1 January 1970\ntoday.txt: buy milk\n12 squared: 144\nlines: 2\n';
  assert.equal(jsish([join(root, 'docs/examples/files.jsi')]).stdout, expected);
});

test('bytes go to and from typed arrays', () => {
  const { run, value } = scriptsIn({ a: Buffer.from([0, 255, 128, 10]) });
  const script = `var bytes = File.read('a', 'bytes'), out = new Channel('b', 'a');
    File.write('b', bytes.subarray(1, 3));
    for (var data of [bytes.buffer, new DataView(bytes.buffer, 3), new Uint16Array([257])]) out.write(data);
    puts(bytes instanceof Uint8Array, [...File.read('b', {encoding:'bytes'})]);`;
  assert.equal(run(script), 'true [ 255, 128, 0, 255, 128, 10, 10, 1, 1 ]');
  assert.throws(() => run("File.write('a', {})"), /takes a string, a typed array/);
  assert.throws(() => run("File.write('a', new Uint8Array(1), {encoding:'utf-16le'})"), /"encoding" is for a string/);
  assert.equal(value("File.size('a')"), '4');
});
