import assert from 'node:assert/strict';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { outputOf } from '../../support/interp.mjs';
import { folderWith, jsish, root, runScript } from '../../support/jsish.mjs';

const JOINER = `function add(args, conf) {
  var self = {};
  parseOpts(self, {start:0, name:''}, conf);
  LogDebug('Starting', args);
  return self.name + args.slice(self.start).join(', ');
}
runModule(add);`;

const COMMENTED = `function add(args:array, conf:object=void) {
  var options = { // Join the words.
    start:0,  // How many to skip.
    name:'//', // What goes first.
    plain:true,
  };
  parseOpts({}, options, conf);
}
runModule(add);`;

const runAdd = (source, ...args) => runScript(source, { name: 'add.jsi', args });

/** What a module with these options makes of these words. */
const parsed = (options, ...words) => outputOf(`
  function m(args, conf) { return [parseOpts({}, ${options}, conf), args]; }
  try { puts(runModule(m, ${JSON.stringify(words)})); } catch (error) { puts(error); }`).trim();

test('-m runs the function that is named after a file, once', () => {
  const bare = "function add(args) { return args.join(', '); }";
  for (const source of [bare, `${bare} runModule(add);`, `${bare} module(add);`]) {
    assert.equal(jsish(['-m', 'add.jsi', 'x', 'y'], { cwd: folderWith({ 'add.jsi': source }) }).stdout, 'x, y\n');
  }
});

test('-m says what is wrong, without a place in Sys', () => {
  const cwd = folderWith({ 'empty.jsi': '' });
  assert.equal(jsish(['-m', 'empty.jsi'], { cwd }).stderr, 'error: "empty.jsi" is not a module: it has no function named empty\n');
  assert.match(jsish(['-m', 'absent'], { cwd }).stderr, /^error: failed require\('absent'\)/);
  assert.equal(jsish(['-m'], { cwd }).status, 1);
});

test('runModule passes leading switches and prints the result', () => {
  assert.equal(runAdd(JOINER, '-name', 'Pets: ', '-start', '1', 'a', 'b', 'c').stdout, 'Pets: b, c\n');
});

test('a result that the script uses is not printed as well', () => {
  assert.equal(runAdd("function add(args) { return 'once'; } if (isMain()) { puts(runModule(add)); }").stdout, 'once\n');
  assert.equal(runAdd("function add(args) { return 'by file'; } runModule();").stdout, 'by file\n');
});

test('switches take the type of their option', () => {
  assert.equal(parsed("{s:'', t:'', n:0, b:false}", '-s', '007', '-t', 'true', '--n', '-1.5', '-b', '1'), '[ { b:true, n:-1.5, s:"007", t:"true" }, [] ]');
  assert.equal(parsed('{a:[], j:[], o:{}, x:null}', '-a', 'p,q', '-j', '[1]', '-o', '{k:2}', '-x', '3'), '[ { a:[ "p", "q" ], j:[ 1 ], o:{ k:2 }, x:3 }, [] ]');
  assert.equal(parsed('{n:0}', '--', '-n', '1'), '[ { n:0 }, [ "-n", "1" ] ]');
  assert.equal(parsed('{n:0}', '-5', '-n'), '[ { n:0 }, [ "-5", "-n" ] ]');
});

test('bad switches are refused', () => {
  assert.equal(parsed('{b:0, a:0}', '-c', '1'), 'Unknown option: "c" is not one of: a, b');
  assert.equal(parsed('{a:0}', '-__proto__', '1'), 'Unknown option: "__proto__" is not one of: a');
  assert.equal(parsed('{n:0}', '-n', ''), `type mismatch for 'n': "" is not a number`);
  assert.match(parsed('{b:false}', '-b', 'file.txt'), /write -b true or -b false/);
  assert.match(parsed('{n:0}', '-n'), /^missing argument: -n/);
  assert.match(parsed('{o:{}}', '-o', '{'), /^bad value for 'o'/);
  assert.throws(() => outputOf("parseOpts({}, {s:''}, {s:1});"), /type mismatch for 's': 'number' is not a string/);
  assert.throws(() => outputOf("parseOpts({}, {s:''}, {s:undefined});"), /value undefined for arg: 's'/);
});

test('-h names the options when they have no comments', () => {
  const { stdout, status } = runAdd(JOINER, '-h');
  assert.match(stdout, /add\.jsi:3: help: \.\.\.\nOptions are:\n {4}-name -start\nUse --help for long help\.\n$/);
  assert.equal(status, 0);
  assert.match(runAdd(JOINER, '--help').stdout, /-start +0\n/);
});

test('help comes from the comments of the options', () => {
  for (const flag of ['-h', '--help']) {
    assert.deepEqual(runAdd(COMMENTED, flag).stdout.split('\n').slice(1, 6), [
      'Join the words.', 'Options are:', '    -name   "//"  // What goes first.', '    -plain  true', '    -start  0     // How many to skip.',
    ]);
  }
});

test('-Debug turns on LogDebug', () => {
  const logged = (...args) => Object.values(runAdd(JOINER, ...args).output).join('');
  assert.match(logged('-Debug', 'true', 'a', 'b'), /"DEBUG: Starting \[ "a", "b" \]", add\.jsi:4, add\(\)/);
  assert.doesNotMatch(logged('-Trace', 'true', 'a'), /DEBUG/);
  const cwd = folderWith({ 'add.jsi': JOINER });
  assert.doesNotMatch(jsish(['--I', 'log=debug', 'add.jsi', '-Debug', 'false'], { cwd }).output.join(''), /DEBUG/);
});

test('a module can hand back its own state to a script', () => {
  const sizes = `require('Sys');
    function sizes(names:array|string=void, conf:object=void) {
      var self = {total:0};
      parseOpts(self, {max:10}, conf);
      self.add = function (list:array|string) { [list].flat().slice(0, self.max).forEach((name) => self.total += File.size(name)); return self.total; };
      return names ? self.add(names) : self;
    }
    provide('sizes');
    if (isMain()) puts(runModule(sizes));`;
  const files = { 'sizes.jsi': sizes, a: '1', b: '22' };
  const { stdout, cwd } = runScript("require('sizes'); var s = sizes(); s.add('b'); s.add(['a', 'b']); puts(s.total);", { files });
  assert.equal(stdout, '5\n');
  assert.equal(jsish(['sizes.jsi', '-max', '1', 'a', 'b'], { cwd }).stdout, '1\n');
});

test('moduleOpts finds conf by itself, and freezes self', () => {
  const module = 'function m(args, ...) { return moduleOpts({a:1}, {own:0}); }';
  assert.equal(outputOf(`${module} puts(m([], {a:2}), runModule(m, ['-a', '3']));`), '{ a:2, own:0 } { a:3, own:0 }\n');
  assert.throws(() => outputOf(`${module} m([]).typo;`), /object freeze: read undefined "typo"/);
  assert.throws(() => outputOf('getOpts({a:1}, {a:2}).typo = 1;'), /object freeze: attempted assign "typo"/);
  assert.equal(outputOf(`${module} provide(m, 1, {nofreeze:true}); puts(m([]).typo);`), 'undefined\n');
});

test('with the exit option a returned number is the exit code', () => {
  const { status, stdout } = runAdd('function add(args, conf) { return 7; } module(add, 1, {exit:true});');
  assert.deepEqual([status, stdout], [7, '']);
});

test('-create writes a module that runs, and overwrites nothing', () => {
  const cwd = folderWith();
  assert.equal(jsish(['-m', '-create', 'tool.jsi'], { cwd }).stdout, 'Created tool.jsi\n');
  assert.ok(statSync(join(cwd, 'tool.jsi')).mode & 0o100);
  assert.match(jsish(['tool.jsi', '-Debug', 'true'], { cwd }).output.join(''), /DEBUG: Starting.*DEBUG: Done/s);
  assert.match(jsish(['-m', 'tool', '-h'], { cwd }).stdout, /-rootdir/);
  assert.equal(jsish(['-m', '-create', 'tool.jsi', '-web', 'true'], { cwd }).stderr, 'error: "tool.jsi" exists already\n');
  assert.match(jsish(['-m', '-create', 'my-tool.jsi'], { cwd }).stderr, /cannot name a module/);
});

test('the example of the manual gives what the manual says', () => {
  const cwd = join(root, 'docs/examples/modules');
  const rows = [...readFileSync(join(root, 'docs/modules.md'), 'utf8').matchAll(/^\| `jsish (.*)` \| `(.*)` \|$/gm)];
  assert.equal(rows.length, 3);
  for (const [, command, result] of rows) {
    const words = command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
    assert.equal(jsish(words, { cwd }).stdout, `${result}\n`);
  }
});

test("a boolean switch of Sys needs no value, but a user's module's does", () => {
  const cwd = folderWith({ 't.jsi': 'puts(1);', 'm.jsi': 'function m(args, conf) { parseOpts({}, {quiet:false}, conf); }' });
  assert.equal(jsish(['-u', '-update', '-context', '2', 't.jsi'], { cwd }).status, 0);
  assert.match(readFileSync(join(cwd, 't.jsi'), 'utf8'), /=!EXPECTSTART!=\n1\n/);
  assert.match(jsish(['-m', 'm.jsi', '-quiet', 'file'], { cwd }).stderr, /write -quiet true or -quiet false/);
});
