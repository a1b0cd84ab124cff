// What we make of a zip, and what we put in one, against Info-ZIP's zip and unzip.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import {
  appendFileSync, chmodSync, existsSync, readdirSync, readFileSync, statSync, symlinkSync, utimesSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import { infoZip } from '../support/archives.mjs';
import { folderWith, jsish } from '../support/jsish.mjs';
import { scriptsIn } from '../support/scripts.mjs';

const require = createRequire(import.meta.url);
const { extract } = require('../../src/vfs/extract.ts');
const { Files } = require('../../src/vfs/files.ts');
const { readZip } = require('../../src/vfs/zip-file.ts');
const { packed, zipOf } = require('../../src/vfs/zip-writer.ts');

const inZone = (TZ) => ({ ...process.env, TZ });
const sh = (cwd, line, TZ = 'UTC') => execFileSync('sh', ['-c', line], { cwd, env: inZone(TZ), encoding: 'utf8' });
const setTime = (path, date) => utimesSync(path, new Date(date), new Date(date));

function described(folder) {
  return readdirSync(folder, { recursive: true }).sort().map((name) => {
    const { mode, mtime } = statSync(join(folder, name));
    return `${name} ${(mode & 0o777).toString(8)} ${mtime.toISOString()}`;
  });
}

test('modes and times come through, whoever zips and unzips, and in whichever zone', () => {
  const cwd = folderWith({ 'in/private/key': '', 'in/locked/a': 'a', 'in/shared': '', 'in/late': '', 'in/early': '' });
  const modes = { private: 0o700, 'private/key': 0o600, locked: 0o555, shared: 0o666 };
  for (const [name, mode] of Object.entries(modes)) chmodSync(join(cwd, 'in', name), mode);
  for (const name of [...Object.keys(modes), 'locked/a']) setTime(join(cwd, 'in', name), '2021-07-01T10:00:01Z');
  setTime(join(cwd, 'in/early'), '1970-01-01T00:00:01Z');
  setTime(join(cwd, 'in/late'), '2050-03-04T05:06:07Z');
  sh(join(cwd, 'in'), 'zip -qr ../theirs.zip .', 'Asia/Tokyo');
  jsish(['-z', 'create', 'ours.zip', 'in'], { cwd, env: inZone('Asia/Tokyo') });
  sh(cwd, 'unzip -q ours.zip -d unzipped', 'America/Denver');
  const env = inZone('America/Denver');
  for (const name of ['ours', 'theirs']) jsish(['-z', 'extract', `${name}.zip`, name], { cwd, env });
  const original = described(join(cwd, 'in'));
  for (const name of ['unzipped', 'ours', 'theirs']) assert.deepEqual(described(join(cwd, name)), original);
  sh(cwd, 'chmod -R u+w .');
});

test("a replaced file takes the entry's mode, and a folder that exists keeps its own", () => {
  const { folder, run } = scriptsIn({ 'in/d/key': 'new', 'out/d/key': 'old' });
  sh(folder, 'chmod 700 in/d; chmod 600 in/d/key; chmod 755 out/d out/d/key; cd in; zip -qr ../x.zip .');
  run("Zvfs.extract('x.zip', 'out', {overwrite:true})");
  assert.deepEqual(['out/d', 'out/d/key'].map((name) => statSync(join(folder, name)).mode & 0o777), [0o755, 0o600]);
});

test('a file in the way of a folder, or a folder in the way of a file, is found before anything is written', () => {
  const { folder, run } = scriptsIn({ 'x.zip': infoZip({ a: '', 'd/b': '' }), 'one/d': '', 'two/d/b/c': '' });
  assert.throws(() => run("Zvfs.extract('x.zip', 'one', {overwrite:true})"), /exists already, and is no directory/);
  assert.throws(() => run("Zvfs.extract('x.zip', 'two', {overwrite:true})"), /exists already, and is a directory/);
  assert.ok(!existsSync(join(folder, 'one/a')) && !existsSync(join(folder, 'two/a')));
});

const fileAt = (name, date) =>
  packed({ name, mode: 0o100644, mtimeMs: Date.parse(date), read: () => Buffer.from(name) });

test('a date outside 1980 to 2107 becomes the nearest inside, and stays exact where the UTC field can hold it', () => {
  const dates = ['1800-01-01', '1960-05-06T07:08:09Z', '2200-01-01'];
  const { folder, value } = scriptsIn({ 'x.zip': zipOf(dates.map((date, index) => fileAt(`f${index}`, date))) });
  const inHeaders = sh(folder, 'zipinfo -v x.zip').match(/(?<=DOS date\/time\): +)\S.*/g);
  assert.deepEqual(inHeaders, ['1980 Jan 1 00:00:00', '1980 Jan 1 00:00:00', '2107 Dec 31 23:59:58']);
  assert.equal(value("File.mtime(Zvfs.mount('x.zip') + '/f1')"), `${Date.parse(dates[1]) / 1000}`);
});

test('padding may follow a zip, and other data too if the zip is only read', () => {
  for (const flags of [[], ['-fz']]) {
    const zip = infoZip({ a: 'A' }, flags);
    const after = (text) => Buffer.concat([zip, Buffer.from(text)]);
    const files = { zeros: after('\0'.repeat(10240)), line: after('\r\n'), data: after('more'), b: '' };
    const { folder, run, value } = scriptsIn(files);
    assert.equal(value("['zeros', 'line', 'data'].map((name) => File.read(Zvfs.mount(name) + '/a')).join('')"), 'AAA');
    run("Zvfs.append('zeros', ['b'])");
    assert.equal(sh(folder, 'unzip -tqq zeros && zipinfo -1 zeros'), 'a\nb\n');
    for (const call of ["append('data', ['b'])", "truncate('data')"]) {
      assert.throws(() => run(`Zvfs.${call}`), /other data follows/);
    }
    assert.deepEqual(readFileSync(join(folder, 'data')), after('more'));
  }
});

test('appending keeps the comment, and all of each entry that stays', () => {
  const files = { a: 'A'.repeat(99), secret: 'S', old: '1', 'new/old': '2', 'new/b': '', '__MACOSX/._a': 'fork' };
  const { folder, run } = scriptsIn(files);
  symlinkSync('a', join(folder, 'link'));
  sh(folder, `zip -q x.zip old; echo note | zip -qc x.zip a; zip -qy x.zip link __MACOSX/._a; zip -qP word x.zip secret
    printf 'caf\\351 \\\\ here' | zip -qz x.zip`);
  const details = () =>
    sh(folder, 'zipinfo -v x.zip a secret link "__MACOSX/*"').replace(/[^]*?entry #2|offset of.*\n.*/g, '');
  const comment = () => execFileSync('unzip', ['-zq', 'x.zip'], { cwd: folder });
  const before = [details(), comment()];
  assert.match(before.join(), /note[^]*encrypted[^]*here/);
  run("Zvfs.append('x.zip', ['old', 'b'], 'new')");
  assert.deepEqual([details(), comment()], before);
  assert.equal(sh(folder, 'unzip -P word -tqq x.zip && unzip -P word -p x.zip old link secret'), '2aS');
});

test('appending to a self-extracting zip keeps its offsets right', () => {
  const { folder, run } = scriptsIn({ 'x.exe': 'P'.repeat(100), b: 'B' });
  appendFileSync(join(folder, 'x.exe'), infoZip({ a: 'A' }));
  sh(folder, 'zip -qA x.exe');
  run("Zvfs.append('x.exe', ['b'])");
  const { status, stdout } = spawnSync('unzip', ['-p', 'x.exe'], { cwd: folder, encoding: 'utf8' });
  assert.deepEqual([status, stdout], [0, 'AB']);
});

test('a zip may have more than 65,535 entries', () => {
  const folder = folderWith({ 'x.zip': zipOf(Array(65_536).fill(fileAt('a', '2020-01-01'))) });
  assert.match(sh(folder, 'zipinfo -t x.zip'), /^65536 files/);
});

test('an extraction tells how far it has come', () => {
  const files = new Files();
  files.chdir(folderWith({ 'x.zip': zipOf([fileAt('a', '2020-01-01'), fileAt('b', '2020-01-01')]) }));
  const lines = [];
  const progress = { show: (describe) => lines.push(describe()) };
  extract(files, readZip(files, 'x.zip').entries, { folder: '.', progress });
  assert.deepEqual(lines, ['checking 1 of 2: a', 'checking 2 of 2: b', 'extracting 1 of 2: a', 'extracting 2 of 2: b']);
});
