// What Jsi 3.5 lets pass and JavaScript does not.
import { examples } from '../support/examples.mjs';
import { folderWith } from '../support/jsish.mjs';

const folder = folderWith({ 'lock.conf': '{ noEv:true }' });

examples([
  ['an option may be shortened', 'puts(new Sqlite(null, {noJson:true}).conf("noJsonC"))', 'true'],
  ['so may one in a group', 'Interp.conf({subO:{dblP:3}}); puts(Math.PI, Interp.conf("subO.dblP"))', '3.14 3'],
  ['a whole name wins over a longer one', 'puts(new Sqlite().query("SELECT 1 a", {obj:{}, mode:"list"}))', '1'],
  ['a name and its alias are one option', 'puts(new Sqlite().query("SELECT 1 a", {head:true, mo:"list"}))', 'a\n1'],
  ['a start that two options share is refused', 'File.glob("*", {max:1})', /"max": it could be maxDepth or maxDiscard/],
  ['an empty name is unknown', 'File.glob("*", {"":1})', /unknown option ""/],
  ['a shortened callback takes rows', 'new Sqlite(null, {queryOpts:{mode:"csv"}}).query("SELECT 1 a", {call:puts})',
    '{ a:1 }'],
  ['a child takes shortened names', 'puts(new Interp({isS:true, noNet:false}).conf("noNetwork"))', 'false'],
  ['a conf file wins however it is spelled',
    `new Interp({confF:'${folder}/lock.conf', noEval:false}).eval('eval("1")')`, /noEval/],

  ['a stray continue is harmless until reached', 'switch (1) { case 1: puts("one"); break; default: continue; }',
    'one'],
  ['a stray continue fails when reached', 'switch (1) { default: continue; }', /continue outside a loop/],
  ['it does not reach the loop of a caller', 'for (;;) (function () { break; })();', /break outside a loop/],
  ['a label still works without a loop', 'out: { puts(1); break out; }', '1'],
  ['a missing label is a syntax error', 'if (false) continue nowhere;', /Unsyntactic continue/],

  ['spare commas in an object', 'puts({a:1, , b:2}, {, a:1}, {a:1,,})', '{ a:1, b:2 } { a:1 } { a:1 }'],

  ['repeats may be stacked', 'puts("aab".match(/a*+b/), "abab".match(/(ab)?+/), /^a++$/.test(""))',
    '[ "aab" ] [ "abab", "ab" ] false'],
  ['so may counts', 'puts("aaaaaaa".match(/a{2}{3}/), "xyxyxyxyx".match(/(?:x[y]){2}+/))',
    '[ "aaaaaa" ] [ "xyxyxyxy" ]'],
  ['in RegExp too, and with named classes', 'puts(RegExp("^[[:digit:]]*+$").test("12"))', 'true'],
  ['stacked repeats fail in linear time', 'puts(/^a*+$/.test("a".repeat(5000) + "b"))', 'false'],
  ['valid patterns are untouched', String.raw`puts(/[*+]\*+a*?/.source, /\u{61}+/u.test("a"))`,
    String.raw`[*+]\*+a*? true`],

  ['whole numbers print in full', 'puts(2 ** 53 + 2, [-(2 ** 63)], 2 ** 63)',
    '9007199254740994 [ -9223372036854775808 ] 9.22337203685478e+18'],

  ["a script's package takes the place of ours",
    'require("Zip"); provide("Zip", 7); provide("Jsish", 3); puts(require("Zip"), require("Jsish"))', '7 3'],
  [
    "a script's Vfs type hides ours until it is forgotten",
    `Vfs.type('sqlar', {callback:(op) => (op === 'list' ? [{file:'f', data:'mine'}] : {})});
     puts(File.read(Vfs.mount('sqlar', 'none') + '/f'), Vfs.type());
     Vfs.type('sqlar', null);
     puts(Vfs.type('sqlar').callback);`,
    'mine [ "fossil", "sqlar", "zip" ]\nnull',
  ],
  ['conf.info names the library',
    'puts(require("Sqlite", 0).conf.info.libVer === new Sqlite().onecolumn("SELECT sqlite_version()"))', 'true'],
  [
    'each builtin package has it',
    String.raw`puts(['MySql', 'Socket', 'WebSocket'].map((name) => /^\d+\.\d/.test(require(name, 0).conf.info.libVer)))`,
    '[ true, true, true ]',
  ],
  ['status counts objects', 'new Sqlite(); new Sqlite().close(); puts(require("Sqlite", 0).status)',
    '{ activeCnt:1, newCnt:2 }'],
]);

examples(
  [
    ['standard code has no stray continue', 'if (false) continue;', /Unsyntactic/],
    ['nor spare commas', '({a:1, , b:2})', /Unexpected token/],
    ['nor stacked repeats', '/a*+/', /Nothing to repeat/],
  ],
  { name: 'main.js' },
);
