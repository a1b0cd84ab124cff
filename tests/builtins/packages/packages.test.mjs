import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { outputOf } from '../../support/interp.mjs';
import { folderWith, runScript } from '../../support/jsish.mjs';

/** Runs `source` with `files` in a folder of pkgDirs. */
const withPackages = (files, source) => outputOf(source, { options: { pkgDirs: [folderWith(files)] } });

test('require loads a package once, and gives its version or its details', () => {
  const files = { 'next.jsi': "puts('loading'); function next(n) { return n + 1; } provide(next, '1.2.3', {info:{by:'me'}});" };
  const source = `puts(require('next'), next(1), require().includes('next'));
    var details = require('next', 1);
    puts(details.version, details.verStr, details.lastReq, File.tail(details.loadFile), details.conf.info, details.func === next);`;
  assert.equal(withPackages(files, source), 'loading\n1.0203 2 true\n1.0203 1.2.3 1 next.jsi { by:"me" } true\n');
});

test('asking for a later version warns', () => {
  const { stdout, stderr } = runScript("puts(require('old', 2).version);", { files: { 'old.jsi': 'provide();' } });
  assert.equal(stdout, '1\n');
  assert.match(stderr, /main\.jsi:1: warn: package 'old' downlevel: 1 < 2/);
});

test("pkgDirs come before the script's folder, and a package may have a folder of its own", () => {
  const files = { 'a.jsi': "provide('a', 1);", 'first/a/a.jsi': "provide('a', 2); require('b');", 'first/a/b.jsi': "provide('b', 3);" };
  assert.equal(runScript("Interp.conf({pkgDirs:['absent', 'first']}); puts(require('a'), require('b'));", { files }).stdout, '2 3\n');
  assert.equal(runScript("puts(require('a'));", { files }).stdout, '1\n');
});

test('a sub-interpreter inherits pkgDirs', () => {
  assert.equal(withPackages({ 'a.jsi': "provide('a', 5);" }, `puts(new Interp().eval("require('a');"));`), '5\n');
});

test('a package is loaded globally and is not the main script', () => {
  const files = { 'a.jsi': 'var wasMain = isMain(); provide();' };
  assert.equal(runScript("(function () { require('a'); })(); puts(wasMain, isMain());", { files }).stdout, 'false true\n');
});

test("require turns on a package's logging", () => {
  const files = { 'a.jsi': "function a() { LogDebug('inside'); } provide();" };
  const { output } = runScript("require('a', 1, {log:'debug'}); LogDebug('outside'); a();", { files });
  assert.deepEqual(output.join('').match(/DEBUG: \w+/g), ['DEBUG: inside']);
});

test('what cannot be required or provided says why', () => {
  const files = { 'silent.jsi': '', 'a.jsi': "require('b'); provide();", 'b.jsi': "require('a'); provide();", 'c.jsi': 'provide();' };
  const refusals = {
    "require('absent')": /failed require\('absent'\): there is no absent\.jsi/,
    "require('silent')": /package missing provide\('silent'\)/,
    "require('a')": /recursive require\('a'\): a -> b -> a/,
    "require('../c')": /cannot require "\.\.\/c": there is no file/,
    "require('../c', 1)": /invalid or missing package name/,
    "require('c'); provide('c')": /package c already provided from/,
    "provide('x', 0)": /bad version/,
    "provide('x', '1.100')": /bad version string/,
    "provide('x', 1, {profile:true})": /"profile" is not supported/,
  };
  for (const [source, message] of Object.entries(refusals)) assert.throws(() => withPackages(files, source), message);
});

test('the builtin packages can be required', () => {
  assert.equal(outputOf("puts(['Sys', 'Jsish', 'Jsi', 'Sqlite', 'MySql'].every((name) => require(name) > 1));"), 'true\n');
});

test('Jsi_Auto loads functions and constructors at their first call', () => {
  const files = { 'sums.js': "provide('sums'); function twice(n) { return n * 2; } function Box() { this.size = 1; }" };
  const entries = `Jsi_Auto.twice = Jsi_Auto.Box = 'require("sums");';`;
  assert.equal(withPackages(files, `${entries} puts(typeof twice, twice(4));`), 'undefined 8\n');
  assert.equal(withPackages(files, `${entries} puts(new Box().size);`), '1\n');
  assert.throws(() => withPackages(files, `${entries} Interp.conf({noAutoLoad:true}); twice(4);`), /'twice' not a function/);
  assert.throws(() => outputOf("Jsi_Auto.loop = 'loop()'; loop();"), /'loop' not a function/);
});

test('autoFiles are run once, when a call first fails', () => {
  const file = join(folderWith({ 'auto.jsi': "puts('index'); Jsi_Auto.late = 'function late() { return 1; }';" }), 'auto.jsi');
  const source = `puts(Interp.conf('autoFiles')); Interp.conf({autoFiles:[${JSON.stringify(file)}]}); puts(late()); try { never(); } catch (e) {}`;
  assert.equal(outputOf(source), '[ "/zvfs/lib/autoload.jsi" ]\nindex\n1\n');
});

test("Sys loads on demand under both spellings, whatever is in the user's folders", () => {
  const files = { 'Module.jsi': "throw 'the wrong one';" };
  assert.throws(() => withPackages(files, 'Jsi_Module([]);'), /name a module/);
  assert.throws(() => withPackages(files, 'Module([]);'), /name a module/);
});

test('Jsi_AutoMake writes a stand-in that checks types and then loads the package', () => {
  const files = { 'Shapes.jsi': "var Shapes = {area: function (w:number, h:number=2):number { return w * h; }, sides: 4}; provide('Shapes');" };
  const standIn = withPackages(files, "puts(Jsi_AutoMake('Shapes'));");
  assert.equal(withPackages(files, `${standIn} puts(require().includes('Shapes'), Shapes.area(3), Shapes.sides);`), 'false 6 4\n');
  assert.throws(() => withPackages({}, `${standIn} Shapes.area('3');`), /type mismatch/);
});

test('Jsi_AutoMake knows the signatures of builtins', () => {
  assert.match(outputOf("puts(Jsi_AutoMake('JSON'));"), /^var JSON = \{\n {4}check: function\(str:string.*\):boolean \{ require\('JSON'\); return JSON\.check\.apply/);
});
