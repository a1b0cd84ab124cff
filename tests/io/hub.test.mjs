import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import { Worker } from 'node:worker_threads';
import { root } from '../support/jsish.mjs';

const require = createRequire(import.meta.url);
const { ownBell, waitUntil } = require('../../src/io/bell.ts');
const { Remote } = require('../../src/io/hub.ts');

test('another thread ends a wait by ringing', () => {
  const flag = new Int32Array(new SharedArrayBuffer(4));
  assert.equal(waitUntil(() => flag[0] === 1, 5), false);
  const ringer = 'const { flag, bell } = require("worker_threads").workerData; flag[0] = 1; Atomics.add(bell, 0, 1); Atomics.notify(bell, 0);';
  new Worker(ringer, { eval: true, execArgv: [], workerData: { flag, bell: ownBell() } });
  assert.equal(waitUntil(() => flag[0] === 1), true);
});

test("a service's failure is thrown in the script's thread, with its code", () => {
  assert.throws(() => new Remote('nothing'), { message: 'cannot load the nothing service: there is none of that name' });
  const settings = { host: '127.0.0.1', port: 0, sendTimeoutMs: 1000 };
  const first = new Remote('socket', settings);
  assert.throws(() => new Remote('socket', { ...settings, port: first.request('port') }), { code: 'EADDRINUSE' });
  first.close();
});

test('an embedded hub does not keep its process alive', () => {
  const script = `const { Remote } = require('./src/io/hub.ts'); new Remote('socket', { host: '127.0.0.1', port: 0 }); console.log('open');`;
  const { status, stdout } = spawnSync(process.execPath, ['--import', 'tsx', '-e', script], { cwd: root, encoding: 'utf8', timeout: 60_000 });
  assert.deepEqual([status, stdout], [0, 'open\n']);
});

test('no service brings the interpreter into the main thread, where every start would pay for it', () => {
  assert.equal(readFileSync(join(root, 'dist', 'hub.js'), 'utf8').includes('acorn'), false);
});
