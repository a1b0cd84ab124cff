// docs/examples/notes-service. tests/deploy runs it as one executable.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { launchBrowser, openPage, withoutBrowser } from '../../support/browser.mjs';
import { folderWith, jsish, startJsish } from '../../support/jsish.mjs';
import { announced } from '../../support/network.mjs';
import { checkNotesService, notesFolder } from '../../support/notes-service.mjs';

test('its own tests pass', () => {
  assert.match(jsish(['-u', join(notesFolder, 'tests')]).stdout, /^\[PASS\] \S+notes.test.mjs\n/);
});

const forms = {
  'a folder': [`${notesFolder}/`, '-noGui', 'true'],
  'a handler': ['-W', '-noGui', 'true', '-handler', join(notesFolder, 'app.mjs'), join(notesFolder, 'public')],
};
for (const [form, args] of Object.entries(forms)) {
  test(`it runs as ${form}`, async () => {
    const cwd = folderWith();
    await checkNotesService(() => startJsish(args, { cwd }));
  });
}

test('its page adds, ticks and deletes a note', { skip: withoutBrowser }, async (t) => {
  const browser = await launchBrowser();
  t.after(() => browser.close());
  const { url } = await announced(t, forms['a folder'], folderWith());
  const page = await openPage(browser, url);
  const add = (text) => page.getByLabel('New note').fill(text).then(() => page.getByText('Add').click());
  await add(' ');
  await page.getByText('text must have').waitFor();
  await add('<b>text</b>');
  await Promise.all([page.waitForResponse(/notes\/1/), page.getByLabel('<b>text</b>').click()]);
  assert.deepEqual(await (await fetch(`${url}api/notes`)).json(), [{ id: 1, text: '<b>text</b>', done: true }]);
  await page.getByText('Delete').click();
  await page.getByRole('listitem').waitFor({ state: 'detached' });
  assert.deepEqual(page.problems, []);
});
