import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import fc from 'fast-check';
import { infoZip } from '../support/archives.mjs';
import { seeded } from '../support/seeded.mjs';

const require = createRequire(import.meta.url);
const { Archive } = require('../../src/vfs/archive.ts');
const { FileError } = require('../../src/vfs/errors.ts');
const { zipEnd, zipEntries } = require('../../src/vfs/zip.ts');

const contents = { 'a.txt': 'text '.repeat(40), 'd/b.txt': 'b' };

for (const flags of [[], ['-fz']]) {
  const good = infoZip(contents, ['-D', ...flags]);
  const changes = fc.array(fc.tuple(fc.nat(good.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });

  test(`a damaged ${flags.length > 0 ? 'zip64' : 'zip'} gives true contents or a clear error`, () => {
    fc.assert(fc.property(changes, (pairs) => {
      const bytes = Buffer.from(good);
      for (const [at, value] of pairs) bytes[at] = value;
      const base = zipEnd(bytes, bytes.length)?.base;
      try {
        const entries = base === undefined ? [] : zipEntries(bytes.subarray(base), 'x.zip');
        assert.ok(new Archive(entries).find(''));
        for (const entry of entries) assert.ok(['', ...Object.values(contents)].includes(`${entry.read()}`));
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
      }
    }), seeded(1000));
  });
}
