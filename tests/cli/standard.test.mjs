// `--js`, and what a script is told when it uses what only a module has.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { describe, test } from 'node:test';
import { executable, folderWith, jsish, runScript } from '../support/jsish.mjs';

const files = { 'twice.mjs': 'export const twice = (n) => n * 2;' };
const outcome = ({ status, stdout, stderr }) => [status, stdout, stderr];
const MODULE = `import { twice } from './twice.mjs';
const n = await new Promise((resolve) => setTimeout(resolve, 1, 21));
console.log(twice(n), typeof null, console.args);
Promise.resolve({ a: 1 }).then(console.log);
`;

describe('--js', () => {
  for (const [code, printed] of [
    ['[10, 9, 1].sort()', '[ 1, 10, 9 ]\n'],
    ['typeof []', 'object\n'],
    ['await Promise.resolve(3) + 1', '4\n'],
    ["import { twice } from './twice.mjs'; twice(4)", '8\n'],
    ['1 + 1;', ''],
    ['setTimeout(() => console.log("later"), 1), 5', 'later\n5\n'],
  ]) {
    test(`-e ${code}`, () => assert.deepEqual(outcome(jsish(['--js', '-e', code], { cwd: folderWith(files) })), [0, printed, '']));
  }

  test('standard input may import and await', () => {
    const ran = jsish(['--js', '-', 'x'], { cwd: folderWith(files), input: MODULE });
    assert.deepEqual(outcome(ran), [0, "42 object [ 'x' ]\n{ a: 1 }\n", '']);
  });

  test('so may a script with a #! line, from any folder', () => {
    const tool = join(folderWith({ ...files, tool: `#!/usr/bin/env -S jsish --js\n${MODULE}` }), 'tool');
    chmodSync(tool, 0o755);
    const env = { ...process.env, PATH: [dirname(executable), process.env.PATH].join(delimiter) };
    assert.deepEqual(outcome(spawnSync(tool, ['-y'], { cwd: folderWith(), env, encoding: 'utf8' })), [0, "42 object [ '-y' ]\n{ a: 1 }\n", '']);
  });

  test('code that needs no module stays a script, and its timers run', () => {
    const cwd = folderWith({ tool: '// no import\nundeclared = 1;\nsetTimeout(console.log, 1, [this === globalThis]);' });
    assert.deepEqual(outcome(jsish(['--js', 'tool'], { cwd })), [0, '[ true ]\n', '']);
  });

  test('an await that a script would read as a call is an await', () => {
    assert.deepEqual(outcome(jsish(['--js'], { input: 'console.log(await (Promise.resolve(1)))' })), [0, '1\n', '']);
  });

  test('an error after an await fails the run, at its line', () => {
    const { status, stderr } = jsish(['--js'], { input: 'await 0;\nnull.x;' });
    assert.equal(status, 1);
    assert.match(stderr, /^<stdin>:2: error: TypeError/);
  });
});

describe('in a script', () => {
  for (const name of ['main.js', 'main.jsi']) {
    for (const [code, what] of [
      ["import x from 'x';", 'import'],
      ["import './twice.mjs';", 'import'],
      ['var a = await f();', 'top-level await'],
      ['if (1) { puts(await f()); }', 'top-level await'],
      ['for await (const a of b);', 'top-level await'],
    ]) {
      test(`${name}: ${code}`, () => {
        const { status, stderr } = runScript(`\n${code}`, { name });
        assert.equal(status, 1);
        assert.match(stderr, new RegExp(`^${name}:2: error: .*${what} needs a module: give this file the ending .mjs, or run it with jsish --js`));
      });
    }
  }

  test('-e is told of --js', () => assert.match(jsish(['-e', 'await f()']).stderr, /needs a module: start jsish with --js/));

  test('an await in a plain function is told of async', () => {
    assert.match(runScript('function f() { await g(); }').stderr, /await needs the function around it to be declared async/);
  });

  for (const name of ['main.js', 'main.jsi']) {
    test(`${name}: an await that reads as a call`, () => {
      assert.match(runScript('await (1);', { name }).stderr, /await is not defined here.* a module: give this file the ending .mjs/);
    });
  }

  test('await is still a name', () => assert.equal(runScript('var await = 2; puts(await);').stdout, '2\n'));
});

describe("Sys's commands in standard code", () => {
  for (const name of ['main.js', 'main.mjs']) {
    test(name, () => {
      const source = `Zip(['create', 'a.zip', 'lib']);
        console.log(File.exists('a.zip'), [Wget, Websrv, Jsi_Websrv, Testing, Archive, SqliteUI].map((each) => typeof each).join());`;
      const { stdout, stderr } = runScript(source, { name, files: { 'lib/a.txt': 'a' } });
      assert.equal(stdout + stderr, `true ${Array(6).fill('function').join()}\n`);
    });
  }

  test('a failure is an Error', () => {
    const source = 'try { Wget([]); } catch (error) { console.log(error instanceof Error, error.message); }';
    assert.match(runScript(source, { name: 'main.js' }).stdout, /^true name one URL/);
  });

  test('another missing name is a ReferenceError, and runs no autoload file', () => {
    const source = 'try { Deno; } catch (error) { console.log(String(error)); }';
    const { stdout } = runScript(source, { name: 'main.js', files: { 'autoload.jsi': 'puts("ran");' } });
    assert.equal(stdout, 'ReferenceError: Deno is not defined\n');
  });
});
