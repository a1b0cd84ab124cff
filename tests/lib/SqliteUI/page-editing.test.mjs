// The page's tools for a day's work: undo, rebuilding, a column's menu, saved queries, charts and files of SQL.
import assert from 'node:assert/strict';
import { copyFileSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { launchBrowser, withoutBrowser } from '../../support/browser.mjs';
import { root } from '../../support/jsish.mjs';
import {
  button, cell, chooseFile, column, dialog, downloaded, exported, open, page, retype, run, see, status, submit, visit,
} from './page-driver.mjs';
import { databaseWith, execIn, rowsIn, serve } from './support.mjs';

const MARKUP = '<img src=x onerror=alert(1)>';
const FIXTURES = join(root, 'tests/lib/SqliteUI/fixtures');

const SCHEMA = `${readFileSync(join(root, 'docs/examples/nursery.sql'), 'utf8')}
  UPDATE families SET name = '${MARKUP}' WHERE id = 6;
  CREATE TABLE notes(body); INSERT INTO notes VALUES ('first'), ('last');
  CREATE TABLE latin(name TEXT, n); INSERT INTO latin VALUES (CAST(x'636166e9' AS TEXT), 1), ('caf' || char(65533), 2);
  CREATE TABLE sizes(
    code TEXT NOT NULL ON CONFLICT FAIL, -- on the label
    width TEXT CHECK (sizes.width != 'x'),
    UNIQUE (code, width)
  );
  INSERT INTO sizes VALUES ('01', '5');`;

let browser, server, path;

const editorText = () => page.locator('.cm-content').innerText();
const menuItem = (name) => page.getByRole('menuitem', { name });
const marks = (kind) => page.locator(`.canvas [aria-label=${kind}] > *`);

describe('working in the database browser', { skip: withoutBrowser }, () => {
  before(async () => {
    path = databaseWith(SCHEMA);
    copyFileSync(join(FIXTURES, 'sql-history-v1.json'), join(dirname(path), '.jsish_sql_history'));
    [browser, server] = await Promise.all([launchBrowser(), serve(path)]);
    const settings = Object.entries(JSON.parse(readFileSync(join(FIXTURES, 'settings-v1.json'))));
    const localStorage = settings.map(([name, value]) => ({ name, value }));
    const origins = [{ origin: new URL(server.url).origin, localStorage }];
    await visit(browser, server.url, { storageState: { cookies: [], origins } });
  });
  after(() => Promise.all([browser.close(), server.stop()]));

  test('the settings and the history of version 1 open whole', async () => {
    await open('orders');
    await status('1–50 of 2,400 rows');
    assert.equal(await page.evaluate(() => document.documentElement.dataset.theme), 'dark');
    await open('SQL editor');
    assert.equal(await editorText(), "SELECT 'never run'");
    await button('Run').click();
    await status('1 row');
    await button('History').click();
    await see('AS total');
    assert.deepEqual(await page.locator('.entry pre').allTextContents(), [
      "SELECT 'never run'", `-- two lines\nSELECT 'café "☕"' AS drink`, 'SELECT count(*) AS total FROM t',
    ]);
  });

  test("a row that has taken the shown one's rowid is not deleted", async () => {
    await open('notes');
    await cell('last').click();
    execIn(path, "DELETE FROM notes WHERE rowid = 2; INSERT INTO notes VALUES ('newer')");
    await page.keyboard.press('Delete');
    await button('Delete 1 row', dialog()).click();
    await see('That row has changed since it was shown');
    await submit('Cancel');
    await button('Refresh').click();
    await cell('newer').waitFor();
  });

  test('an edit, an insert and a delete are undone in turn, after a visit elsewhere', async () => {
    assert.equal(await button('Undo').isDisabled(), true);
    await retype('newer', 'edited');
    await cell('edited').waitFor();
    await button('Add row').click();
    await dialog().getByLabel('body').fill('added');
    await submit('Add row');
    await status('1–3 of 3 rows');
    await page.getByLabel('Select all rows').check();
    await button('Delete 3 rows').click();
    await submit('Delete 3 rows');
    await open('plants');
    await open('notes');
    await see('This table has no rows.');
    await button('Undo').click();
    await cell('added').click();
    await page.keyboard.press('Control+z');
    await status('1–2 of 2 rows');
    execIn(path, "UPDATE notes SET body = 'theirs' WHERE rowid = 2");
    await button('Undo').click();
    await dialog().getByText('has changed since').waitFor();
    await submit('Cancel');
    execIn(path, "UPDATE notes SET body = 'edited' WHERE rowid = 2");
    await button('Undo').click();
    await cell('newer').waitFor();
    assert.deepEqual(rowsIn(path, 'SELECT rowid, body FROM notes'), [[1n, 'first'], [2n, 'newer']]);
    assert.equal(await button('Undo').isDisabled(), true);
  });

  test('text that is not UTF-8 is marked, and kept through edits, a download and an export', async () => {
    await open('latin');
    await status('1–2 of 2 rows');
    assert.deepEqual(await column(1), ['caf\\xe9', 'caf\ufffd']);
    await cell('caf\\xe9').dblclick();
    for (const key of ['End', '!', 'Enter']) await page.keyboard.press(key);
    await cell('caf\\xe9!').click();
    await page.keyboard.press('Shift+Enter');
    await see('bytes that are not UTF-8');
    await page.keyboard.type('A');
    assert.equal((await downloaded('Download')).toString('latin1'), 'Acafé!');
    await submit('Save');
    assert.deepEqual(rowsIn(path, 'SELECT typeof(name), hex(name) FROM latin WHERE n = 1'), [['text', '41636166E921']]);
    assert.match(await exported('Export', 'SQL'), /CAST\(X'41636166e921' AS TEXT\)/);
    await button('Export').click();
    await menuItem('CSV, values unchanged').click();
    await see('Row 1 has text in name that is not UTF-8');
  });

  test('columns change their type, constraints and order, and changed values are asked about', async () => {
    await open('sizes', 'Structure');
    await button('Edit columns').click();
    await page.getByLabel('Type of code').fill('INTEGER');
    await page.getByLabel('Type of width').fill('REAL');
    await page.getByLabel('width is not null').check();
    await page.getByLabel('Default of width').fill('1.5');
    await button('Move width up').click();
    await button('Rebuild table').click();
    await see("In code, 1 value changes: '01' becomes 1.");
    await button('Cancel', dialog()).click();
    await see('Nothing was changed.');
    await page.getByLabel('Type of code').fill('VARCHAR(8)');
    await submit('Rebuild table');
    assert.deepEqual(rowsIn(path, "SELECT sql FROM sqlite_schema WHERE name = 'sizes'")[0][0].split(/\n */), [
      'CREATE TABLE "sizes" (',
      "width REAL NOT NULL DEFAULT 1.5 CHECK (width != 'x'),",
      'code VARCHAR(8) NOT NULL ON CONFLICT FAIL, -- on the label',
      'UNIQUE (code, width)',
      ')',
    ]);
    assert.deepEqual(rowsIn(path, 'SELECT * FROM sizes'), [[5, '01']]);
  });

  test("a foreign key shows its row's name, and a column's commonest values are filters", async () => {
    await open('plants');
    await status('1–20 of 20 rows');
    assert.deepEqual((await column(4)).filter((_, row) => [0, 18, 19].includes(row)), ['1Lamiaceae', `6${MARKUP}`, 'NULL']);
    await button('Menu of family_id').click();
    await menuItem(/Rosaceae\s*3/).click();
    await status('1–3 of 3 rows');
    await button('Menu of family_id').click();
    await menuItem(/NULL\s*1/).click();
    await status('1–1 of 1 row');
    await open('orders');
    await button('Menu of status').click();
    await see('3 values');
    assert.deepEqual(await page.locator('.commonest button').allTextContents(), ['shipped2,322', 'returned58', 'open20']);
    await menuItem('open').click();
    await status('1–20 of 20 rows');
  });

  test("the grid's SQL opens in the editor, and gives the same rows", async () => {
    await button('Menu of id').click();
    await menuItem('Sort descending').click();
    await button('SQL').click();
    await status('20 rows');
    assert.match(await editorText(), /^SELECT \*\nFROM "orders"\nWHERE "status" = 'open'\nORDER BY "id" DESC/);
    assert.equal((await column(1))[0], '2400');
  });

  test('a query is saved with its inputs, which are bound and never pasted', async () => {
    await run("SELECT name, ':not' AS x FROM plants WHERE price > :least AND name != :but -- :nor");
    await see('Fill in :least');
    assert.equal(await page.locator('.inputs input').count(), 2);
    await page.getByLabel(':least').fill('11.50');
    await page.getByLabel(':but').fill("' OR 1 --");
    await page.keyboard.press('Enter');
    await status('3 rows');
    await page.getByLabel(':least').fill('30');
    assert.equal(JSON.parse(await exported('Export', 'JSON')).length, 3);
    await button('Save').click();
    await dialog().getByLabel('Name').fill(MARKUP);
    await submit('Save');
    await run('SELECT 1');
    await open('notes');
    await page.reload();
    await page.locator('.sidebar').getByRole('link', { name: MARKUP }).click();
    await page.keyboard.press('Enter');
    await cell('Quince').waitFor();
    await status('1 row');
    await button(`Delete query ${MARKUP}`).click();
    await submit('Delete query');
    assert.equal(await page.getByText('Saved queries').count(), 0);
  });

  test('a result is drawn as bars, a line or dots, and stays a chart when it is run again', async () => {
    const sql = (last) => `SELECT column1 AS day, column2 AS a, column3 AS b
      FROM (VALUES ('2025-01-01', 2, 1), ('2025-01-02', NULL, 5), ('2025-01-09', ${last}, 3))`;
    await run(sql(4));
    await status('3 rows');
    await button('Chart').click();
    await marks('line').waitFor({ state: 'attached' });
    await see('Not drawn: 1 value');
    await page.getByLabel('b', { exact: true }).check();
    await page.getByLabel('Kind of chart').selectOption('scatter');
    await marks('line').first().waitFor({ state: 'detached' });
    assert.equal(await marks('dot').count(), 5);
    await page.getByLabel('Kind of chart').selectOption('bar');
    await run(sql(20));
    await page.locator('.canvas').getByText('20', { exact: true }).waitFor();
    const heights = await marks('rect').evaluateAll((bars) => bars.map((bar) => bar.height.baseVal.value));
    assert.deepEqual(heights.map((height) => Math.round((2 * height) / heights[0])), [2, 20, 1, 5, 3]);
    await run('SELECT name FROM families');
    await status('6 rows');
    await button('Chart').click();
    await see('A chart needs a column of numbers.');
  });

  test('a .sql file is run in the encoding that it has, or that is chosen', async () => {
    const sql = (table) => `CREATE TABLE ${table}(v);\r\nINSERT INTO ${table} VALUES ('café');`;
    await button('Run a file').click();
    await chooseFile('wide.sql', Buffer.from(`\ufeff${sql('wide')}`, 'utf16le'));
    await submit('Run file');
    await see('Ran 2 statements from wide.sql.');
    for (const [table, encoding] of [['western', 'windows-1252'], ['raw', 'bytes']]) {
      await button('Run a file').click();
      await chooseFile(`${table}.sql`, Buffer.from(sql(table), 'latin1'));
      await dialog().getByLabel('Encoding').selectOption(encoding);
      await submit('Run file');
      await page.locator('.sidebar').getByRole('link', { name: table }).waitFor();
    }
    assert.deepEqual(rowsIn(path, 'SELECT wide.v, western.v, hex(raw.v) FROM wide, western, raw'), [['café', 'café', '636166E9']]);
    assert.deepEqual([page.problems, await page.locator('img').count()], [[], 0]);
  });
});
