// The modules of Node's that jsish supplies, beside Node's own.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { runScript } from '../../support/jsish.mjs';

for (const [name, source] of Object.entries({
  buffer: `const bytes = Buffer.concat([Buffer.from('é€'), Buffer.from('_-8', 'base64url')]);
    console.log(bytes, bytes.toString('hex'), bytes.toString('base64url'), bytes.readUInt16BE(1), bytes instanceof Uint8Array);`,
  events: `import EventEmitter, { once } from 'node:events';
    const source = new EventEmitter().once('a', (n) => console.log('heard', n));
    setTimeout(() => source.emit('a', 1));
    console.log(await once(source, 'a'), source.listenerCount('a'));`,
  path: `import path, { join } from 'path';
    console.log(join('a', '../b', 'c.tar.gz'), path.parse('/a/b.c'), path.relative('/a/b', '/a/c'), path.resolve('x'));`,
  util: `import util, { format, promisify } from 'node:util';
    console.log(format('%s=%d %o', 'a', 1.5, [1]), util.inspect(new Map([[1, { a: {} }]]), { depth: 1 }), util.types.isDate(new Date()));
    console.log(await promisify((n, done) => done(null, n + 1))(1), util.parseArgs({ strict: false }).positionals);`,
  assert: `import assert from 'node:assert/strict';
    assert.deepEqual({ a: [1] }, { a: [1] });
    await assert.rejects(Promise.reject(new RangeError('far')), /far/);
    try { assert.equal(1, '1'); } catch ({ code, actual, expected }) { console.log(code, actual, expected); }`,
  url: `import { fileURLToPath, pathToFileURL } from 'node:url';
    console.log(fileURLToPath(import.meta.url), pathToFileURL('/a b#c').href);`,
  process: `process.env.ADDED = 1;
    process.nextTick(console.log, 'tick');
    process.on('exit', (code) => console.log('ends with', code));
    console.log(process.argv.slice(2), process.env.ADDED, process.env.HOME);
    setTimeout(() => process.exit(3));`,
})) {
  test(`${name} agrees with Node's`, () => {
    const { cwd, stdout, stderr, status } = runScript(source, { name: 'main.mjs', args: ['one'] });
    const expected = spawnSync(process.execPath, ['main.mjs', 'one'], { cwd, encoding: 'utf8' });
    assert.deepEqual([stdout, stderr, status], [expected.stdout, '', expected.status]);
  });
}
