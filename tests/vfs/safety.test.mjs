// A command that fails half way, or is given the wrong file, leaves the user's files as they were.
import assert from 'node:assert/strict';
import { execFile, execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, closeSync, linkSync, lstatSync, openSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { infoZip } from '../support/archives.mjs';
import { filesIn, jsishWithoutRoom } from '../support/failures.mjs';
import { folderWith, jsish, startJsish } from '../support/jsish.mjs';
import { scriptsIn } from '../support/scripts.mjs';

const { moveByCopying } = createRequire(import.meta.url)('../../src/vfs/copy.ts');

const big = randomBytes(40_000).toString('hex');
const files = {
  big,
  old: 'precious',
  'old.gz': gzipSync('precious'),
  'old.zip': infoZip({ a: 'precious' }),
  'big.zip': infoZip({ old: big }),
  'folder/big': big,
  'loud.jsi': `puts(File.read('big')); throw 'stop';`,
  'long.jsi': `puts('${big}');`,
};

const code = (source) => ['-e', source];

for (const args of [
  code(`File.copy('big', 'old', true)`),
  code(`File.copy('big', 'new')`),
  code(`File.copy(Zvfs.mount('big.zip') + '/old', 'old', true)`),
  code(`File.write('old', File.read('big'))`),
  code(`File.write('old', File.read('big'), {atomic:true})`),
  code(`File.write('old', File.read('big'), 'a')`),
  code(`File.write('old.gz', File.read('big'), 'wz')`),
  code(`File.write('old.gz', File.read('big'), 'az')`),
  code(`new Channel('old', 'a').write(File.read('big'))`),
  code(`File.replace('old', (draft) => File.write(draft, File.read('big')))`),
  code(`File.truncate('old', 1e6)`),
  code(`Zvfs.append('old.zip', ['big'])`),
  code(`Zvfs.create('old', ['big'])`),
  '-z -force true create old.zip folder',
  '-z append old.zip folder',
  '-z -force true extract big.zip',
  '-u -update true long.jsi',
  '-u -junit old loud.jsi',
  '--save-snapshot old long.jsi',
].map((each) => (typeof each === 'string' ? each.split(' ') : each))) {
  test(`without room, nothing changes: ${args.join(' ')}`, () => {
    const cwd = folderWith(files);
    const before = filesIn(cwd);
    const { status, stdout, stderr } = jsishWithoutRoom(args, { cwd });
    assert.match(stdout + stderr, /cannot .*: file too large/);
    assert.equal(status, 1);
    assert.deepEqual(filesIn(cwd), before);
  });
}

test('a forced copy writes through hard and symbolic links, and without room changes neither', () => {
  const cwd = folderWith({ big, old: 'precious', other: 'other' });
  linkSync(join(cwd, 'old'), join(cwd, 'hard'));
  symlinkSync('other', join(cwd, 'soft'));
  assert.match(jsishWithoutRoom(code(`File.copy('big', 'hard', true)`), { cwd }).stderr, /file too large/);
  assert.deepEqual(filesIn(cwd), { big, hard: 'precious', old: 'precious', other: 'other' });
  chmodSync(join(cwd, 'big'), 0o750);
  jsish(code(`for (var name of ['hard', 'soft', 'big']) File.copy('big', name, true)`), { cwd });
  assert.deepEqual(filesIn(cwd), { big, hard: big, old: big, other: big });
  assert.equal(statSync(join(cwd, 'other')).mode & 0o777, 0o750);
});

test('a copy goes into and out of a named pipe, which stays', async () => {
  const cwd = folderWith({ big, old: 'precious' });
  execFileSync('mkfifo', ['-m', '600', 'pipe'], { cwd });
  const child = startJsish(code(`File.copy('big', 'pipe', true)`), { cwd });
  const [{ stdout }, [status]] = await Promise.all([promisify(execFile)('cat', ['pipe'], { cwd }), once(child, 'exit')]);
  assert.deepEqual([stdout, status], [big, 0]);
  jsish(code(`exec('echo piped > pipe &'); File.copy('pipe', 'old', true)`), { cwd });
  assert.equal(filesIn(cwd).old, 'piped\n');
  assert.equal(lstatSync(join(cwd, 'pipe')).mode, 0o10600);
});

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGALRM']) {
  test(`${signal} leaves no draft`, async () => {
    const cwd = folderWith({ old: 'precious' });
    const fill = `(draft) => { File.write(draft, 'half'); console.puts('ready'); while (true); }`;
    const child = startJsish(code(`File.replace('old', ${fill})`), { cwd });
    await once(child.stderr, 'data');
    assert.equal(readdirSync(cwd).length, 2);
    child.kill(signal);
    assert.deepEqual(await once(child, 'exit'), [null, signal]);
    assert.deepEqual(filesIn(cwd), { old: 'precious' });
  });
}

test('nor does a signal among atomic writes, on any thread', async () => {
  const writes = `console.puts('ready'); while (true) File.write('old', 'x'.repeat(1e5), {atomic:true});`;
  const threaded = `var t = new Interp({subthread:true, scriptStr:${JSON.stringify(writes)}}); update(-1);`;
  for (const source of [writes, writes, threaded, threaded]) {
    const cwd = folderWith({ old: 'x'.repeat(1e5) });
    const child = startJsish(code(source), { cwd });
    assert.equal(String((await once(child.stderr, 'data'))[0]), 'ready\n');
    while (readdirSync(cwd).length < 2);
    child.kill();
    await once(child, 'exit');
    assert.deepEqual(filesIn(cwd), { old: 'x'.repeat(1e5) });
  }
});

test('File.replace gives what its function returns, and a throw or an exit changes nothing', () => {
  const { folder, run, value } = scriptsIn({ old: 'precious' });
  assert.equal(run(`try { File.replace('old', (d) => { File.write(d, 'x'); throw 7; }); } catch (e) { puts(e); }`), '7');
  assert.throws(() => run(`File.replace('old', async () => {})`), /cannot wait for an async function/);
  assert.equal(jsish(code(`File.replace('old', () => exit(3))`), { cwd: folder }).status, 3);
  assert.deepEqual(filesIn(folder), { old: 'precious' });
  assert.equal(value(`File.replace('old', (draft) => File.write(draft, 'new'))`), '3');
  assert.deepEqual(filesIn(folder), { old: 'new' });
});

test('the file that standard output goes to is written into, not replaced', () => {
  const cwd = folderWith({ out: '' });
  const output = openSync(join(cwd, 'out'), 'a');
  jsish(code(`File.write('out', 'a', {atomic:true}); puts('b');`), { cwd, stdio: ['ignore', output, 'pipe'] });
  closeSync(output);
  assert.deepEqual(filesIn(cwd), { out: 'ab\n' });
});

test('a move between file systems happens whole or not at all', () => {
  const cwd = folderWith({ 'from/a': 'new', 'from/z': 'last', 'full/a': 'precious', old: 'precious' });
  const move = (from, to) => moveByCopying(join(cwd, from), join(cwd, to));
  const before = filesIn(cwd);
  assert.throws(() => move('from', 'full'), { code: 'ENOTEMPTY' });
  execFileSync('mkfifo', ['from/pipe'], { cwd });
  assert.throws(() => move('from', 'new'), /pipe" is a pipe/);
  assert.deepEqual([filesIn(cwd), readdirSync(cwd)], [before, ['from', 'full', 'old']]);
  move('from/z', 'old');
  move('full', 'moved');
  assert.deepEqual(filesIn(cwd), { 'from/a': 'new', 'moved/a': 'precious', old: 'last' });
});

test('a file named ~ is not taken for the home directory', () => {
  const cwd = folderWith({ '~': '', 'home/a': 'precious' });
  const { stderr } = jsish(code(`File.remove('~', true)`), { cwd, env: { ...process.env, HOME: join(cwd, 'home') } });
  assert.match(stderr, /it is the home directory/);
  assert.equal(filesIn(cwd)['home/a'], 'precious');
});

for (const [line, reason] of [
  ['-u -coverage a.jsi b.jsi', /"a.jsi": it is a script, and -coverage names a file to write/],
  ['-u -junit a.jsi', /it is a script, and -junit/],
  ['-u -junit c.mjs .', /it is a script/],
  ['-u -junit tool a.jsi', /it is a script/],
  ['-u -junit link b.jsi', /it is a script/],
  ['-u -junit a.t b.t', /it is named like the tests/],
  ['-u -junit ./data -inFile data a.jsi', /it is an input of this run/],
  ['-u -coverage hard -expectFile data a.jsi', /it is an input of this run/],
  ['-u -junit data data', /it is an input of this run/],
  ['-u -junit out -coverage ./out a.jsi', /name the same file/],
  ['-u -junit none/out a.jsi', /its directory does not exist/],
  ['--save-snapshot a.jsi b.jsi', /it is a script, and --save-snapshot/],
  ['--save-snapshot hard data', /it is an input of this run/],
  ['-z -force true create a.jsi .', /it is a script/],
  ['-z trunc a.zip', /it is nothing but a zip/],
]) {
  test(`refused: ${line}`, () => {
    const scripts = ['a.jsi', 'b.jsi', 'c.mjs', 'a.t', 'b.t', 'data'].map((name) => [name, 'puts(1);']);
    const cwd = folderWith({ ...Object.fromEntries(scripts), tool: '#!/bin/sh\n', 'a.zip': files['old.zip'] });
    symlinkSync('a.jsi', join(cwd, 'link'));
    linkSync(join(cwd, 'data'), join(cwd, 'hard'));
    const before = filesIn(cwd);
    const { status, stdout, stderr } = jsish(line.split(' '), { cwd });
    assert.match(stderr, reason);
    assert.deepEqual([status, stdout, filesIn(cwd)], [1, '', before]);
  });
}

test('an earlier report is replaced', () => {
  const cwd = folderWith({ 'a.jsi': 'puts(1);', 'out.xml': 'old', lcov: 'old' });
  assert.equal(jsish('-u -junit out.xml -coverage lcov a.jsi'.split(' '), { cwd }).status, 0);
  assert.match(filesIn(cwd)['out.xml'] + filesIn(cwd).lcov, /^<\?xml[^]*SF:/);
});
