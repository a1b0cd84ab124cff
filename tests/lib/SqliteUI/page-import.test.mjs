// The import dialog.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { after, before, describe, test } from 'node:test';
import xlsx from '@e965/xlsx';
import importer from '../../../src/builtins/database/import/encodings.ts';
import { launchBrowser, withoutBrowser } from '../../support/browser.mjs';
import { button, chooseFile, dialog, downloaded, open, page, see, submit, visit } from './page-driver.mjs';
import { databaseWith, rowsIn, serve } from './support.mjs';

let browser, server, path;

const choice = (label) => dialog().getByLabel(label);
const previewed = (text) => dialog().locator('.preview:not(.stale) td').getByText(text, { exact: true }).waitFor();

async function startImport(name, content) {
  await open('Overview');
  await button('Import a file').click();
  await chooseFile(name, content);
}

async function imported(table) {
  await submit('Import');
  return rowsIn(path, `SELECT * FROM ${table}`);
}

describe('importing in the database browser', { skip: withoutBrowser }, () => {
  before(async () => {
    path = databaseWith(`CREATE TABLE mixed(word TEXT, n INTEGER, x REAL, anything, bytes BLOB);
      INSERT INTO mixed VALUES ('', 9007199254740993, 1.0, '5', x'00ff'), (NULL, NULL, NULL, NULL, NULL),
        (' 007', -1, 0.1, 5, x'1234'), ('a,"b"' || char(13, 10) || 'c', 0, 1e300, 2.5, x''), ('1.10', 1, -2.5, '', x'1e10');
      CREATE TABLE single(v TEXT); INSERT INTO single VALUES (NULL), (''), ('a'), (NULL);
      CREATE TABLE twin(word TEXT, n INTEGER, x REAL, anything, bytes BLOB);`);
    [browser, server] = await Promise.all([launchBrowser(), serve(path)]);
    await visit(browser, server.url);
  });
  after(() => Promise.all([browser.close(), server.stop()]));

  test('every encoding is offered, and a doubtful one is asked about', async () => {
    await startImport('turkish.csv', Buffer.from('name\nAy\xfee Y\xfdlmaz\n', 'latin1'));
    const offered = await choice('Encoding').locator('option').evaluateAll((all) => all.map(({ value }) => value));
    assert.deepEqual(offered.sort(), ['', ...importer.ENCODINGS].sort());
    await button('Import', dialog()).click();
    await see('Nothing was imported');
    await button('Read as Turkish (Windows-1254)').click();
    await previewed('Ayşe Yılmaz');
    assert.deepEqual(await imported('turkish'), [['Ayşe Yılmaz']]);
  });

  test('the decimal mark, NULL, short rows and types are chosen, and the preview shows what is stored', async () => {
    await startImport('prices.csv', 'price;count;code\n1.200;4;12\n2.500;n/a;13\n3.000;7\n');
    await see('Line 4: expected 3 columns of data but found 2 (tick "Fill short rows with NULL"');
    await choice('Fill short rows with NULL').check();
    await see(/"price" stays text: .* choose the decimal mark/);
    await see('Column "count" stays text: "n/a" on line 3');
    await choice('Decimal mark').selectOption(',');
    await previewed('1200');
    await choice('Type of count').selectOption('INTEGER');
    await see('Line 3: "n/a" in column "count" is not an integer');
    await choice('Text for NULL').fill('n/a');
    await choice('Type of code').selectOption('TEXT');
    await see('3 rows will be put in a new table');
    assert.deepEqual(await imported('prices'), [[1200n, 4n, '12'], [2500n, null, '13'], [3000n, 7n, null]]);
  });

  test('JSON, JSON Lines and a chosen sheet of a workbook come in', async () => {
    await startImport('list.json', '[{"id": 9007199254740993, "tags": ["a"]}, {"id": 2, "more": "x"}]');
    await previewed('9007199254740993');
    assert.equal(await choice('Separator').isVisible(), false);
    assert.deepEqual(await imported('list'), [[9007199254740993n, '["a"]', null], [2n, null, 'x']]);
    await startImport('list.jsonl', '{"id": 3}\n{"more": "y"}\n');
    await see('2 rows will be added to list');
    assert.deepEqual((await imported('list')).slice(2), [[3n, null, null], [null, null, 'y']]);
    const book = xlsx.utils.book_new(xlsx.utils.aoa_to_sheet([['title'], ['Cover']]), 'Front');
    xlsx.utils.book_append_sheet(book, xlsx.utils.aoa_to_sheet([['name', 'price'], ['Dill', 2.4]]), 'Herbs');
    await startImport('book.xlsx', xlsx.write(book, { type: 'buffer' }));
    await previewed('Cover');
    await choice('Type of title').selectOption('TEXT');
    await choice('Sheet').selectOption('Herbs');
    await previewed('Dill');
    assert.deepEqual(await imported('book'), [['Dill', 2.4]]);
  });

  test('CSV with its values unchanged comes back the same, into a new table or one like it', async () => {
    for (const [table, copy] of [['single', 'single_copy'], ['mixed', 'twin'], ['mixed', 'mixed_copy']]) {
      await open(table);
      await startImport(`${copy}.csv`, await downloaded('Export', 'CSV, values unchanged'));
      await see('rows will be');
      assert.equal(await choice('Values unchanged').isChecked(), true);
      if (copy === 'mixed_copy') await choice('Type of bytes').selectOption('BLOB');
      assert.deepEqual(await imported(copy), rowsIn(path, `SELECT * FROM ${table}`), copy);
    }
  });

  test("a spreadsheet's CSV is not taken for an export", async () => {
    await startImport('sheet.csv', 'zip,price\r\n01234,2\r\n12345,2.5\r\n,\r\n');
    await see('2 rows will be');
    assert.deepEqual(await imported('sheet'), [['01234', 2], ['12345', 2.5]]);
  });

  test('no uploaded file is left, and nothing has gone wrong', async () => {
    await open('single');
    await see('of 4 rows');
    assert.deepEqual([readdirSync(dirname(path)), page.problems], [['test.db'], []]);
  });
});
