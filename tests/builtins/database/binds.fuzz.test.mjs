import assert from 'node:assert/strict';
import fc from 'fast-check';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { capturingInterp } from '../../support/interp.mjs';
import { seeded } from '../../support/seeded.mjs';

const require = createRequire(import.meta.url);
const { bindsOf } = require('../../../src/builtins/database/binds.ts');
const { mysqlSyntax } = require('../../../src/builtins/database/mysql/syntax.ts');
const { isComplete, statementsOf, tokensOf, writtenText } = require('../../../src/builtins/database/sql/scanner.ts');
const { sqliteSyntax } = require('../../../src/builtins/database/sqlite/syntax.ts');

const PIECES = [...`'"\`[]():;@$?.,\\#-/* \n\0é🐈01ax`, '--', '/*', '*/', '/*!',
  '$x(', ':a', '?1', ':integer)', 'CREATE TRIGGER ', 'BEGIN ', ' END', 'SELECT '];
const soup = fc.array(fc.constantFrom(...PIECES), { maxLength: 24 }).map((pieces) => pieces.join(''));
const text = soup.map((each) => each.replaceAll('\0', ''));

const comment = fc.oneof(
  fc.constant(' '),
  text.map((each) => `/* ${each.replaceAll('*/', '')} */`.replace(/\*\/(?!$)/g, '')),
  text.map((each) => ` -- ${each.replaceAll('\n', '')}\n`),
);

/** A SELECT of strings, numbers and binds, with the binds and the values that it should be found to have. */
function select(syntax) {
  const string = text.map((value) => ({ sql: syntax.quoteText(value), value }));
  const named = fc.constantFrom([':a', 1], ['@a', 1], ['$a', 1], ['$o(k)', 'v'], ['$l([a].k:string)', 'v'], ['$o(["\';)"])', 2]);
  const item = fc.oneof(string, named.map(([sql, value]) => ({ sql, value, isBind: true })));
  return fc.array(fc.tuple(comment, item, comment), { minLength: 1, maxLength: 6 }).map((items) => ({
    sql: `SELECT ${items.map(([before, { sql }, after]) => before + sql + after).join(',')}`,
    binds: items.flatMap(([, { sql, isBind }]) => (isBind ? [sql] : [])),
    values: items.map(([, { value }]) => value),
  }));
}

for (const [name, syntax] of Object.entries({ Sqlite: sqliteSyntax, MySql: mysqlSyntax })) {
  test(`${name}: any text is scanned whole, and only a malformed bind is refused`, () => {
    fc.assert(fc.property(soup, (sql) => {
      assert.equal(writtenText(tokensOf(sql, syntax)), sql);
      const statements = [...statementsOf(sql, syntax)];
      for (const { offset, tokens } of statements) assert.ok(sql.startsWith(writtenText(tokens), offset));
      assert.ok(!isComplete(sql, syntax) || sql.includes(';'));
      try {
        bindsOf(statements);
      } catch (error) {
        assert.match(error.message, /^(bad bind|bind type) /);
      }
    }), seeded(3000));
  });

  test(`${name}: binds are found in code, and never in strings or comments`, () => {
    fc.assert(fc.property(fc.array(select(syntax), { maxLength: 3 }), (selects) => {
      const found = bindsOf([...statementsOf(selects.map(({ sql }) => sql).join(';'), syntax)]);
      assert.deepEqual(found.map((binds) => binds.map(({ written }) => written)), selects.map(({ binds }) => binds));
    }), seeded(500));
  });
}

test('SQLite reads generated statements as the scanner does', () => {
  const { interp } = capturingInterp();
  const source = `var db = new Sqlite(), a = 1, o = {k:'v', "';)":2}, l = [0, o], run = (sql) => db.query(sql, {mode:'array1d'})`;
  interp.protect(() => interp.run(interp.sources.fromText('main.jsi', source)));
  const run = (sql) => interp.protect(() => Array.from(interp.call(interp.global.run, [sql])));
  fc.assert(fc.property(select(sqliteSyntax), ({ sql, values }) => assert.deepEqual(run(sql), values)), seeded(500));
  fc.assert(fc.property(soup, (sql) => {
    try {
      run(`SELECT ${sql}`);
    } catch (error) {
      assert.match(error.message, /^(PREPARE: |bad bind|bind type|unknown bind|\? bind|bind param)/);
    }
  }), seeded(1500));
  interp.dispose();
});

test('long runs of openings are scanned without recursion', () => {
  for (const piece of ['$a(', '$a("', "''", '/*', '"\\']) {
    const sql = piece.repeat(50000);
    for (const syntax of [sqliteSyntax, mysqlSyntax]) assert.equal(writtenText(tokensOf(sql, syntax)), sql);
  }
});
