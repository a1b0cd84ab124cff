import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { api } from '../../support/embedding.mjs';
import { folderWith, jsish, root, runScript } from '../../support/jsish.mjs';

const examples = join(root, 'docs', 'examples', 'extensions');
const greeter = { 'greeter.cjs': readFileSync(join(examples, 'greeter.cjs')) };
const headers = join(process.execPath, '..', '..', 'include', 'node');
const withoutCompiler = spawnSync('cc', ['--version']).status !== 0 || !existsSync(headers) ? "there is no C compiler, or no headers of Node's" : false;

test('load defines the commands and provides the package, and unload removes them', () => {
  const { stdout } = runScript(`
    load('greeter.cjs'); load('greeter.cjs');
    greeter.conf({ word: 'Welcome' });
    puts(greeter.greet('Ann'), require('greeter', 1).verStr);
    try { greeter.greet(1); } catch (e) { puts(e.split(':')[0]); }
    unload('greeter.cjs');
    puts(typeof greeter, Info.package('greeter'));
    try { unload('greeter.cjs'); } catch (e) { puts(e); }
    require('greeter');
    puts(greeter.greet('Bo'));`, { files: greeter });
  assert.equal(stdout, `Welcome, Ann 1.2.0
type mismatch for argument arg 1 'name'
undefined null
cannot unload "greeter.cjs": it is not loaded
Hello, Bo
`);
});

test('the C example builds, and loads on several threads', { skip: withoutCompiler }, () => {
  const cwd = folderWith({ 'main.jsi': `
    require('numbers');
    puts(numbers.gcd(12, 18), new Interp({ subthread: true }).eval('load("numbers.node"); numbers.gcd(35, 14)'));
    try { numbers.gcd(-1, 2); } catch (e) { puts(e); }` });
  const linking = process.platform === 'darwin' ? ['-undefined', 'dynamic_lookup'] : [];
  execFileSync('cc', ['-Wall', '-Werror', '-shared', '-fPIC', ...linking, '-I', headers, '-o', 'numbers.node', join(examples, 'numbers.c')], { cwd });
  assert.equal(jsish(['main.jsi'], { cwd }).stdout, '6 7\ngcd takes no negative numbers\n');
});

test('an extension has classes and hooks', () => {
  const { stdout } = runScript('load("box.cjs"); var box = new Box(); puts(loaded); unload("box.cjs"); load("box.cjs");', { files: { 'box.cjs': `
    let context;
    const say = (text) => context.get('puts')(text);
    module.exports = {
      name: 'box', help: '',
      classes: [{ name: 'Box', help: '', signature: '()', create: () => ({}), methods: {}, free: () => say('freed') }],
      load: (given) => (context = given).set('loaded', [1]),
      unload: () => say('unloaded'),
    };` } });
  assert.equal(stdout, '[ 1 ]\nfreed\nunloaded\nunloaded\n');
});

test('a bad extension is refused with its name and the cause, and leaves nothing behind', () => {
  const files = {
    'empty.cjs': '', 'broken.cjs': 'module.exports = {', 'text.node': 'not a library', 'clash.cjs': 'module.exports = { name: "File", help: "", commands: {} }',
    'late.cjs': 'module.exports = { name: "late", help: "", commands: {}, load() { throw new Error("no licence"); } }',
  };
  const { stdout } = runScript(`for (var name of ['a.so', 'none.cjs', ...${JSON.stringify(Object.keys(files))}]) try { load(name); } catch (e) { puts(e); }
    puts(typeof late, Info.package('late'));`, { files });
  const expected = [/"a.so": an extension is a/, /no such file/, /must export a name/, /Unexpected end/, /"text.node": .+/, /File exists already/, /no licence/, /^undefined null$/];
  assert.equal(stdout.trimEnd().split('\n').filter((line, index) => expected[index].test(line)).length, expected.length, stdout);
});

test('neither load nor require gets past safety, noLoad or the choice of builtins', () => {
  const folder = folderWith(greeter);
  const attempt = (code, setup) => () => api.run(code, { builtins: 'all', ...setup, options: { pkgDirs: [folder], ...setup.options } });
  for (const code of [`load(${JSON.stringify(join(folder, 'greeter.cjs'))})`, 'require("greeter")']) {
    assert.throws(attempt(code, { options: { isSafe: true, safeReadDirs: [folder] } }), /no load in safe mode/);
    assert.throws(attempt(`new Interp({ noLoad: false }).eval(${JSON.stringify(code)})`, { options: { noLoad: true } }), /noLoad/);
  }
  assert.throws(attempt('require("greeter")', { builtins: ['core', 'files', 'packages'] }), /without the builtins for extensions/);
});
