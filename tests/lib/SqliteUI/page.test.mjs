import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { launchBrowser, withoutBrowser } from '../../support/browser.mjs';
import {
  button, cell, chooseFile, column, dialog, exported, open, page, retype, run, see, status, submit, visit,
} from './page-driver.mjs';
import { databaseWith, quoteName, rowsIn, serve } from './support.mjs';

const MARKUP = '<img src=x onerror=alert(1)>';
const ODD_TABLE = `<b>t"; DROP TABLE kinds; --`;
const ODD_COLUMN = `<i>c'":x`;
const ENDLESS = 'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n';

const SCHEMA = `
  CREATE TABLE kinds(id INTEGER PRIMARY KEY, v);
  INSERT INTO kinds(v) VALUES (NULL), (''), (x'00ff'), (9007199254740993), (1.0), ('NULL'), ('=1+1'), (-5), ('a,"b"' || char(10) || 'c');
  CREATE TABLE numbers(n INTEGER PRIMARY KEY, word TEXT);
  INSERT INTO numbers SELECT i, iif(i % 100 = 0, NULL, iif(i = 7, '50%', 'w' || i)) FROM (${ENDLESS} LIMIT 250);
  CREATE TABLE pairs(a TEXT, b BLOB, number REFERENCES NUMBERS, note TEXT DEFAULT 'none', PRIMARY KEY (a, b)) WITHOUT ROWID;
  INSERT INTO pairs VALUES ('k', x'01', 42, 'first'), ('k', x'02', 43, 'second');
  CREATE TABLE ${quoteName(ODD_TABLE)}(${quoteName(ODD_COLUMN)}, "__proto__", rowid);
  INSERT INTO ${quoteName(ODD_TABLE)} VALUES ('${MARKUP}', 'p', 1), ('other', 'q', 1);
  CREATE TABLE long(body TEXT); INSERT INTO long VALUES (printf('%.3000c', 'x') || char(13, 10) || 'end');
  CREATE VIEW endless AS ${ENDLESS};
  CREATE VIEW broken AS SELECT * FROM gone;`;

let browser, server, path;

describe('the database browser', { skip: withoutBrowser }, () => {
  before(async () => {
    path = databaseWith(SCHEMA);
    [browser, server] = await Promise.all([launchBrowser(), serve(path)]);
    await visit(browser, server.url);
  });
  after(() => Promise.all([browser.close(), server.stop()]));

  test('the overview counts rows, and a broken view says why and can be dropped', async () => {
    await cell('250').waitFor();
    await open('broken');
    await see('no such table: main.gone');
    await button('Drop').click();
    await submit('Drop view');
  });

  test('values of each storage class are told apart', async () => {
    await open('kinds');
    await status('1–9 of 9 rows');
    const shown = await page.locator('tbody td:nth-of-type(2)').evaluateAll((cells) => cells.map((each) => `${each.className}: ${each.textContent}`));
    assert.deepEqual(shown.slice(0, 6), ['null: NULL', 'text: empty', 'blob: BLOB 2 B00ff', 'integer: 9007199254740993', 'real: 1.0', 'text: NULL']);
  });

  test('rows are paged, sorted and filtered', async () => {
    await open('numbers');
    await status('1–100 of 250 rows');
    await button('Last page').click();
    await status('201–250 of 250 rows');
    await button('Sort by n').click();
    await button('Sort by n').click();
    await page.locator('tbody tr:first-child td', { hasText: 'w250' }).waitFor();
    for (const [condition, numbers] of [['is null', ['200', '100']], ['%', ['7']], ['>=w98', ['99', '98']], ["='w2'", ['2']]]) {
      await page.getByLabel('Filter word').fill(condition);
      await page.locator('tbody tr:first-child td:first-of-type').getByText(numbers[0], { exact: true }).waitFor();
      assert.deepEqual(await column(1), numbers);
    }
    await page.reload();
    await status('1–1 of 1 row');
    await button('Clear filters').click();
    await page.getByLabel('Search all columns').fill('W24');
    await status('1–11 of 11 rows');
  });

  test('a foreign key leads to its row, and Back returns', async () => {
    await open('pairs');
    await page.getByRole('link', { name: '42' }).click();
    await cell('w42').waitFor();
    assert.deepEqual(await column(1), ['42']);
    await page.goBack();
    await cell('second').waitFor();
  });

  test('the first page of an endless view comes before its count, and a sort of it can be cancelled', async () => {
    await open('endless');
    await status('1–100 · counting…');
    await button('Sort by i').click();
    await button('Cancel').click();
    await see('Cancelled.');
  });

  test('rows of a WITHOUT ROWID table are edited, added and deleted', async () => {
    await open('pairs');
    await retype('second', "it's new");
    await cell("it's new").waitFor();
    await button('Add row').click();
    await dialog().getByLabel('a', { exact: true }).fill('z');
    await button('Add row', dialog()).click();
    await dialog().getByText('NOT NULL constraint failed: pairs.b').waitFor();
    await dialog().getByLabel('b', { exact: true }).fill('7');
    await submit('Add row');
    await status('1–3 of 3 rows');
    await cell('first').click();
    await page.keyboard.press('Delete');
    await submit('Cancel');
    assert.equal(rowsIn(path, 'SELECT * FROM pairs').length, 3);
    await button('Delete 1 row').click();
    await submit('Delete 1 row');
    assert.deepEqual(rowsIn(path, 'SELECT a, quote(b), note FROM pairs'), [['k', "X'02'", "it's new"], ['z', '7', 'none']]);
  });

  test('a refused edit says why and keeps what was typed', async () => {
    await status('1–2 of 2 rows');
    await cell("it's new").click();
    for (const key of ['ArrowLeft', 'Enter', '9', '9', '9', 'Enter']) await page.keyboard.press(key);
    await see('FOREIGN KEY constraint failed');
    assert.equal(await page.locator('.in-place').inputValue(), '999');
    await page.keyboard.press('Escape');
  });

  test('a long value is edited in full, and a value can change its type', async () => {
    await open('long');
    await page.locator('main td.text').dblclick();
    await dialog().getByLabel('Value').press('Control+End');
    await page.keyboard.type('!');
    await submit('Save');
    assert.deepEqual(rowsIn(path, 'SELECT body FROM long'), [[`${'x'.repeat(3000)}\r\nend!`]]);
    await page.keyboard.press('Enter');
    await dialog().getByLabel('Type').selectOption('blob');
    await button('Save').click();
    await dialog().getByText('pairs of hex digits').waitFor();
    await dialog().getByLabel('Value').fill('ca fe');
    await submit('Save');
    assert.deepEqual(rowsIn(path, 'SELECT quote(body) FROM long'), [["X'CAFE'"]]);
    await button('Cell actions').click();
    await page.getByRole('menuitem', { name: 'Set to NULL' }).click();
    await submit('Set to NULL');
    assert.deepEqual(rowsIn(path, 'SELECT body FROM long'), [[null]]);
  });

  test('markup and SQL in names and cells stay text', async () => {
    await open(ODD_TABLE);
    await button(`Sort by ${ODD_COLUMN}`).click();
    await page.getByLabel(`Filter ${ODD_COLUMN}`).fill('<img');
    await page.getByLabel('Search all columns').fill("' OR 1 --");
    await see('No rows match.');
    await button('Clear filters').click();
    await retype(MARKUP, `${MARKUP}'); DROP TABLE kinds; --`);
    await cell(`${MARKUP}'); DROP TABLE kinds; --`).waitFor();
    assert.deepEqual(Object.entries(JSON.parse(await exported('Export', 'JSON'))[1]), [[ODD_COLUMN, 'other'], ['__proto__', 'q'], ['rowid', 1]]);
    await page.getByRole('link', { name: 'Structure' }).click();
    await button(`Rename column ${ODD_COLUMN}`).click();
    await dialog().getByLabel('New name').fill(MARKUP);
    assert.equal(await page.locator('img, b, i').count(), 0);
    await submit('Rename');
    assert.deepEqual(rowsIn(path, `SELECT ${quoteName(MARKUP)} FROM ${quoteName(ODD_TABLE)}`), [[`${MARKUP}'); DROP TABLE kinds; --`], ['other']]);
  });

  test('tables, columns and indexes are created, renamed and dropped', async () => {
    const made = () => rowsIn(path, "SELECT sql FROM sqlite_schema WHERE tbl_name IN ('pots', 'jars') ORDER BY type").flat().join('; ').replace(/\s+/g, ' ');
    await button('New table').click();
    await dialog().getByLabel('Table name').fill('pots');
    await dialog().getByLabel('Column name').last().fill('size');
    await submit('Create table');
    await open('pots', 'Structure');
    await button('Add column').click();
    await dialog().getByLabel('Column name').fill('colour');
    await dialog().getByLabel('Default').fill("it's red");
    await submit('Add column');
    await button('Drop column size').click();
    await submit('Drop column');
    await button('New index').click();
    await dialog().getByLabel('colour').check();
    await submit('Create index');
    for (const [from, to] of [['pots_index', 'by colour'], ['pots', 'jars']]) {
      await open(from);
      await button('Rename').click();
      await dialog().getByLabel('New name').fill(to);
      await submit('Rename');
    }
    assert.equal(made(), `CREATE INDEX "by colour" ON "jars" ("colour"); CREATE TABLE "jars" ( "id" INTEGER PRIMARY KEY, "colour" TEXT DEFAULT 'it''s red')`);
    await button('Drop index by colour').click();
    await submit('Drop index');
    await button('Drop').click();
    await submit('Drop table');
    assert.equal(made(), '');
  });

  test('a table is exported as CSV, JSON and SQL', async () => {
    await open('kinds');
    const csv = 'id,v\r\n1,\r\n2,""\r\n3,00ff\r\n4,9007199254740993\r\n5,1.0\r\n6,NULL\r\n7,=1+1\r\n8,-5\r\n9,"a,""b""\nc"\r\n';
    assert.equal(await exported('Export', 'CSV, values unchanged'), csv);
    assert.equal(await exported('Export', 'CSV for spreadsheets'), `\ufeff${csv.replace('=1+1', "'=1+1")}`);
    assert.match(await exported('Export', 'JSON'), /\{"id":4,"v":9007199254740993\},\n\{"id":5,"v":1\.0\}/);
    assert.deepEqual(rowsIn(databaseWith(await exported('Export', 'SQL')), 'SELECT * FROM kinds'), rowsIn(path, 'SELECT * FROM kinds'));
    await open('Overview');
    assert.equal(rowsIn(databaseWith(await exported('Export as SQL')), 'SELECT * FROM numbers').length, 250);
  });

  test('a CSV file is previewed and imported, and a bad one changes nothing', async () => {
    const choose = (text) => chooseFile('seeds.csv', Buffer.from(text, 'latin1'));
    await open('Overview');
    await button('Import a file').click();
    await choose(`name;code;count\r\ncafé;007;3\r\n"${MARKUP};";8;\r\n`);
    await dialog().getByText('café').waitFor();
    await submit('Import');
    await status('1–2 of 2 rows');
    await button('Import').click();
    await choose(`name,code,count\n${'a,b,1\n'.repeat(30)}short\n`);
    await button('Import', dialog()).click();
    await dialog().getByText(/^Line 32: expected 3 columns/).waitFor();
    await submit('Cancel');
    assert.deepEqual(rowsIn(path, 'SELECT * FROM seeds'), [['café', '007', 3n], [`${MARKUP};`, '8', null]]);
  });

  test('the editor completes names, runs statements, and marks an error in place', async () => {
    await open('SQL editor');
    await page.locator('.cm-content').pressSequentially('SELECT * FROM numb');
    await page.getByRole('option', { name: /^numbers/ }).click();
    await page.keyboard.press('Control+Enter');
    await status('250 rows');
    await button('Explain').click();
    await see('SCAN numbers');
    await run("CREATE TEMP TABLE t(a); -- ;\nINSERT INTO t VALUES (';');\nSELECT nope FROM t;");
    await see('Line 3: no such column: nope');
    assert.equal(await page.locator('.cm-lintRange-error').textContent(), 'nope');
    await run('SELECT a, a FROM t');
    await status('1 row');
    assert.deepEqual(JSON.parse(await exported('Export', 'JSON')), [{ a: ';', a_2: ';' }]);
    await button('History').click();
    await page.locator('.entry', { hasText: 'FROM numbers' }).click();
    assert.equal(await page.locator('.cm-content').textContent(), 'SELECT * FROM numbers');
  });

  test('a long result is cut short on the page but not in its export, and an export changes nothing', async () => {
    await run(`${ENDLESS} LIMIT 60000`);
    await see('The first 1,000 rows');
    assert.equal((await exported('Export', 'CSV, values unchanged')).split('\r\n').length, 60002);
    await run("INSERT INTO long VALUES ('once') RETURNING body");
    await status('1 row');
    await button('Export').click();
    await page.getByRole('menuitem', { name: 'JSON' }).click();
    await see('cannot be exported');
    assert.equal(rowsIn(path, "SELECT * FROM long WHERE body = 'once'").length, 1);
  });

  test('a runaway query is cancelled while the page lives on, and its transaction is undone', async () => {
    await run('BEGIN; DELETE FROM numbers');
    await see('A transaction is open');
    await run(`SELECT count(*) FROM (${ENDLESS})`);
    await open('kinds');
    await status('1–9 of 9 rows');
    await open('SQL editor');
    await button('Cancel').click();
    await see('The open transaction was rolled back');
    await run('SELECT count(*) FROM numbers');
    await cell('250').waitFor();
  });

  test('the theme switches, a narrow window has a drawer, and nothing has gone wrong', async () => {
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const light = await background();
    await button('Switch between light and dark').click();
    assert.notEqual(await background(), light);
    await page.setViewportSize({ width: 380, height: 700 });
    assert.equal(await page.locator('.sidebar').isVisible(), false);
    await button('Show the sidebar').click();
    await open('kinds');
    assert.equal(await page.evaluate(() => document.body.scrollWidth), 380);
    assert.deepEqual(page.problems, []);
    assert.equal(server.output(), `Browsing ${path} at ${server.url}\n`);
  });

  test('-readonly offers no changes and refuses them, and the history outlasts a run', async () => {
    await server.stop();
    await see('jsish has stopped');
    server = await serve(path, '-readonly', 'true');
    await visit(browser, server.url);
    await open('kinds');
    await status('1–9 of 9 rows');
    assert.equal(await page.getByRole('button', { name: /Add row|Drop|Import|New table/ }).count(), 0);
    await open('SQL editor');
    await run('DELETE FROM kinds');
    await see('attempt to write a readonly database');
    await button('History').click();
    await see('SELECT a, a FROM t');
  });
});
