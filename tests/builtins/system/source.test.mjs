import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { outputOf } from '../../support/interp.mjs';
import { folderWith, jsish } from '../../support/jsish.mjs';

const folder = folderWith({
  'vars.jsi': 'var v = 1; function f() { return 2; }',
  'lexical.jsi': 'const c = 3;',
  'says.jsi': 'puts("ran", isMain()); return 7;',
  'exports.jsi': 'var x = 1; function g() {} export default +;',
  'plain.js': 'var kind = typeof [];',
  'module.mjs': 'export const answer = await 42;',
  'throws.jsi': 'throw "broken";',
  'exits.jsi': 'exit(4);',
  'bad.jsi': '\nvar = 1;',
  'self.jsi': 'depth++; source("self.jsi");',
  'sub dir/outer.jsi': 'source("inner é.jsi");',
  'sub dir/inner é.jsi': 'puts(Info.script(), Info.scriptDir());',
  'auto/main.jsi': '',
  'auto/autoload.jsi': 'Jsi_Auto.late = "function late() { return 5; }";',
});
const name = join(folder, 'main.jsi');
const run = (source, options) => outputOf(source, { name, options: { scriptFile: name, ...options } }).trimEnd();

test('at top level, declarations become global', () => {
  assert.equal(run('source(["vars.jsi", "lexical.jsi"]); puts(v, f(), c)'), '1 2 3');
});

test('in a function, they become its own', () => {
  assert.equal(run('function g() { source("vars.jsi"); return v + f(); } puts(g(), typeof v)'), '3 undefined');
});

test('global and level choose another scope', () => {
  assert.equal(run('(function () { source("vars.jsi", {global:true}); })(); puts(v)'), '1');
  assert.equal(run('(function () { source("vars.jsi", {level:1}); })(); puts(v)'), '1');
  assert.throws(() => run('source("vars.jsi", {level:3})'), /level 3 not between 1 and 1/);
});

test('it gives what the file returns, and can pose as main', () => {
  assert.equal(run('puts(source("says.jsi"), isMain()); source("says.jsi", {isMain:true})'), 'ran false\n7 true\nran true');
});

test('import keeps the scope apart', () => {
  assert.equal(run('puts(import("exports.jsi"), typeof x)'), '{ g:"function g() {...}", x:1 } undefined');
});

test('each file has its own dialect, and a module gives its exports', () => {
  assert.equal(run('source("plain.js"); puts(kind, import("module.mjs").answer)'), 'object 42');
});

test('a name is found beside the calling file, then in the current folder', () => {
  assert.equal(run('source("sub dir/outer.jsi")'), `${folder}/sub dir/inner é.jsi ${folder}/sub dir`);
  const script = join(folderWith({ 'far.jsi': 'source("says.jsi");' }), 'far.jsi');
  assert.equal(jsish([script], { cwd: folder }).stdout, 'ran false\n');
});

test('once, exists, noError and noEval', () => {
  assert.equal(run('source("says.jsi"); source("./says.jsi", {once:true})'), 'ran false');
  assert.equal(run('source("says.jsi"); source("says.jsi")', { debugOpts: { includeOnce: true } }), 'ran false');
  assert.equal(run('source("none.jsi", {exists:true}); source("throws.jsi", {noError:true}); source("says.jsi", {noEval:true}); puts(1)'), '1');
  assert.throws(() => run('source("bad.jsi", {noEval:true})'), (error) => /bad\.jsi:2: error/.test(error.report()));
  assert.throws(() => run('source("exits.jsi", {noError:true})'), { status: 4 });
});

test('an import with once gives what the file exported before', () => {
  assert.equal(run('puts(import("exports.jsi", {once:true}).g === import("./exports.jsi", {once:true}).g)'), 'true');
});

test('trace names each file', () => {
  assert.match(run('source("vars.jsi", {debug:1})', { noStderr: true }), /INFO: sourcing: vars\.jsi/);
});

test('auto adds the autoload file beside it', () => {
  assert.equal(run('source("auto/main.jsi", {auto:true}); puts(late())'), '5');
});

test('a missing file and an unknown option are named', () => {
  assert.throws(() => run('source("none.jsi")'), /cannot source "none\.jsi": no such file/);
  assert.throws(() => run('source("vars.jsi", {onse:true})'), /unknown option "onse"/);
});

test('nesting stops at maxIncDepth', () => {
  const source = 'var depth = 0; try { source("self.jsi"); } catch (e) { puts(depth, e.slice(0, 25)); }';
  assert.equal(run(source), '100 max source depth exceeded');
  assert.equal(run(`Interp.conf({maxIncDepth:10}); ${source}`), '10 max source depth exceeded');
});
