// The path layer, loaded with Windows's rules for paths in place of this platform's.
import assert from 'node:assert/strict';
import Module, { createRequire } from 'node:module';
import { win32 } from 'node:path';
import { mock, test } from 'node:test';

const require = createRequire(import.meta.url);
const load = Module._load;
const loading = mock.method(Module, '_load', (name, parent, ...rest) =>
  name === 'node:path' && parent.filename.includes('/src/vfs/') ? win32 : load(name, parent, ...rest));
const { Archive } = require('../../src/vfs/archive.ts');
const { Files, isWithin } = require('../../src/vfs/files.ts');
loading.mock.restore();

function filesOnDriveC() {
  const files = new Files();
  files.restore({ directory: 'C:\\work', mounts: [] });
  return files;
}

test('Sys is found, however its path was joined', () => {
  const files = filesOnDriveC();
  for (const path of ['/zvfs/lib/Zip.jsi', win32.join('/zvfs/lib', 'Zip.jsi'), '/zvfs/lib/Testing/.././Zip.jsi']) {
    assert.equal(files.resolve(path), '/zvfs/lib/Zip.jsi');
    assert.match(`${files.read(path)}`, /function Zip/);
    assert.ok(isWithin(path, '/zvfs/lib'));
  }
  files.chdir('/zvfs/lib/Testing');
  assert.deepEqual([files.cwd, files.resolve('..\\Zip.jsi')], ['/zvfs/lib/Testing', '/zvfs/lib/Zip.jsi']);
  assert.ok(files.list('.').includes('Testing.jsi'));
});

test('an archive mounts on a path with or without a drive, and the disk keeps its own rules', () => {
  const files = filesOnDriveC();
  const archive = new Archive([{ name: 'd/a', mode: 0o100644, size: 1, mtimeMs: 0, read: () => Buffer.from('A') }]);
  const points = ['/app', 'near'].map((path) => files.pointAt(path));
  assert.deepEqual(points, ['/app', 'C:/work/near']);
  for (const point of points) files.mount({ point, archive });
  for (const path of ['/app/d/a', 'near\\d\\a', 'C:\\work\\near\\d/a']) assert.equal(`${files.read(path)}`, 'A');
  assert.deepEqual(['a/b', 'C:\\zvfs\\lib'].map((path) => files.resolve(path)), ['C:\\work\\a\\b', 'C:\\zvfs\\lib']);
  assert.ok(!files.isMounted('/application'));
});
