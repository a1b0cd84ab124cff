import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pythonZip } from '../../support/archives.mjs';
import { scriptsIn } from '../../support/scripts.mjs';

test('a zip is created, listed, mounted and unmounted', () => {
  const { folder, run, value } = scriptsIn({ 'a.js': 'A'.repeat(500), 'b.js': '', 'web/css/é.css': 'C' });
  run("Zvfs.create('x.zip', File.glob('*.js'), null, ['css/é.css'], 'web');");
  assert.match(`${execFileSync('python3', ['-m', 'zipfile', '-t', 'x.zip'], { cwd: folder })}`, /^Done testing/);
  assert.equal(value("Zvfs.list('x.zip').map((row) => row[0] + ':' + row[4]).join(' ')"), 'Name:Bytes a.js:500 b.js:0 css/é.css:1');
  const script = `var dir = Zvfs.mount('x.zip');
    puts(dir, Zvfs.mount('x.zip', '/named'), Zvfs.names(), Zvfs.names(dir), File.glob('*', dir), File.read('/named/css/é.css'));
    puts(Zvfs.stat(dir + '/a.js').compressedSize < 50, Zvfs.stat('a.js'), File.writable(dir + '/a.js'), File.mtime(dir + '/a.js') > 1e9);
    Zvfs.unmount(dir); Zvfs.unmount('x.zip'); puts(Zvfs.names(), File.exists(dir));`;
  const expected = `/zvfs1 /named [ "/zvfs", "/zvfs1", "/named" ] ${folder}/x.zip [ "a.js", "b.js", "css" ] C\ntrue undefined false true\n[ "/zvfs" ] false`;
  assert.equal(run(script), expected);
  assert.throws(() => run("Zvfs.create('x.zip', ['a.js']);"), /it holds a zip already/);
  assert.throws(() => run("Zvfs.unmount('/zvfs');"), /it holds Sys/);
});

test('a zip goes on the end of another file, grows, and is cut off again', () => {
  const { folder, run, value } = scriptsIn({ program: 'P'.repeat(100), a: '1', 'new/a': '2', 'new/b': '3' });
  run("Zvfs.create('program', ['a']); Zvfs.append('program', ['a', 'b'], 'new');");
  assert.throws(() => run("Zvfs.append('program', ['missing']);"), /"missing": no such file/);
  assert.equal(value("Zvfs.offset('program'), Zvfs.list('program').length, File.read(Zvfs.mount('program') + '/a')"), '100 3 2');
  // This counts the offsets from the start of the file, as Jsi 3.5 does.
  run("File.copy('program', 'program.exe');");
  execFileSync('zip', ['-qA', 'program.exe'], { cwd: folder });
  assert.equal(value("Zvfs.offset('program.exe'), File.read(Zvfs.mount('program.exe') + '/b')"), '100 3');
  assert.equal(value("Zvfs.truncate('program'), File.size('program'), Zvfs.truncate('program', true)"), '100 100 0');
  assert.throws(() => run("Zvfs.truncate('program');"), /it is not a zip/);
});

test('deflate and inflate undo each other', () => {
  const { value } = scriptsIn();
  assert.equal(value("Zvfs.inflate(Zvfs.deflate('é'.repeat(9999))).length"), '9999');
  assert.throws(() => value("Zvfs.inflate('junk')"), /cannot inflate: incorrect header check/);
});

test('extraction keeps modes, and replaces files only when asked', () => {
  const { folder, run, value } = scriptsIn({ 'bin/tool': 'T' });
  run("File.chmod('bin/tool', 0o755); Zvfs.create('x.zip', ['bin', 'bin/tool']); Zvfs.extract('x.zip', 'out');");
  assert.equal(statSync(join(folder, 'out/bin/tool')).mode & 0o100, 0o100);
  assert.throws(() => run("Zvfs.extract('x.zip', 'out');"), /exists already/);
  assert.equal(value("Zvfs.extract('x.zip', 'out/bin', {overwrite:true, startDir:'bin'})"), '[ "tool" ]');
});

for (const name of ['../escaped', 'a/../../escaped', '..\\escaped', '/escaped', 'C:/escaped', 'link/escaped']) {
  test(`extraction refuses ${name} and writes nothing`, () => {
    const { folder, run } = scriptsIn({ 'x.zip': pythonZip({ first: '', [name]: 'x' }), 'out/kept': '' });
    symlinkSync('..', join(folder, 'out/link'));
    assert.throws(() => run("Zvfs.extract('x.zip', 'out');"), /would lie outside "out"/);
    assert.deepEqual([readdirSync(join(folder, 'out')), existsSync(join(folder, 'escaped'))], [['kept', 'link'], false]);
  });
}

test('damage, size, links and encryption are refused clearly', () => {
  const good = pythonZip({ 'a.txt': 'some text '.repeat(50) });
  const changed = (at, value) => {
    const copy = Buffer.from(good);
    copy.writeUInt32LE(value, at);
    return copy;
  };
  const sizeField = good.indexOf('PK\x01\x02') + 24;
  const { folder, run } = scriptsIn({
    'cut.zip': good.subarray(0, -30), 'data.zip': changed(38, 0), 'huge.zip': changed(sizeField, 2 ** 30), 'lying.zip': changed(sizeField, 5), 'a.txt': 'x',
  });
  symlinkSync('a.txt', join(folder, 'link'));
  execFileSync('zip', ['-qP', 'password', 'locked.zip', 'a.txt'], { cwd: folder });
  execFileSync('zip', ['-qy', 'link.zip', 'link'], { cwd: folder });
  const reasons = {
    cut: /"cut.zip": it is not a zip, or its end is missing/, data: /"data.zip\/a.txt": the zip is damaged/, lying: /the zip is damaged/,
    huge: /"huge.zip\/a.txt": it is larger than the limit of 256 MiB/, locked: /it is encrypted/, link: /it is a symbolic link/,
  };
  for (const [name, reason] of Object.entries(reasons)) assert.throws(() => run(`Zvfs.extract('${name}.zip', 'out');`), reason);
  assert.ok(!existsSync(join(folder, 'out')));
});
