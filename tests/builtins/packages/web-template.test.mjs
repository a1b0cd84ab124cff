import assert from 'node:assert/strict';
import { test } from 'node:test';
import { launchBrowser, openPage, startServer, withoutBrowser } from '../../support/browser.mjs';
import { folderWith, jsish } from '../../support/jsish.mjs';

test('the web template runs as generated, and answers its page', { skip: withoutBrowser }, async (t) => {
  const cwd = folderWith();
  assert.equal(jsish(['-m', '-create', 'site.jsi', '-web', 'true'], { cwd }).status, 0);
  const [server, browser] = await Promise.all([startServer(['site.jsi', '-noGui', 'true'], { cwd }), launchBrowser()]);
  t.after(() => Promise.all([server.stop(), browser.close()]));
  const page = await openPage(browser, server.url);
  await page.getByLabel('Text').fill('quiet');
  await page.getByRole('button').click();
  await page.getByText('QUIET', { exact: true }).waitFor();
  assert.deepEqual(page.problems, []);
});
