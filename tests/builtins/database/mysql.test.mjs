import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { outputOf } from '../../support/interp.mjs';
import { folderWith, jsish, root } from '../../support/jsish.mjs';
import { testSharedBehaviour } from './both-drivers.mjs';
import { freePort } from '../../support/network.mjs';
import { startMariaDb, withoutMariaDb } from './mariadb.mjs';

/** Makes NAME.pem and NAME.key for each of two authorities, and for a server and a client under the first. */
function certificates() {
  const cwd = folderWith({ 'trusted/.keep': '' });
  const make = (name, ...more) => execFileSync('openssl', ['req', '-x509', '-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:prime256v1', '-nodes',
    '-subj', `/CN=${name.replace('/', '-')}`, '-keyout', `${name}.key`, '-out', `${name}.pem`, ...more], { cwd, stdio: 'pipe' });
  const signed = ['-CA', 'trusted/ca.pem', '-CAkey', 'trusted/ca.key'];
  make('trusted/ca');
  make('stranger');
  make('server', ...signed, '-addext', 'subjectAltName=IP:127.0.0.1');
  make('client', ...signed);
  return cwd;
}

describe('MySql', { skip: withoutMariaDb }, () => {
  let server;
  let keys;
  before(async () => {
    keys = certificates();
    server = await startMariaDb([`--ssl-ca=${keys}/trusted/ca.pem`, `--ssl-cert=${keys}/server.pem`, `--ssl-key=${keys}/server.key`]);
  });
  after(() => server?.stop());

  const opener = () => `(options) => new MySql({...${JSON.stringify(server.login)}, ...options})`;
  const run = (source, settings) =>
    outputOf(`var open = ${opener()}, attempt = (f) => { try { return f(); } catch (e) { return e; } }; ${source}`, settings).trimEnd();
  const withDatabase = (source) => run(`var db = open({}); db.eval('DROP TABLE IF EXISTS t'); ${source}`);

  describe('as on Sqlite', () => testSharedBehaviour(opener));

  test('decimals, dates and other types come back as stored', () => {
    const printed = withDatabase(`db.eval("SET time_zone = '+09:00'");
      db.eval('CREATE TABLE t(a DECIMAL(30,4), b DATE, c DATETIME(6), d TIMESTAMP NULL, e TIME, f FLOAT, g BIGINT UNSIGNED, h BIT(9), i YEAR)');
      db.query('INSERT INTO t VALUES(?,?,?,?,?,?,?,?,?)',
        ['12345678901234567890.1200', '2024-02-29', '2024-03-31 02:30:00.000001', '2001-01-01 00:00:00', '-100:00:01', 0.1, 2n ** 64n - 1n, 257, 1999]);
      for (var sql of ['SELECT * FROM t', '/*!SELECT * FROM t*/']) puts(db.query(sql, {mode:'list'}));`);
    const row = '12345678901234567890.1200|2024-02-29|2024-03-31 02:30:00.000001|2001-01-01 00:00:00|-100:00:01|0.1|18446744073709551615|257|1999';
    assert.equal(printed, `${row}\n${row}`);
  });

  test('times are bound in UTC', () => {
    const printed = withDatabase(`var o = {d:new Date(86400500), n:3600000}; puts(db.query('SELECT $o(d), $o(n:date), $o(n:time)', {mode:'list'}));`);
    assert.equal(printed, '1970-01-02 00:00:00.500|1970-01-01|01:00:00.000');
  });

  test("the server's variables, comments and escapes are not binds", () => {
    const printed = withDatabase(`db.eval('SET @v = 5'); var v = 1;
      puts(db.query('SELECT @v + ?', {noNamedParams:true, values:[1], mode:'list'}), db.query('SELECT @v + ?', {values:[1], mode:'list'}));
      puts(db.query("SELECT @@autocommit, 'a\\\\':b', 3--:v # :c", {mode:'list'}));
      db.eval("SET sql_mode = 'NO_BACKSLASH_ESCAPES'"); puts(db.query("SELECT '\\\\', :v", {mode:'list'}));`);
    assert.equal(printed, "6 2\n1|a':b|4\n\\|1");
  });

  test('routines keep their semicolons', () => {
    const printed = withDatabase(`db.eval(\`CREATE TABLE t(a INT);
      CREATE OR REPLACE PROCEDURE p(n INT) BEGIN
        again:LOOP SET n = n - 1; IF n < 3 THEN LEAVE again; END IF; END LOOP;
        CASE n WHEN 2 THEN SELECT n AS a; END CASE; SELECT CASE WHEN 1 THEN 'x' END AS b;
      END;
      CREATE TRIGGER g BEFORE INSERT ON t FOR EACH ROW IF NEW.a < 0 THEN SET NEW.a = 0; END IF;
      INSERT INTO t VALUES(-4)\`); puts(db.query('CALL p(?)', [9]), db.onecolumn('SELECT a FROM t'));`);
    assert.equal(printed, '[ { a:2 }, { b:"x" } ] 0');
  });

  test('counts, ids and error numbers', () => {
    const printed = withDatabase(`db.eval('CREATE TABLE t(id INT AUTO_INCREMENT PRIMARY KEY, a INT); INSERT INTO t(a) VALUES(1); INSERT INTO t(a) VALUES(2)');
      db.query('UPDATE t SET a = 2'); puts(db.ping(), db.affectedRows(), db.lastRowid(), db.lastQuery(), db.errorNo(), db.errorState());
      puts(attempt(() => db.query('INSERT INTO t VALUES(1, 1)')), db.errorNo(), db.errorState(), db.conf('errorCnt'));
      puts(db.conf('password'), db.conf('version') > 5, db.info().threadId === db.onecolumn('SELECT CONNECTION_ID()'));`);
    assert.equal(printed, "0 1 2 Rows matched: 2  Changed: 1  Warnings: 0 0 00000\nDuplicate entry '1' for key 'PRIMARY' 1062 23000 1\nnull true true");
  });

  test('reset clears the session', () => {
    assert.equal(withDatabase(`var cat = () => db.query('SELECT @v, ?', {noNamedParams:true, values:['🐈'], mode:'list'});
      db.eval('SET @v = 1; BEGIN'); puts(cat(), db.reset(), cat(), db.conf('inTransaction'));`), '1|🐈 0 |🐈 false');
  });

  test('statements are prepared once, and closed when they leave the cache', () => {
    const printed = withDatabase(`db.conf({maxStmts:2}); for (var n of [1, 1, 1, 2, 3]) db.query('SELECT ? + ' + n, [1]);
      puts(db.query("SHOW SESSION STATUS WHERE Variable_name IN ('Com_stmt_prepare', 'Com_stmt_close')", {mode:'list'}));`);
    assert.equal(printed, 'Com_stmt_close|1\nCom_stmt_prepare|3');
  });

  test('a kept query follows USE', () => {
    const printed = withDatabase(`var where = () => db.onecolumn('SELECT DATABASE()'); puts(where()); db.eval('USE mysql'); puts(where());`);
    assert.equal(printed, 'test\nmysql');
  });

  test('a failure after the last row that was wanted is still reported', () => {
    assert.throws(() => withDatabase("db.onecolumn('BEGIN NOT ATOMIC SELECT 1; DELETE FROM t; END')"), /doesn't exist/);
  });

  test('a result of many batches can be stopped, prefetched, or interleaved with other queries', () => {
    const printed = withDatabase(`var sql = 'SELECT seq FROM seq_1_to_60000';
      function sum(options, also) { var n = 0; db.query(sql, {...options, callback:(row) => (n += row.seq, also(row.seq))}); return n; }
      puts(sum({}, (n) => n < 3), sum({prefetch:true}, () => true), sum({}, (n) => n % 20000 != 1 || db.exists(sql)), db.query(sql).length);`);
    assert.equal(printed, '6 1800030000 1800030000 60000');
  });

  test('an endless read can be stopped, and its transaction goes on', () => {
    const printed = withDatabase(`db.eval('CREATE TABLE t(a INT)'); db.transaction(function () {
      db.query('INSERT INTO t VALUES(1)'); puts(db.onecolumn('SELECT seq FROM seq_1_to_1000000000000')); db.query('INSERT INTO t VALUES(2)');
    }); puts(db.onecolumn('SELECT sum(a) FROM t'), db.conf('errorCnt'));`);
    assert.equal(printed, '1\n3 0');
  });

  test('limits and refusals', () => {
    assert.throws(() => withDatabase("db.func('f', puts)"), /the MySQL server cannot call scripts/);
    assert.throws(() => withDatabase("db.query('SELECT \"long\"', {maxString:3})"), /longer than maxString/);
    assert.throws(() => run("open({enableMulti:false}).eval('DO 1; DO 2')"), /enableMulti is off/);
    assert.throws(() => withDatabase(`db.eval("CREATE TABLE t(a TEXT); LOAD DATA LOCAL INFILE '${keys}/client.pem' INTO TABLE t")`),
      /local infile|not allowed/i);
    for (const options of [{ noNetwork: true }, { isSafe: true }])
      assert.throws(() => run('open({})', { options }), /MySql disallowed by Interp.noNetwork/);
  });

  test('a refused login, a missing server and a silent one', async () => {
    assert.throws(() => run("open({password:'wrong'})"), /connect to 127\.0\.0\.1:\d+ failed: Access denied for user 'tester'/);
    assert.throws(() => run("open({database:'nope'})"), /Unknown database 'nope'/);
    const port = await freePort();
    assert.throws(() => run(`open({port:${port}})`), /failed: no server is listening there/);
    const silent = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
    await once(silent, 'listening');
    assert.throws(() => run(`open({port:${silent.address().port}, connectTimeout:100})`), /did not answer in time/);
    silent.close();
  });

  const KILL = "var other = open({}), kill = (id) => other.eval('KILL ' + id), id = db.info().threadId;";

  test('a connection lost in the middle of a result', () => {
    const printed = withDatabase(`${KILL}
      puts(attempt(() => db.query('SELECT seq, REPEAT("x", 999) FROM seq_1_to_9000000', (row) => void (row.seq == 1 && kill(id)))), db.errorNo());
      puts(db.ping(true), attempt(() => db.ping())); db.reconnect(); puts(db.ping());`);
    assert.match(printed,
      /^(the connection to the server was lost during the statement.* 2013|Connection was killed 1927)\n2006 ping failed: \(2006\) .*reconnect.*\n0$/);
  });

  test('a write whose answer is lost is not sent again', () => {
    const printed = withDatabase(`db.conf({reconnect:true}); db.eval('CREATE TABLE t(a INT)');
      puts(attempt(() => db.query('BEGIN NOT ATOMIC INSERT INTO t VALUES(1); KILL CONNECTION_ID(); END')), db.onecolumn('SELECT count(*) FROM t'));`);
    assert.match(printed, /(killed|may or may not have run) 1$/);
  });

  test('the rest of a lost transaction is not run outside it', () => {
    const printed = withDatabase(`db.conf({reconnect:true}); db.eval('CREATE TABLE t(a INT)'); ${KILL}
      var add = () => db.query('INSERT INTO t VALUES(1)');
      puts(attempt(() => db.transaction(function () { add(); kill(id); attempt(add); attempt(add); }))); puts(db.query('SELECT * FROM t'));`);
    assert.match(printed, /lost, and with it the open transaction.*\n\[\]$/);
  });

  test('TLS checks the server, and can prove the client', () => {
    const cipher = (options) => run(`File.chdir('${keys}'); puts(open(${options}).info().sslCipher);`);
    assert.equal(cipher('{}'), 'null');
    for (const options of ["{sslCA:'trusted/ca.pem'}", "{sslCAPath:'trusted'}", "{ssl:true, sslVerify:'none'}"]) assert.match(cipher(options), /^TLS_/);
    assert.equal(cipher("{sslCA:'trusted/ca.pem', sslCipher:'TLS_CHACHA20_POLY1305_SHA256'}"), 'TLS_CHACHA20_POLY1305_SHA256');
    for (const options of ["{sslCA:'stranger.pem'}", '{ssl:true}', "{sslCA:'trusted/ca.pem', host:'localhost'}"])
      assert.throws(() => cipher(options), /sslVerify/);
    assert.match(cipher("{sslCA:'trusted/ca.pem', host:'localhost', sslVerify:'ca'}"), /^TLS_/);
    assert.throws(() => cipher("{sslCA:'gone.pem'}"), /cannot read "gone.pem"/);
    withDatabase(`db.eval("CREATE USER proven@'127.0.0.1' REQUIRE X509");`);
    const proven = "user:'proven', password:null, database:null, sslCA:'trusted/ca.pem'";
    assert.throws(() => cipher(`{${proven}}`), /Access denied/);
    assert.match(cipher(`{${proven}, sslCert:'client.pem', sslKey:'client.key'}`), /^TLS_/);
  });

  test("the manual's example", () => {
    const { port, user, password, database } = server.login;
    const { stdout, stderr } = jsish([join(root, 'docs/examples/mysql.jsi'), `${port}`, user, database], { env: { ...process.env, MYSQL_PWD: password } });
    assert.equal(stderr + stdout, '1 1\n[ { id:1, placed:"2025-03-30 02:30:00", total:"19.90" } ]\n');
  });
});
