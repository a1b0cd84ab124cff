import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fossilRepository, sqlar } from '../../support/archives.mjs';
import { scriptsIn } from '../../support/scripts.mjs';

test('an sqlar file mounts, with stored, compressed and empty files', () => {
  const { run } = scriptsIn({ 'a.sqlar': sqlar({ short: 'x', 'd/long': 'ab'.repeat(500), empty: '' }), junk: 'junk'.repeat(100) });
  const script = `var m = Vfs.mount('sqlar', 'a.sqlar');
    puts(Vfs.list(), File.glob('*', m), File.read(m + '/short'), File.read(m + '/d/long').length, File.read(m + '/empty').length, Vfs.fileconf(m, 'd/long', 'size'));
    Vfs.unmount(m); puts(Vfs.list(), File.exists(m));`;
  assert.equal(run(script), '[ "/vfs1" ] [ "d", "empty", "short" ] x 1000 0 1000\n[] false');
  assert.throws(() => run("Vfs.mount('sqlar', 'junk');"), /the sqlar archive is damaged \(file is not a database\)/);
});

test('a Fossil repository mounts at its newest release, or at the version asked for', () => {
  const versions = { 'ver-1.09': { 'd/-a b': '1' }, 'ver-1.1002': { 'd/-a b': '2', '-x': 'x' }, draft: { 'd/-a b': '3' } };
  const { run, value } = scriptsIn({ 'my repo.fossil': fossilRepository(versions) });
  const read = (param, name = 'd/-a b') => `File.read(Vfs.mount('fossil', 'my repo.fossil', ${param}) + '/${name}')`;
  assert.equal(value([read('{}'), read('{noPatches:true}'), read("{version:'tip', subDir:'d'}", '-a b'), read('{}', '-x')]), '2 1 3 x');
  assert.throws(() => value(read("{version:'nope'}")), /my repo.fossil": .*nope/);
  assert.match(run(`puts(Vfs.exec('fossil tag list -R "my repo.fossil"'));`), /ver-1.09/);
  assert.throws(() => run("Vfs.exec('fossil ui ');"), /runs only fossil info, ls, cat and tag/);
});

test('a script lists the files of a mount, and may change them', () => {
  const script = `var m = Vfs.vmount({mount:'/mine', fileList:[{file:'a/b.txt', data:'é', timestamp:1000}]});
    puts(File.glob('*', {dir:m, recurse:true}), File.size(m + '/a/b.txt'), File.mtime(m + '/a/b.txt'));
    Vfs.fileconf(m, 'a/b.txt', {data:'new'}); puts(File.read(m + '/a/b.txt'), Vfs.conf(m, 'mount'));`;
  assert.equal(scriptsIn().run(script), '[ "a/b.txt", "a" ] 2 1000\nnew /mine');
});

test('a type of the script is asked for its list, each file once, and told when it ends', () => {
  const script = `function serve(op, mount, arg) {
      puts(op, arg);
      if (op === 'init') return {seed:Vfs.conf(mount).param.seed};
      if (op === 'list') return [{file:'f', size:3}];
      if (op === 'file') return Vfs.conf(mount).info.seed + arg;
    }
    Vfs.type('mine', {callback:serve});
    var m = Vfs.mount('mine', 'anything', {seed:'ab'});
    puts(File.read(m + '/f'), File.read(m + '/f'), Vfs.type());
    Vfs.unmount(m); Vfs.type('mine', null); puts(Vfs.type().length);`;
  assert.equal(scriptsIn().run(script), 'init null\nlist null\nfile f\nabf abf [ "fossil", "mine", "sqlar", "zip" ]\ndone null\n3');
});

test('bad mounts are refused and leave nothing mounted', () => {
  const { run } = scriptsIn();
  assert.throws(() => run("Vfs.mount('tar', 'x');"), /unknown VFS type "tar": the types are fossil, sqlar, zip/);
  assert.throws(() => run("Vfs.vmount({fileList:[], mount:'/zvfs/lib'});"), /an archive is mounted there already/);
  assert.equal(run('try { Vfs.vmount({fileList:[{}]}); } catch (e) { puts(e); } puts(Vfs.list());'), 'item 0 of the file list must be an object with a "file"\n[]');
});
