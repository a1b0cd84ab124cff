import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { after, before, describe, test } from 'node:test';
import { scriptsIn } from '../../support/scripts.mjs';
import { startMariaDb, withoutMariaDb } from './mariadb.mjs';

/** Each is one statement. */
const COMPOUND = [
  'CREATE PROCEDURE p(x INT) IF x > 0 THEN SELECT 1; ELSEIF (x < 0) THEN SELECT IF(x, 1, 2); ELSE SELECT 2; END IF',
  'CREATE PROCEDURE IF NOT EXISTS p(x DECIMAL(3, 1)) COMMENT "begin" WHILE x > 0 DO SET x = x - 1; END WHILE',
  'CREATE PROCEDURE p(x INT) again: REPEAT SET x = LENGTH(REPEAT("a", x)); UNTIL CASE WHEN x THEN 1 END END REPEAT again',
  'CREATE PROCEDURE p(x INT) CASE x WHEN 1 THEN DO 1; WHEN CASE x WHEN 2 THEN 3 END THEN BEGIN END; ELSE DO 2; END CASE',
  'CREATE PROCEDURE p() BEGIN SELECT 1 AS end; SELECT end, begin FROM t; l:LOOP LEAVE l; END LOOP; DROP TABLE IF EXISTS x; END',
  'CREATE PROCEDURE p() SELECT begin FROM t FOR UPDATE',
  `CREATE DEFINER = CURRENT_USER() PROCEDURE p() BEGIN DECLARE c CURSOR FOR SELECT 1;
    DECLARE EXIT HANDLER FOR SQLSTATE '23000', NOT FOUND BEGIN ROLLBACK; END; DECLARE EXIT HANDLER FOR 1051 SET @end = 1; END`,
  'CREATE FUNCTION f() RETURNS TEXT CHARACTER SET latin1 DETERMINISTIC IF 1 THEN RETURN "a"; ELSE RETURN "b"; END IF',
  'CREATE FUNCTION f() RETURNS INT DETERMINISTIC RETURN CASE WHEN 1 THEN IF(1, 2, 3) END',
  'CREATE TRIGGER g BEFORE INSERT ON t FOR EACH ROW IF NEW.end THEN SET NEW.begin = 1; END IF',
  'CREATE EVENT IF NOT EXISTS e ON SCHEDULE EVERY 1 DAY DO DELETE FROM t',
  'ALTER EVENT e DO BEGIN DELETE FROM t; DO 1; END',
  'BEGIN NOT ATOMIC FOR i IN 1..2 DO DO i; END FOR; END',
  'IF 1 THEN DO 1; END IF',
  'BEGIN',
  'ALTER TABLE t ADD event INT, ADD do INT',
];

describe('MySql statements', { skip: withoutMariaDb }, () => {
  let server;
  before(async () => {
    // A POSIX rule needs no zone files: it is Central European Time.
    process.env.TZ = 'CET-1CEST,M3.5.0,M10.5.0/3';
    server = await startMariaDb();
    delete process.env.TZ;
  });
  after(() => server?.stop());

  const run = (source, files, options = {}) =>
    scriptsIn(files).run(`var db = new MySql(${JSON.stringify({ ...server.login, ...options })});
      ['DROP DATABASE test', 'CREATE DATABASE test CHARACTER SET utf8mb4', 'USE test'].forEach((sql) => db.eval(sql)); ${source}`);

  test('a compound statement ends at its own last semicolon', () => {
    const printed = run(`db.eval('CREATE TABLE t(begin INT, end INT)');
      for (var sql of ${JSON.stringify(COMPOUND)}) {
        if (!db.complete(sql + ';')) puts('not closed:', sql);
        db.eval(sql + ';');
        ['DROP PROCEDURE IF EXISTS p', 'DROP FUNCTION IF EXISTS f'].forEach((each) => db.eval(each));
      }`, {}, { enableMulti: false });
    assert.equal(printed, '');
  });

  test('DELIMITER lasts to the next one', () => {
    const sql = `delimiter $$\r\nCREATE PROCEDURE a() BEGIN SELECT '$$'; END$$ -- $$\nDELIMITER //\nCREATE PROCEDURE b() DO 4/2//
      DELIMITER ;\nCREATE TABLE t(\ndelimiter INT); CALL b();`;
    assert.equal(run(`db.eval(${JSON.stringify(sql)}); puts(db.onecolumn('CALL a()'));`), '$$');
  });

  test("mysqldump's output loads, blobs and all", () => {
    const check = "puts(db.query('SELECT hex(a), b, f() FROM v', {mode:'list'}));";
    const before = run(`db.eval("CREATE TABLE t(a BLOB, b TEXT); CREATE VIEW v AS SELECT * FROM t;"
      + "CREATE FUNCTION f() RETURNS INT DETERMINISTIC BEGIN DO 1; RETURN 7; END;"
      + "CREATE TRIGGER g BEFORE INSERT ON t FOR EACH ROW BEGIN DO 1; SET NEW.b = CONCAT(NEW.b, '!'); END;"
      + "CREATE EVENT e ON SCHEDULE EVERY 1 DAY DO BEGIN DO 1; DO 2; END");
      db.query('INSERT INTO t VALUES(?, ?)', [Uint8Array.from({length:256}, (_, byte) => byte), "é🦀'; --"]); ${check}`);
    const { port, user, password } = server.login;
    const login = ['--no-defaults', '-h127.0.0.1', `-P${port}`, `-u${user}`, `-p${password}`];
    const dump = execFileSync('mariadb-dump', [...login, '--routines', '--events', 'test']);
    assert.equal(run(`db.eval(File.read('dump.sql')); ${check}`, { 'dump.sql': dump }), before);
  });

  test('RETURNING sets the counts', () => {
    const printed = run(`db.eval('CREATE TABLE t(id INT PRIMARY KEY AUTO_INCREMENT, n INT)');
      var counts = () => puts(db.lastRowid(), db.affectedRows());
      db.query('INSERT INTO t(n) VALUES(1), (2), (3) RETURNING n', {limit:1}); counts();
      db.eval('INSERT INTO t VALUES(9, 4) RETURNING id'); counts();
      puts(db.query('DELETE FROM t WHERE n < 3 RETURNING id', {retChanged:true})); counts();`);
    assert.equal(printed, '1 3\n9 1\n2\n9 2');
  });

  const WRITES = [
    'INSERT INTO t VALUES(1, :d, :d)',
    'INSERT IGNORE test.t(`wall`, AT, n) VALUES(:d, COALESCE(:d, NOW()), 1), (:d, :d, 2)',
    'REPLACE INTO t SET n = 1, at = :d, wall = :d',
    'INSERT INTO t(n, at, wall) SELECT 1, :d, :d FROM DUAL',
    'INSERT INTO t(n) VALUES(1), (1) ON DUPLICATE KEY UPDATE at = :d, wall = :d',
    'INSERT INTO t(n) VALUES(1); UPDATE t AS x SET x.at = CASE WHEN n = 1 THEN :d ELSE :d END, wall = IF(n = 1, :d, NULL)',
  ];
  const MATCHES = 'at = :d AND wall = :d AND :d <= x.at AND :d >= at AND at BETWEEN :d AND :d AND at IN (:d)'
    + ' AND at > :d - INTERVAL 1 SECOND AND (x.at, wall, 1) = (:d, :d, 1) AND UNIX_TIMESTAMP(at) = UNIX_TIMESTAMP(:d)';

  test('a Date is the same instant in a TIMESTAMP in any zone, and UTC in a DATETIME', () => {
    // Winter, summer, and both halves of the hour that comes twice.
    const times = [1700000000000, 1720000000000, 1729989000000, 1729992600000];
    const printed = run(`db.eval('CREATE TABLE t(n INT PRIMARY KEY, at TIMESTAMP NULL, wall DATETIME)');
      var checked = 0;
      for (var zone of ['+08:00', '-03:30', 'SYSTEM', '+00:00']) for (var time of ${JSON.stringify(times)}) {
        db.query('SET time_zone = :zone');
        var d = new Date(time), expected = time / 1000 + '|' + d.toISOString().slice(0, 19).replace('T', ' ') + '|' + zone;
        for (var sql of ${JSON.stringify(WRITES)}) {
          db.query('DELETE FROM t; ' + sql);
          var got = db.query('SELECT DISTINCT UNIX_TIMESTAMP(at), wall, @@time_zone FROM t', {mode:'list'});
          if (got === expected && db.exists('SELECT 1 FROM t x WHERE ${MATCHES}')) checked++;
          else puts(zone, sql, got, expected);
        }
      }
      puts(checked);`);
    assert.equal(printed, String(4 * times.length * WRITES.length));
  });

  test("a routine's parameters are told apart too, and a bind can say that it is for a TIMESTAMP", () => {
    const printed = run(`db.eval("SET time_zone = '+08:00'");
      db.eval('CREATE PROCEDURE p(wall DATETIME, at TIMESTAMP) SELECT wall, UNIX_TIMESTAMP(at)');
      var d = new Date(1700000000000), row = {d};
      for (var name of ['p', 'test.P']) puts(db.query('CALL ' + name + '(:d, :d)', {mode:'list'}));
      puts(db.onecolumn('SELECT HOUR($row(d:timestamp))'), db.onecolumn('SELECT HOUR(:d)'));`);
    assert.equal(printed, `${'2023-11-14 22:13:20|1700000000\n'.repeat(2)}6 22`);
  });

  test('a login plug-in that we lack is named', () => {
    const source = `db.eval("INSTALL SONAME 'auth_ed25519'; CREATE USER edward@'127.0.0.1' IDENTIFIED VIA ed25519 USING PASSWORD('x')");
      new MySql({port:${server.login.port}, user:'edward', password:'x'});`;
    assert.throws(() => run(source), /failed: the account logs in with client_ed25519, which is not supported/);
  });
});
