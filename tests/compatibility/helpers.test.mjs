// The Jsi_* helpers.
import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { examples, streamsOf } from '../support/examples.mjs';
import { runScript } from '../support/jsish.mjs';

const TABLE = `var table = [['add', function (a, b) { return a + b; }, 'Add two'], ['addAll', () => 'all', 'Add all'], ['list', () => 'listed']];`;
const DB = 'var db = new Sqlite();';

examples([
  ['require gives them', 'require("Jsish"); puts(typeof Jsi_CmdTable, typeof Jsi_Opts, typeof Jsi_Main)',
    'function function function'],
  ["and keeps the script's own", 'function Jsi_Conf() { return 1; } require("Jsish"); puts(Jsi_Conf())', '1'],
  ['a command by its name or its start',
    `${TABLE} puts(Jsi_CmdTable(['add', 1, 2], table), Jsi_CmdTable(['l'], table))`, '3 listed'],
  ['a table may be an object', `puts(Jsi_CmdTable(['g'], {go:[() => 'gone', '']}))`, 'gone'],
  ['an ambiguous command lists them', `${TABLE} Jsi_CmdTable(['a'], table)`,
    /^ambiguous command "a".*\n {2}add {4}- Add two\n/],
  ['so does none', `${TABLE} Jsi_CmdTable([], table)`, /^name a command/],
  ['Jsi_Conf takes an object', 'puts(Jsi_Conf({a:0, b:"x"}, {b:"old", c:1}, {a:"2"}))', '{ a:2, b:"x", c:1 }'],
  ['or switches', 'puts(Jsi_Opts({a:0, b:false}, {}, ["-b", "true"]))', '{ a:0, b:true }'],
  ['and refuses an unknown one', 'Jsi_Conf({a:0}, {}, {z:1})', /Unknown option: "z"/],
  ['or a wrong type', 'Jsi_Conf({a:0}, {}, {a:"x"})', /type mismatch for 'a'/],
  ['Jsi_Main runs a module', 'function m(a, c) { return [a, c]; } puts(Jsi_Main("m", ["-n", "1", "x"]))',
    '[ [ "x" ], { n:1 } ]'],
  [
    'Jsi_SqlValues binds each member',
    `${DB} var o = {b:'x', 'a z':1}; puts(Jsi_SqlValues('o', {b:1, a:2}), db.query(Jsi_SqlValues('o', o), {mode:'list'}))`,
    'VALUES($o(a),$o(b)) 1|x',
  ],
  [
    'Jsi_TableObj makes a table, leaves it, and widens it',
    `${DB} puts(Jsi_TableObj(db, 'a "t"', {id:1}), Jsi_TableObj(db, 'a "t"', {ID:1}));
     db.eval('INSERT INTO "a ""t""" VALUES(5)');
     puts(Jsi_TableObj(db, 'a "t"', {id:1, name:'(x)'}), db.query('SELECT * FROM "a ""t"""'))`,
    'true true\nfalse [ { id:5, name:"(x)" } ]',
  ],
  ['noCreate', `${DB} Jsi_TableObj(db, 't', {a:1}, {noCreate:true}); puts(db.query('SELECT * FROM sqlite_master'))`,
    '[]'],
]);

test('Jsi_TableObj never drops a column', () => {
  const { stdout, stderr } = streamsOf(`${DB} db.eval('CREATE TABLE t(a, b)');
    puts(Jsi_TableObj(db, 't', {a:1, c:1}), db.onecolumn('SELECT sql FROM sqlite_master'))`);
  assert.match(stdout + stderr, /the object has no b/);
  assert.match(stdout, /false CREATE TABLE t\(a, b\)/);
});

test('Jsi_CopyDir copies every file, and nothing if it would replace one', () => {
  const files = { 'a/.hidden': 'h', 'a/s/f.txt': 'f', 'c/s/f.txt': 'kept' };
  const { cwd,
    stderr } = runScript(`Jsi_CopyDir('a', 'b/new'); Jsi_CopyDir('a', 'd', {pattern:'*.txt'}); Jsi_CopyDir('a', 'c');`,
      { files });
  const listed = (name) => readdirSync(join(cwd, name), { recursive: true }).sort();
  assert.deepEqual([listed('b/new'), listed('c'), listed('d')],
    [['.hidden', 's', 's/f.txt'], ['s', 's/f.txt'], ['s', 's/f.txt']]);
  assert.match(stderr, /"c\/s\/f.txt": it already exists/);
  assert.equal(readFileSync(join(cwd, 'c/s/f.txt'), 'utf8'), 'kept');
});

test('Jsi_AutoPkg, Jsi_LogFile and Jsi_Run work from the calling file', () => {
  const source = `function main(args, conf) { Jsi_AutoPkg('greet', 'pkgs'); Jsi_LogFile('log'); LogWarn('noted'); return greet(args[0]); }
    puts(Jsi_Run());`;
  const files = { 'pkgs/greet.jsi': 'function greet(name) { return "hi " + name; } provide(greet);', log: 'before\n' };
  const { cwd, stdout, stderr } = runScript(source, { files, args: ['you'] });
  assert.equal(stdout + stderr, 'hi you\n');
  assert.match(readFileSync(join(cwd, 'log'), 'utf8'), /^before\n.*noted/);
});
