import assert from 'node:assert/strict';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import { folderWith } from '../support/jsish.mjs';

const require = createRequire(import.meta.url);
const { Files } = require('../../src/vfs/files.ts');
const { openArchive } = require('../../src/vfs/origins.ts');
const { packed, zipOf } = require('../../src/vfs/zip-writer.ts');

function filesIn(contents) {
  const files = new Files();
  files.chdir(folderWith(contents));
  return files;
}

test('the guard sees paths with their links and dots resolved', () => {
  const files = filesIn({ 'in/a': '', 'out/deep/b': '' });
  const { cwd } = files;
  symlinkSync('../out/deep', join(cwd, 'in/folder'));
  symlinkSync('../out/missing', join(cwd, 'in/dangling'));
  const judged = [];
  files.guard = (path, access) => judged.push(`${access} ${path.slice(cwd.length)}`);
  files.read('in/folder/b');
  files.stat('in/folder/../x');
  files.write('in/dangling', Buffer.alloc(0));
  files.diskPath('in/dangling', 'write', false);
  files.diskPath('in/new/../folder/new', 'write');
  files.stat(`/zvfs/lib/../..${cwd}/in`);
  assert.deepEqual(judged, ['read /out/deep/b', 'read /out/x', 'write /out/missing', 'write /in/dangling', 'write /out/deep/new', 'read /in']);
});

test('Sys can be read under any guard, and never written', () => {
  const files = new Files();
  files.guard = () => assert.fail('the guard was asked');
  assert.ok(files.list('/zvfs/lib').includes('Zip.jsi'));
  assert.match(`${files.read('/zvfs/lib/Zip.jsi')}`, /function Zip/);
  assert.throws(() => files.write('/zvfs/lib/x', Buffer.alloc(0)), /cannot write "\/zvfs\/lib\/x": .*read-only/);
});

test('a loop of links is an error', () => {
  const files = filesIn();
  symlinkSync('loop', join(files.cwd, 'loop'));
  files.guard = () => {};
  assert.throws(() => files.read('loop'), /too many levels of symbolic links/);
});

test('each view has its own directory, which starts as that of its parent', () => {
  const parent = filesIn({ 'sub/a': 'inner' });
  const child = new Files(parent);
  child.chdir('sub');
  assert.equal(`${child.read('a')}`, 'inner');
  assert.equal(parent.stat('a'), undefined);
});

test('a view can be rebuilt from its description, mounts included', () => {
  const entry = packed({ name: 'x', mode: 0o100644, mtimeMs: 0, read: () => Buffer.from('zipped') });
  const files = filesIn({ 'a.zip': zipOf([entry]) });
  const origin = { type: 'zip', file: files.realPath('a.zip') };
  files.mount({ point: '/app', origin, archive: openArchive(files, origin) });
  const other = new Files();
  other.restore(structuredClone(files.describe()));
  assert.deepEqual([other.cwd, `${other.read('/app/x')}`], [files.cwd, 'zipped']);
});

test('an atomic write keeps the mode and any link, and leaves nothing else behind', () => {
  const files = filesIn({ real: 'old' });
  const [real, link] = [files.resolve('real'), files.resolve('link')];
  chmodSync(real, 0o750);
  symlinkSync('real', link);
  files.writeAtomically('link', Buffer.from('new'));
  assert.throws(() => files.writeAtomically('link', 42), /cannot write "link"/);
  assert.deepEqual([readFileSync(real, 'utf8'), statSync(real).mode & 0o777, lstatSync(link).isSymbolicLink()], ['new', 0o750, true]);
  assert.deepEqual(readdirSync(files.cwd), ['link', 'real']);
});

test('errors name the file and the cause', () => {
  const files = filesIn({ 'sub/a': '' });
  assert.throws(() => files.read('nope'), { message: 'cannot read "nope": no such file or directory' });
  assert.throws(() => files.read('sub'), { message: 'cannot read "sub": it is a directory' });
  assert.throws(() => files.read('a\0b'), /null character/);
  assert.throws(() => files.write('sub', Buffer.from('x')), { message: 'cannot write "sub": it is a directory' });
  assert.throws(() => files.read('/dev/zero', 2 ** 20), { message: 'cannot read "/dev/zero": it is larger than the limit of 1 MiB' });
});

test('a missing permission names the file', () => {
  const files = filesIn({ secret: '' });
  chmodSync(files.resolve('secret'), 0);
  const user = process.geteuid();
  // Root may read anything.
  if (user === 0) process.seteuid(65534);
  try {
    assert.throws(() => files.read('secret'), { message: 'cannot read "secret": permission denied' });
  } finally {
    process.seteuid(user);
  }
});

test('a file is read whole at any size, up to the very limit', () => {
  for (const size of [0, 1, 65_535, 65_536, 65_537, 300_000]) {
    const bytes = Buffer.alloc(size, 'abcdefg');
    const files = filesIn({ a: bytes, b: 'other' });
    const read = [files.read('a'), files.read('a', size), files.read('b')];
    assert.deepEqual(read.slice(0, 2), [bytes, bytes]);
    if (size > 0) assert.throws(() => files.read('a', size - 1), /larger than the limit/);
  }
});
