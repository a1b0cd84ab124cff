import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';
import { folderWith, jsish, root } from '../support/jsish.mjs';

/** A line that ends in `//! TEXT` gets one finding, which starts with TEXT. No other line gets any. */
const FILES = {
  'calls.jsi': `
    File.write('ran', '');
    function pad(text:string, width=8):string { return 1; } //! error: type mismatch returned from 'pad'
    pad('a'); pad('a', -1); pad(unknown, unknown); pad(...unknown);
    pad(); //! error: got 0 args, expected 1-2
    pad('a', 1, 2, ...unknown); //! error: got 3 args
    pad('a', \`wide\`); //! error: type mismatch for argument arg 2 'width': expected "number" but got "string"
    const arrow = (n:number) => n, plain = function (a) {};
    arrow(); [1].map(plain);
    arrow([]); //! error: type mismatch
    plain(); //! error: got 0 args
    function shadows(pad, File) { pad(); File.read(); }
    function loose() { return arguments; } loose(1);
    var changes = function (a) {}; changes = unknown; changes();
    with (unknown) pad();
    if (unknown) { function sleep(a, b) {} } sleep(1, 2);`,
  'builtins.jsi': `
    File.read(); //! error: got 0 args
    exec(1); //! error: type mismatch
    File.raed('a'); //! error: 'raed' sub-commands are
    File.mine = () => 1; File.mine(); File.other?.();
    File.glob('*', {rec:true, dir:unknown, [unknown]:1, ...unknown});
    File.glob('*', {recursive:true}); //! error: unknown option "recursive"
    File.glob('*', {max:1}); //! error: ambiguous option
    Interp.conf({subOpts:{dblPrec:'a'}}); //! error: option "dblPrec" must be an integer
    Interp.conf('nothing'); //! error: unknown option
    const db = new Sqlite(null, {readOnly:true}); //! error: unknown option "readOnly"
    db.query('', 'name'); db.query('', {mode:'csv'});
    db.query('', {mode:'cvs'}); //! error: option "mode" must be one of
    new WebSocket().conf({prot:1, pot:1}.x); new WebSocket('ws://127.0.0.1', []).addEventListener(); new File([], 'a');
    new Socket().conf({nothing:1}); //! error: unknown option`,
  'lib/Shapes.jsi': 'function area(side:number) {} var exit = 1; provide();',
  'lib/uses.jsi': `
    require('Shapes'); exit(1, 2, 3);
    area('wide'); //! error: type mismatch`,
  'standard.js': `
    function f(n:number) {} f(); parseInt(); console.profile(); [].slice(0, 1);
    f('a'); //! error: type mismatch
    File.read(); //! error: got 0 args`,
  'module.mjs': `import { exec } from './other.mjs'; export default await exec();`,
  'common.cjs': 'if (require.main !== module) return; exec(); //! error: got 0 args',
  'typed.ts': `import type { A } from './a'; const a: A = File.read('a' as string, {zz:1}); //! error: unknown option`,
  'typed.d.ts': 'export const a: number;',
  'old.js': `var s = 'a //! error: Unterminated string constant; if this is a Jsi script\nb';`,
  'broken.jsi': '\nvar = 1; //! error: Unexpected token',
  'node_modules/skipped.js': 'var = 1;',
  'notes/old.jsi': String.raw`
    var list = [1], o = {a:1}, u, boxed = new String('a');
    list.slice(1); 'ab'.slice(0, 1); /[^\]]/; /[^]*\]/; /[^a]/;
    list.slice(0, 1); //! note: slice
    o.length; //! note: an object has no length
    /[^]]/; //! note: the first ]
    /[^a]+/m; //! note: a negated class
    /\<a/; //! note: \< and
    boxed === 'a'; //! note: === compares
    u++; //! note: ++ of undefined
    parseInt('016'); //! note: parseInt
    'a'.replace(/a/, '$0'); //! note: $0
    function f() { try { return 1; } finally {} } //! note: finally runs
    function g() { try { noOp(function () { return; }); } finally {} }
    if (u) { let inner = 1; }
    inner; //! note: inner is declared only
    if (u) continue; //! note: this continue`,
  'notes/template.jsi': 'puts(`${1}`); //! note: ${...}',
  'notes/new.jsi': 'const [a] = [1].slice(0, 1); puts(`${a}`);',
};

const cwd = folderWith(FILES);
const all = jsish(['--check', '.'], { cwd });

for (const [name, text] of Object.entries(FILES)) {
  test(name, () => {
    const expected = text.split('\n').flatMap((line, index) =>
      (line.includes('//! ') ? `${index + 1} ${line.split('//! ')[1]}` : []));
    const found = all.stdout.split('\n').filter((line) => line.startsWith(`${name}:`))
      .map((line, index) => line.replace(/^.*?:(\d+):\d+:/, '$1').slice(0, expected[index]?.length));
    assert.deepEqual(found, expected);
  });
}

test('an error gives status 1 and its column, and nothing runs', () => {
  assert.deepEqual([all.status, all.stderr, readdirSync(cwd).includes('ran')], [1, '', false]);
  assert.match(all.stdout, /^common\.cjs:1:38: error: /m);
  assert.match(all.stdout, /^calls\.jsi:7:14: error: /m);
});

test('notes alone give status 0', () => assert.equal(jsish(['--check', 'notes'], { cwd }).status, 0));

test('a missing file, or none, is an error', () => {
  for (const [args, message] of [[['nothing'], /no such file/], [[], /takes files/],
    [['-e', 'puts(1)', 'notes'], /runs nothing/]]) {
    const { status, stdout, stderr } = jsish(['--check', ...args], { cwd });
    assert.deepEqual([status, stdout], [1, '']);
    assert.match(stderr, message);
  }
});

test('the functions of a large file are checked too', () => {
  const large = folderWith({ 'large.jsi': `/*${' '.repeat(600_000)}*/\nfunction f(n:number) { f('a'); }` });
  assert.match(jsish(['--check', 'large.jsi'], { cwd: large }).stdout, /^large.jsi:2:26: error: type mismatch/);
});

test('it is silent on Sys and the examples', () => {
  const { status, stdout, stderr } = jsish(['--check', 'lib', 'docs/examples'], { cwd: root });
  assert.deepEqual([status, stdout + stderr], [0, '']);
});
