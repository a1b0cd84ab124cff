import { describe } from 'node:test';
import { examples } from '../../support/examples.mjs';
import { testSharedBehaviour } from './both-drivers.mjs';

describe('as on MySql', () => testSharedBehaviour(() => '(options) => new Sqlite(null, options)'));

const withDatabase = (rows) => examples(rows.map(([title, source, expected]) => [title, `var db = new Sqlite(); ${source}`, expected]));

describe('values', () => withDatabase([
  ['whole numbers bind as integers unless forceInt is off',
    `var q = 'SELECT typeof(?) AS t'; puts(db.query(q, [44])); db.conf({forceInt:false}); puts(db.query(q, [44]));`,
      '[ { t:"integer" } ]\n[ { t:"real" } ]'],
  ['numbered binds', `puts(db.query('SELECT ?2, ?1, ?', {values:[1, 2, 3], mode:'list'}));`, '2|1|3'],
  ['dates are milliseconds',
    `var o = {d:new Date(86400000)}; puts(db.query('SELECT $o(d), $o(d:timestamp)', {mode:'list'}));`, '86400000|86400000'],
  ['the blob type', `var o = {s:'abc'}; puts(db.onecolumn('SELECT typeof($o(s:blob))'));`, 'blob'],
  ['a BigInt past 64 bits', `db.query('SELECT ?', [2n ** 64n]);`, /too big/],
  ['insert keeps a whole REAL real', `puts(db.query('SELECT 3.0, 3, -9e999', {mode:'insert'}));`, 'INSERT INTO "table" VALUES(3.0,3,-9e999);\n'],
  ['exact rows',
    `puts(db.query('SELECT ? AS a, ? AS a, ?, typeof(?2)', {exact:true, values:[1n, 1, new Uint8Array([9])]})[0].map((v) => v.constructor.name + v));`,
    '[ "BigInt1", "Number1", "Uint8Array9", "Stringreal" ]'],
  ['exact headers come without rows', `puts(db.query('SELECT 1 AS a, 2 AS a WHERE 0', {exact:true, headers:true}));`, '[ [ "a", "a" ] ]'],
  ['exact reads no variables', `var x = 1; db.query('SELECT :x', {exact:true});`, /^no value for :x/],
  ['eval binds nothing', `var x = 1; db.eval('SELECT :x');`, /eval does not bind :x/],
  ['RETURNING',
    `db.eval('CREATE TABLE t(a)'); puts(db.onecolumn('INSERT INTO t VALUES(1), (2) RETURNING a'), db.query('SELECT * FROM t').length);`, '1 2'],
  ['counts', `db.eval('CREATE TABLE t(a); INSERT INTO t(rowid) VALUES(1), (9007199254740993); DELETE FROM t WHERE rowid = 1');
    puts(db.conf('changeCnt'), db.conf('changeCntAll'), db.conf('lastInsertId'));`, '1 3 9007199254740993'],
  ['errorCode',
    `db.eval('CREATE TABLE t(a UNIQUE)'); try { db.query('INSERT INTO t VALUES(1), (1)'); } catch (e) { puts(e); } puts(db.conf('errorCode'));`,
    'UNIQUE constraint failed: t.a\n19'],
  ['foreign keys are off until asked for',
    `var q = 'PRAGMA foreign_keys'; puts(db.onecolumn(q)); db.query(q + ' = ON'); puts(db.onecolumn(q));`, '0\n1'],
]));

describe('object binds', () => withDatabase([
  ['%s',
    `var o = {set:null, x:1, z:false, rowid:3}; for (var verb of ['CREATE TABLE', 'INSERT INTO'])
      puts(db.query(verb + ' t %s', {obj:{name:'o', getSql:true}}));`,
    "CREATE TABLE t ('set' TEXT,x NUMERIC,z BOOLEAN) \nINSERT INTO t ('set',x,z)  VALUES($o(set),$o(x),$o(z))"],
  ['%v', `var o = {n:null, s:'a'}; for (var more of [{}, {noChecks:true, noDefaults:true}, {noTypes:true, defaultNull:true}])
    puts(db.query('CREATE TABLE t %v', {obj:{name:'o', getSql:true, ...more}}));`,
  "CREATE TABLE t ([n] DEFAULT NULL, [s] TEXT DEFAULT 'a' CONSTRAINT 's Invalid' CHECK(typeof(s) == 'text')) \n" +
    'CREATE TABLE t ([n], [s] TEXT) \nCREATE TABLE t ([n] DEFAULT NULL, [s] DEFAULT NULL) '],
  ['%v checks types',
    `var o = {x:1}; db.query('CREATE TABLE t %v', 'o'); o.x = 'one'; db.query('INSERT INTO t %v', 'o');`, /CHECK constraint failed: x Invalid/],
]));

const TABLE = `db.eval('CREATE TABLE t(a, b); INSERT INTO t VALUES("a", "it\\'s ""b""")');`;

describe('double-quoted strings', () => withDatabase([
  ['are strings where they name no column', `${TABLE} puts(db.query('SELECT "a", "c", "b" FROM t WHERE a = "a"', {mode:'list', headers:true}));`,
    'a|"c"|b\na|c|it\'s "b"'],
  ['may be both in one statement', `${TABLE} puts(db.query('SELECT "b", (SELECT length("b") FROM t), "b"', {mode:'list'}));`, 'b|8|b'],
  ['become columns when the table gains one', `${TABLE} var q = 'SELECT "c" FROM t';
    puts(db.onecolumn(q)); db.eval('ALTER TABLE t ADD c DEFAULT 5'); puts(db.onecolumn(q));`, 'c\n5'],
  ['in checks',
    `db.eval('CREATE TABLE t(a CHECK(a <> "no")); INSERT INTO t VALUES("yes"), ("upper"("x")), ("no")');`, /CHECK constraint failed/],
  ['in views of views', `${TABLE} db.eval('CREATE VIEW v AS SELECT a, "x" AS x FROM t; CREATE VIEW w AS SELECT "x" || "y" AS z FROM v');
    puts(db.onecolumn('SELECT z FROM main.w'), db.onecolumn('SELECT sql FROM sqlite_schema WHERE name = "v"'));`,
      'xy CREATE VIEW v AS SELECT a, "x" AS x FROM t'],
  ['in triggers, through rollbacks and changes of schema', `${TABLE}
    db.eval('CREATE TABLE log(m); CREATE TRIGGER g AFTER UPDATE ON t BEGIN INSERT INTO log VALUES("was " || old."a"); END');
    var touch = () => db.query('UPDATE t SET a = a || 1');
    db.transaction(touch); db.eval('BEGIN; CREATE TABLE u(a)'); touch(); db.eval('ROLLBACK; VACUUM'); touch();
    puts(db.query('SELECT m FROM log', {mode:'array1d'}), db.exists('SELECT 1 FROM sqlite_schema WHERE name = "u"'));`, '[ "was a", "was a1" ] false'],
  ['do not stand in the way of ALTER TABLE', `${TABLE} db.eval('CREATE VIEW v AS SELECT "a" || "!" AS x FROM t');
    db.eval('CREATE TRIGGER g AFTER DELETE ON t BEGIN SELECT "gone"; END; BEGIN; ALTER TABLE t RENAME TO u; ROLLBACK; ALTER TABLE t RENAME a TO c');
    puts(db.onecolumn('SELECT x FROM v'), db.onecolumn('SELECT sql FROM sqlite_schema WHERE name = "v"'));`,
      `a! CREATE VIEW v AS SELECT "c" || '!' AS x FROM t`],
  ['do not hide a missing column', `${TABLE} db.query('SELECT t."c" FROM t');`, /^PREPARE: no such column: t\.c$/],
]));

describe('functions', () => withDatabase([
  ['func', `db.func('bar', function (n) { return n + '.000'; }); db.func('all_', (...args) => args); db.func('nothing_', () => {});
    puts(db.query("SELECT bar(1), all_(NULL, 2.5, x'41'), nothing_()", {mode:'list', nullvalue:'NULL'}));`, '1.000|[ null, 2.5, "A" ]|NULL'],
  ['arguments are counted', `db.func('one', (n) => n); db.query('SELECT one(1, 2)');`, /wrong number of arguments to function one/],
  ['what a function throws reaches the script',
    `db.func('bad', () => { throw [1]; }); try { db.query('SELECT bad()'); } catch (e) { puts(e); }`, '[ 1 ]'],
  ['a function cannot query its connection',
    `db.func('f', () => db.onecolumn('SELECT 1')); db.query('SELECT f()');`, /cannot use its own connection/],
  ['REGEXP', `puts(db.query("SELECT 'abc' REGEXP '^a.c', 'abc' REGEXP 'B', regexp('B', 'abc', 'i'), NULL REGEXP 'a'", {mode:'array1d'}));`,
    '[ 1, 0, 1, null ]'],
  ['a bad pattern', `db.query("SELECT 'a' REGEXP '('");`, /Invalid regular expression/],
  ['unixtime', `puts(db.onecolumn("SELECT unixtime('1970-01-02', '%Y-%m-%d', 1)"));`, '86400000'],
  ['interrupt', `db.query('VALUES(1), (2)', () => db.interrupt());`, /^interrupted$/],
]));

describe('hooks', () => withDatabase([
  ['onTrace and onProfile',
    `var x = "o'k"; db.conf({onTrace:(d, sql) => puts(d === db, sql), onProfile:(d, sql, ns) => puts(sql, ns > 0, d.onecolumn('SELECT 1'))});
    db.query('SELECT :x');`, "true SELECT 'o''k'\nSELECT :x true 1"],
  ['onCommit and onRollback', `db.eval('CREATE TABLE t(a UNIQUE)'); db.conf({onCommit:() => puts('commit'), onRollback:() => puts('rollback')});
    db.eval('INSERT INTO t VALUES(1); SELECT 1; BEGIN; DELETE FROM t; ROLLBACK'); db.transaction(() => db.eval('INSERT INTO t VALUES(2), (3)'));
    try { db.eval('INSERT INTO t VALUES(1)'); } catch (e) {}`, 'commit\nrollback\ncommit\nrollback'],
  ['onCommit can refuse', `db.eval('CREATE TABLE t(a)'); db.conf({onCommit:() => true});
    for (var sql of ['INSERT INTO t VALUES(1)', 'BEGIN; INSERT INTO t VALUES(1); COMMIT']) try { db.query(sql); } catch (e) { puts(e); }
    puts(db.exists('SELECT 1 FROM t'), db.conf('inTransaction'));`, `${'constraint failed: onCommit refused the commit\n'.repeat(2)}false false`],
  ...['onAuth', 'onBusy', 'onNeedCollate', 'onProgress', 'onUpdate', 'onWalHook'].map((hook) =>
    [`${hook} is refused`, `db.conf({${hook}:puts});`, new RegExp(`^option "${hook}" is not supported`)]),
  ['collate is refused', `db.collate('c', puts);`, /^collate is not supported/],
]));
