// The behaviour that Sqlite and MySql share. Each of their test files runs it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { streamsOf } from '../../support/examples.mjs';

const PETS = `db.eval("CREATE TABLE t(id INTEGER, name TEXT, kg DOUBLE); INSERT INTO t VALUES(1, 'Rex', 2.5), (2, 'Tom Cat', NULL)");`;
const mode = (options) => `${PETS} puts(db.query('SELECT * FROM t ORDER BY id', ${options}));`;

/** Rows of [title, source, what it prints or throws, what it writes to standard error]. */
const CASES = [
  ['rows', mode('{}'), '[ { id:1, kg:2.5, name:"Rex" }, { id:2, kg:null, name:"Tom Cat" } ]'],
  ['arrays', mode("{mode:'arrays', headers:true, limit:1}"), '[ [ "id", "name", "kg" ], [ 1, "Rex", 2.5 ] ]'],
  ['an array in IN gives its members', `${PETS} var of = {both:[2, 1], none:[]};
    for (var list of [of.both, [2], of.none]) puts(db.query('SELECT id FROM t WHERE id IN (?) AND id > ?', {values:[list, 0], mode:'array1d'}));
    puts(db.onecolumn('SELECT count(*) FROM t WHERE id NOT IN ($of(none)) AND id IN ( $of(both) )'));`, '[ 1, 2 ]\n[ 2 ]\n[]\n2'],
  ['an array in IN must be alone', `var of = {a:[1]}; try { db.query('SELECT 1 IN (2, $of(a))'); } catch (e) { puts(e); }`,
    '$of(a) is an array, so it must be alone in its IN (...)'],
  ['any value can be bound as JSON', `var of = {a:'12', b:null}; puts(db.query('SELECT $of(a:json), $of(b:json)', {mode:'list'}));`, '"12"|null'],
  ['blobs as bytes', `for (var mode of ['arrays', 'array1d']) puts(db.query("SELECT X'41'", {mode, blobs:'bytes'}).flat()[0][0]);`, '65\n65'],
  ['array1d', mode("{mode:'array1d'}"), '[ 1, "Rex", 2.5, 2, "Tom Cat", null ]'],
  ['list', mode("{mode:'list', header:true, nullvalue:'-'}"), 'id|name|kg\n1|Rex|2.5\n2|Tom Cat|-'],
  ['list with a separator', mode("{mode:'list', separator:', '}"), '1, Rex, 2.5\n2, Tom Cat, '],
  ['tabs', mode("{mode:'tabs', headers:true}"), 'id\tname\tkg\n1\tRex\t2.5\n2\tTom Cat\t'],
  ['csv', mode("{mode:'csv', headers:true}"), 'id,name,kg\n1,Rex,2.5\n2,"Tom Cat",""'],
  ['csv with bare nulls', mode("{mode:'csv', nullvalue:'', separator:';'}"), '1;Rex;2.5\n2;"Tom Cat";'],
  ['column', mode("{mode:'column', headers:true, width:[2, 5, 3]}"), 'id name  kg    \n-- ----- ---\n1  Rex   2.5\n2  Tom C    '],
  ['column without headers', mode("{mode:'column', limit:1}"), '1          Rex        2.5       '],
  ['line', mode("{mode:'line', limit:1}"), '   id = 1\n name = Rex\n   kg = 2.5'],
  ['html',
    mode("{mode:'html', headers:true, limit:1}"), '<TR><TH>id</TH><TH>name</TH><TH>kg</TH></TR>\n<TR><TD>1</TD><TD>Rex</TD><TD>2.5</TD></TR>'],
  ['json', mode("{mode:'json'}"), '[ {"id":1, "name":"Rex", "kg":2.5}, {"id":2, "name":"Tom Cat", "kg":null} ]'],
  ['json with headers', mode("{mode:'json', headers:true, limit:1}"), '[ ["id", "name", "kg"], [1, "Rex", 2.5] ]'],
  ['json2', mode("{mode:'json2', limit:1}"), '{ "names": [ "id", "name", "kg" ], "values": [ [1, "Rex", 2.5 ] ] } '],
  ['none', mode("{mode:'none'}"), 'undefined'],
  ['an unknown mode', mode("{mode:'xml'}"), /option "mode" must be one of rows, arrays/],
  ['a bad width', mode("{mode:'column', width:['wide']}"), /"width" must be an array of numbers/],
  ['JSON of no rows is still JSON',
    `${PETS} for (var mode of ['json', 'json2']) puts(JSON.parse(db.query('SELECT id FROM t WHERE 0', {mode})));`,
    '[]\n{ names:[ "id" ], values:[] }'],
  ['default options', `db.conf({queryOpts:{mode:'list'}}); puts(db.query('SELECT 1, 2')); db.query('SELECT 3 AS n', puts);`, '1|2\n{ n:3 }'],
  ['html, csv and json are escaped',
    `var s = '<a href="x">&,\\n'; for (var mode of ['html', 'csv', 'json']) puts(db.query('SELECT :s AS \`<"b,>\`', {mode, headers:true}));`,
    '<TR><TH>&lt;&quot;b,&gt;</TH></TR>\n<TR><TD>&lt;a href=&quot;x&quot;&gt;&amp;,\n</TD></TR>\n"<""b,>"\n"<a href=""x"">&,\n"\n' +
    '[ ["<\\"b,>"], ["<a href=\\"x\\">&,\\n"] ]'],
  ['noFormulas', `puts(db.query("SELECT '=1+1', -2", {mode:'csv', noFormulas:true}));`, `"'=1+1",-2`],
  ['insert output loads back unchanged',
    `db.eval('CREATE TABLE t(s TEXT, b BLOB, d DOUBLE, n BIGINT)');
     db.query('INSERT INTO t VALUES(?,?,?,?), (NULL,NULL,NULL,NULL)', ["it's \\\\'; \\0--", '\\udcff\\0', 0.1 + 0.2, 2n ** 62n]);
     var all = () => db.query('SELECT * FROM t', {mode:'json'}), before = all(), dump = db.query('SELECT * FROM t', {mode:'insert', table:'t'});
     db.eval('DELETE FROM t;' + dump); puts(all() === before, JSON.parse(before).length);`, 'true 2'],

  ['eval runs several statements and counts changes', `${PETS} puts(db.exec("SELECT ';'; -- ;\\n UPDATE t SET kg = 9;;"));`, '2'],
  ['eval names the line of a failure',
    `db.eval('SELECT 1;\\n\\nSELECT * FROM nothing_here');`, /error: .*nothing_here.* in statement at line 3$/],
  ['query runs several statements',
    `puts(db.query('CREATE TABLE t(a INT); INSERT INTO t VALUES(?); SELECT a + ? AS b FROM t', [1, 2]));`, '[ { b:3 } ]'],
  ['empty SQL', `puts(db.query(' -- nothing'), db.query('', {mode:'json'}), db.onecolumn(';'));`, '[] [  ] undefined'],
  ['onecolumn and exists', `${PETS} var id = 2;
    puts(db.onecolumn('SELECT name FROM t WHERE id = :id'), db.oncolumn('SELECT 1 FROM t WHERE 0'));
    puts(db.exists('SELECT NULL'), db.exists('SELECT 1 FROM t WHERE 0'));`, 'Tom Cat undefined\ntrue false'],
  ['retChanged', `${PETS} puts(db.query('DELETE FROM t WHERE id > 0', {retChanged:true}));`, '2'],
  ['complete', `puts(['SELECT 1;', 'SELECT 1', "SELECT ';", 'SELECT 1; -- x', '', 'SELECT 1; /*',
      'CREATE TRIGGER g AFTER INSERT ON t FOR EACH ROW BEGIN SELECT CASE 1 WHEN 1 THEN 2 END;',
      'CREATE TRIGGER g AFTER INSERT ON t FOR EACH ROW BEGIN SELECT 1; END;'].map((sql) => +db.complete(sql)).join());`, '10010001'],
  ['a changed table changes a kept query', `${PETS} var q = 'SELECT * FROM t WHERE id = 1'; db.query(q);
    db.eval('ALTER TABLE t RENAME COLUMN kg TO weight'); puts(db.query(q));`, '[ { id:1, name:"Rex", weight:2.5 } ]'],

  ['named binds see locals, closures and globals',
    `var g = 1; function f(p) { let c = 3; return (() => db.query('SELECT :g, @p, $c', {mode:'list', headers:true}))(); } puts(f('x'));`,
      ':g|@p|$c\n1|x|3'],
  ['paths', `var y = [{a:{b:4}}, 'z'], i = 0, o = {'a b':5};
    puts(db.query('SELECT $y(1), $y([i].a.b), $y(0.a.b), $o(["a b"])', {mode:'array1d'}));`, '[ "z", 4, 4, 5 ]'],
  ['no bind is found in a string, name or comment',
    `puts(db.query("SELECT ':a ''$b(c) ?' AS \`@d\` /* :e */ -- $f ?", {mode:'line'}));`, "   @d = :a '$b(c) ?"],
  ['a value is never SQL', `${PETS} var s = "'); DROP TABLE t; -- \\\\"; db.query('INSERT INTO t(id, name) VALUES(3, :s)');
    puts(db.onecolumn('SELECT name FROM t WHERE id = 3') === s);`, 'true'],
  ['values, paramVar and varName',
    `var v = [7]; puts([[5], {values:[6]}, {varName:'v'}, {paramVar:[8]}].map((o) => db.query('SELECT ? AS n', o)[0].n));`, '[ 5, 6, 7, 8 ]'],
  ['a bound LIMIT', `${PETS} puts(db.query('SELECT id FROM t ORDER BY id LIMIT ?', [1]));`, '[ { id:1 } ]'],
  ['? without values', `db.query('SELECT ?');`, /^\? bind without values for param 1$/],
  ['too few values', `db.query('SELECT ?, ?', [1]);`, /^array element 2 missing/],
  ['an unknown variable', `db.query('SELECT :nope');`, /^unknown bind param: :nope$/],
  ['an unknown member', `var o = {}; db.query('SELECT $o(a.b)');`, /^unknown bind param: \$o\(a\.b\)$/],
  ['a malformed path', `var o = {}; db.query('SELECT $o(a..b)');`, /^bad bind \$o\(a\.\.b\)/],
  ['undefined', `var u; db.query('SELECT :u');`, /^bind param must be string\/number\/bool\/null: :u$/],
  ['an object needs the $() form', `var o = {}; db.query('SELECT :o');`, /^bind param must be/],
  ['mapundef', `var u, o = {}; puts(db.query('SELECT :u, $o(a)', {mapundef:true, mode:'array1d'}));`, '[ null, null ]'],
  ['bindWarn', `puts(open({bindWarn:true}).onecolumn('SELECT :nope'));`, 'null', /warn: unknown bind param: :nope\n$/],
  ['types convert',
    `var o = {s:'12.5', n:3}; puts(db.query('SELECT $o(s:integer), $o(s:double), $o(n:string), $o(n:bool)', {mode:'array1d'}), o.s + 1);`,
    '[ 12, 12.5, "3", 1 ] 12.51'],
  ['what cannot be converted is NULL', `var x = ['bad']; puts(db.onecolumn('SELECT $x(0:number)'));`, 'null', /cannot be converted/],
  ['typeCheck error',
    `var x = ['bad']; db.query('SELECT $x(0:number)', {typeCheck:'error'});`, /^bind param "\$x\(0:number\)" type is not "number"$/],
  ['typeCheck warn',
    `var x = ['5']; puts(db.query('SELECT $x(0:integer) AS a', {typeCheck:'warn'}));`, '[ { a:"5" } ]', /warn: bind param .* type is not/],
  ['typeCheck disable', `var x = ['5']; puts(db.query('SELECT $x(0:integer) AS a', {typeCheck:'disable'}));`, '[ { a:"5" } ]'],
  ['an unknown type', `var x = [1]; db.query('SELECT $x(0:float)');`, /^bind type "float" is not one of: blob, bool/],

  ...['%s', '%v'].map((form) => [`${form} round trip`,
    `var o = {set:null, x:1.5, 'y z':'big', ok:false, tags:[1, {k:'b'}], n:2n ** 60n};
     db.query('CREATE TABLE t ${form}', 'o'); db.query('INSERT INTO t ${form}', {objName:'o'}); o.ok = true; o.x = 7;
     db.query("UPDATE t ${form} WHERE '%s' <> ''", {obj:{name:'o', skip:['x']}}); puts(db.query('SELECT * FROM t'));`,
    '[ { n:1152921504606846976, ok:true, set:null, tags:[ 1, { k:"b" } ], x:1.5, "y z":"big" } ]']),
  ['keys are never SQL', `var key = 'a\`"\\']); DROP TABLE t; --', o = {[key]:"'\\\\"};
    db.query('CREATE TABLE t %v', 'o'); db.query('INSERT INTO t %s', 'o'); puts(db.query('SELECT * FROM t')[0][key] === o[key]);`, 'true'],
  ['noJsonConv', `var o = {a:[1]}; db.query('CREATE TABLE t %s', 'o'); db.query('INSERT INTO t %s', 'o');
    db.conf({noJsonConv:true}); puts(typeof db.onecolumn('SELECT a FROM t'));`, 'string'],
  ['%s needs an object', `var o = 1; db.query('INSERT INTO t %s', 'o');`, /must be an Object: o$/],

  ['values come back as stored', `db.eval('CREATE TABLE t(n BIGINT, m BIGINT, d DOUBLE, s TEXT, b BLOB, e BLOB, z TEXT)');
    var bytes = '\\0\\udc80\\udcffé', sent = [-(2n ** 63n), 2 ** 53 - 1, 0.1 + 0.2, '🐈 é', bytes, '', null];
    db.query('INSERT INTO t VALUES(?,?,?,?,?,?,?)', sent);
    puts(db.query('SELECT * FROM t', {mode:'array1d'}).map((value, index) => +(value === sent[index])).join(), db.onecolumn('SELECT hex(b) FROM t'));`,
    '1111111 0080FFC3A9'],
  ['a Uint8Array is a blob', `puts(db.query('SELECT hex(?) AS h', [new Uint8Array([1, 2, 254]).subarray(1)]));`, '[ { h:"02FE" } ]'],
  ['a column may be called __proto__', `puts(Object.keys(db.query('SELECT 1 AS __proto__')[0]));`, '[ "__proto__" ]'],

  ['a callback stops on false alone',
    `${PETS} for (var r of [false, 0]) db.query('SELECT id FROM t ORDER BY id', (row) => (puts(row.id), r));`, '1\n1\n2'],
  ['a callback may write, and run its own query', `${PETS} var q = 'SELECT id FROM t WHERE id < 3 ORDER BY id';
    db.query(q, function (row) { db.query('INSERT INTO t(id) VALUES($row(id) + 10)'); puts(row.id, db.query(q).length); });
    puts(db.onecolumn('SELECT sum(id) FROM t'));`, '1 2\n2 2\n26'],
  ['a callback that throws leaves the connection usable',
    `${PETS} try { db.query('SELECT * FROM t', () => { throw {mine:1}; }); } catch (e) { puts(e); }
      puts(db.query('SELECT * FROM t').length);`, '{ mine:1 }\n2'],
  ['a callback may close the connection', `${PETS} db.query('SELECT * FROM t; SELECT 1', (row) => { puts(row.id); db.close(); });`, '1'],
  ['a callback takes only rows', `db.query('SELECT 1', {callback:puts, mode:'csv'});`, /^'mode' must be 'rows' with 'callback'$/],

  ['a transaction commits', `${PETS} db.transaction(() => { db.eval('DELETE FROM t'); puts(db.conf('inTransaction')); });
    puts(db.conf('inTransaction'), db.exists('SELECT 1 FROM t'));`, 'true\nfalse false'],
  ['a throw undoes only the innermost transaction', `${PETS} db.transaction(function () {
      db.eval('DELETE FROM t WHERE id = 1');
      try { db.transaction(function () { db.eval('DELETE FROM t'); throw 'inner'; }); } catch (e) { puts(e); }
    }); puts(db.query('SELECT id FROM t'));`, 'inner\n[ { id:2 } ]'],
  ['a transaction cannot be async', `${PETS} try { db.transaction(async () => db.eval('DELETE FROM t')); } catch (e) { puts(e); }
    puts(db.exists('SELECT 1 FROM t'));`, 'a transaction cannot wait: its callback must not be async\ntrue'],
  ['an unknown type of transaction', `db.transaction(puts, 'eager');`, /^transaction type "eager" is not one of: deferred/],

  ['the cache is bounded', `db.conf({maxStmts:2}); for (var n of [1, 2, 3, 1]) db.query('SELECT ' + n);
    puts(db.conf('numStmts')); db.conf({stmtCacheMax:0}); puts(db.conf('stmtCacheCnt'), db.onecolumn('SELECT 1'));`, '2\n0 1'],
  ['the cache drops the query that was used least recently', `db.conf({maxStmts:2});
    for (var n of [1, 2, 2, 1, 3]) db.query('SELECT ' + n);
    db.conf({debug:['prepare']}); for (n of [3, 1, 2]) puts(db.onecolumn('SELECT ' + n)); db.conf({debug:[]});`, '3\n1\n2',
    /^DEBUG: prepare cache-hit: SELECT 3\nDEBUG: prepare cache-hit: SELECT 1\nDEBUG: prepare new: SELECT 2\n$/],
  ['nocache and a leading semicolon', `db.query('SELECT 1', {nocache:true}); puts(db.onecolumn(';SELECT 2'), db.conf('numStmts'));`, '2 0'],
  ['debug', `db.conf({debug:['prepare', 'delete']}); db.query('SELECT 1'); puts(db.onecolumn('SELECT 1')); db.close();`, '1',
    /^DEBUG: prepare new: SELECT 1\nDEBUG: prepare cache-hit: SELECT 1\nDEBUG: delete\n$/],
  ['echo', `puts(db.query('SELECT 1', {echo:true}).length); db.conf({echo:true}); db.eval('SELECT 2');`, '1',
    /^main.jsi:1: info: SQL-ECHO: SELECT 1\nmain.jsi:1: info: SQL-EVAL: SELECT 2\n$/],
  ['noConfig', `open({noConfig:true}).conf({echo:true});`, /conf\(\) is disabled/],
  ['close', `db.close(); db.query('SELECT 1');`, /^#\w+ is closed$/],
  ['delete', `var same = db; delete db; same.eval('SELECT 1');`, /^#\w+ is closed$/],
];

/** `opener` gives the source of a function that takes options and opens a connection. */
export function testSharedBehaviour(opener, testOptions = {}) {
  for (const [title, source, expected, logged = /^$/] of CASES) {
    test(title, testOptions, () => {
      const run = () => streamsOf(`var open = ${opener()}, db = open({}); db.eval('DROP TABLE IF EXISTS t'); ${source}`);
      if (expected instanceof RegExp) return assert.throws(run, { message: expected });
      const { stdout, stderr } = run();
      assert.equal(stdout, `${expected}\n`);
      assert.match(stderr, logged);
    });
  }
}
