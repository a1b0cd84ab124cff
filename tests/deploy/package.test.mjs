// The npm package, installed outside the checkout from a tarball and from a git URL.
import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { output, testModes } from '../support/deployed.mjs';
import { folderWith, root } from '../support/jsish.mjs';

const ADDON = 'node_modules/better-sqlite3/build/Release/better_sqlite3.node';

// Where SQLite has to be compiled, leaving it unoptimised saves minutes.
const env = { ...process.env, CFLAGS: '-O0', CXXFLAGS: '-O0', JOBS: 'max' };
const npm = (cwd, ...args) => output('npm', [...args, '--no-audit', '--no-fund', '--prefer-offline'], { cwd, env });

/** A repository of the checkout as it is now, committed or not. */
function copyOfCheckout() {
  const cwd = folderWith();
  const names = output('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: root }).split('\0');
  for (const name of names) if (name && existsSync(join(root, name))) cpSync(join(root, name), join(cwd, name));
  const git = (...args) => output('git', ['-c', 'user.name=test', '-c', 'user.email=test@localhost', ...args], { cwd });
  git('init');
  git('add', '.');
  git('commit', '-m', 'Copy');
  return cwd;
}

const USES = {
  'common.cjs': "console.log(require('jsish').run('6 * 7'));",
  'module.mjs': `import { Interpreter } from 'jsish';
    import { createRequire } from 'node:module';
    const interpreter = new Interpreter({ builtins: 'all' });
    console.log(interpreter.eval("new Sqlite(':memory:').onecolumn('SELECT 42')"), createRequire(import.meta.url)('jsish').Interpreter === Interpreter);
    interpreter.dispose();`,
};

const TYPED_USE = `import { Interpreter, run, version } from 'jsish';
export const answer: number = run<number>('6 * 7') + version.length;
// @ts-expect-error There is no such group.
new Interpreter({ builtins: ['nonsense'] });`;

function testInstalled(form, cwd) {
  testModes(form, join(cwd, 'node_modules/.bin/jsish'), process.env);

  test(`${form} can be required and imported`, () => {
    for (const [name, source] of Object.entries(USES)) writeFileSync(join(cwd, name), source);
    assert.deepEqual(Object.keys(USES).map((name) => output(process.execPath, [name], { cwd })), ['42\n', '42 true\n']);
  });

  test(`${form} has types for both kinds of module`, () => {
    for (const name of ['typed.cts', 'typed.mts']) writeFileSync(join(cwd, name), TYPED_USE);
    const flags = ['--noEmit', '--strict', '--module', 'node16', '--target', 'es2022'];
    assert.equal(output(process.execPath, [join(root, 'node_modules/typescript/bin/tsc'), ...flags, 'typed.cts', 'typed.mts'], { cwd }), '');
  });

  test(`${form} ships only what it needs`, () => {
    const shipped = readdirSync(join(cwd, 'node_modules/jsish')).filter((name) => !/^(README.md|LICENSE|node_modules)$/.test(name));
    assert.deepEqual(shipped, ['bin', 'dist', 'package.json']);
  });
}

const repository = copyOfCheckout();
const newProject = () => folderWith({ 'package.json': JSON.stringify({ allowScripts: { 'better-sqlite3': true } }) });

// This one is a whole installation, so the other may borrow the SQLite that it has built.
const fromGit = newProject();
npm(fromGit, 'install', `git+file://${repository}`);
testInstalled('the package from a git URL', fromGit);

const fromTarball = newProject();
symlinkSync(join(root, 'node_modules'), join(repository, 'node_modules'));
npm(repository, 'pack', '--pack-destination', fromTarball);
npm(fromTarball, 'install', '--ignore-scripts', `./${readdirSync(fromTarball).find((name) => name.endsWith('.tgz'))}`);
cpSync(join(fromGit, ADDON), join(fromTarball, ADDON));
testInstalled('the package from a tarball', fromTarball);
