import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { launchBrowser, openPage, startServer, withoutBrowser } from '../support/browser.mjs';
import { folderWith, jsish } from '../support/jsish.mjs';
import { checkLedgerCommands, ledgerFolder } from '../support/ledger.mjs';

const zip = join(folderWith(), 'ledger.zip');
jsish(['-z', 'create', zip, ledgerFolder]);

test("the ledger's own tests pass", () => assert.match(jsish(['-u', join(ledgerFolder, 'tests')]).stdout, /^\[PASS\] .*book.jsi\n$/));

for (const [form, start] of Object.entries({ 'a folder': [`${ledgerFolder}/`], 'a zip': [zip], 'a module of a zip': ['-a', zip, 'Ledger'] })) {
  test(`the ledger runs as ${form}`, () => {
    const cwd = folderWith();
    checkLedgerCommands((...args) => jsish([...start, ...args], { cwd }).stdout);
  });
}

test("the zipped ledger's page adds, refuses and removes entries", { skip: withoutBrowser }, async (t) => {
  const server = await startServer([zip, '-noGui', 'true'], { cwd: folderWith() });
  t.after(server.stop);
  const browser = await launchBrowser();
  t.after(() => browser.close());
  const page = await openPage(browser, server.url);
  const add = async (memo, amount) => {
    await page.getByLabel('Memo').fill(memo);
    await page.getByLabel('Amount').fill(amount);
    await page.getByRole('button', { name: 'Add' }).click();
  };
  await add('<b>Pay</b>', '10');
  await page.getByRole('row', { name: '<b>Pay</b> 10.00 10.00' }).waitFor();
  await add('Tea', 'two');
  await page.getByText('"two" is not an amount').waitFor();
  await page.getByRole('button', { name: 'Remove' }).click();
  await page.locator('tbody tr').waitFor({ state: 'detached' });
  assert.deepEqual(page.problems, []);
});
