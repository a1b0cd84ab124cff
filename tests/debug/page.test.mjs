import assert from 'node:assert/strict';
import { once } from 'node:events';
import { after, before, describe, test } from 'node:test';
import { launchBrowser, openPage, startServer, withoutBrowser } from '../support/browser.mjs';
import { folderWith } from '../support/jsish.mjs';

const FILES = {
  'main.jsi': `source('lib.jsi');
var box = {label: '<img src=x onerror=alert(1)>', inner: {n: 1}};
puts(box.label);
for (var i = 0; i < 3; i++)
  puts('scaled', scale(box, i));
var go = true;
while (go) {}
exit(4);
`,
  'lib.jsi': 'function scale(box, by) {\n  const result = box.inner.n * by;\n  return result;\n}\n',
};

describe('jsish -D', { skip: withoutBrowser }, () => {
  let browser;
  before(async () => (browser = await launchBrowser()));
  after(() => browser.close());

  async function open(t) {
    const server = await startServer(['-D', '-noGui', 'true', 'main.jsi'], { cwd: folderWith(FILES) });
    t.after(server.stop);
    const page = await openPage(browser, server.url);
    const sees = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
    await sees('.current', "source('lib.jsi')");
    const press = (name) => page.getByRole('button', { name, exact: true }).click();
    const lineNumber = (line) => page.locator('.cm-lineNumbers .cm-gutterElement:visible', { hasText: new RegExp(`^${line}$`) });
    async function evaluate(code) {
      await page.getByLabel('Evaluate').fill(code);
      await page.keyboard.press('Enter');
    }
    return { server, page, sees, press, lineNumber, evaluate };
  }

  test('the gutter, buttons and keys move the script, and its variables open and change', async (t) => {
    const { page, sees, press, lineNumber, evaluate } = await open(t);
    await lineNumber(5).click({ button: 'right' });
    await page.getByLabel('Condition').fill('i === 2');
    await press('Set');
    await sees('.dot.conditional');
    await press('Continue');
    await sees('.status', 'Paused at a breakpoint');
    await sees('.log', /<img src=x onerror=alert\(1\)>\sscaled 0\sscaled 1/);

    await page.keyboard.press('F11');
    await sees('.current', 'const result');
    assert.deepEqual(await page.locator('.stack .item').allTextContents(), ['scalelib.jsi:2', '(top level)main.jsi:5']);
    await page.locator('.variables summary .name', { hasText: /^box$/ }).click();
    await page.locator('.variables summary .name', { hasText: /^inner$/ }).click();
    await page.locator('.variables .leaf', { hasText: /^n1$/ }).locator('.value').dblclick();
    await page.keyboard.type('21');
    await page.keyboard.press('Enter');
    await sees('.variables .leaf', /^n21$/);
    await page.keyboard.press('n');
    await sees('.variables .leaf', /^result42$/);
    await sees('.variables .leaf', /^n21$/);

    await page.locator('.stack .item').last().click();
    await sees('.current.caller', "puts('scaled'");
    await evaluate('typeof by + i');
    await sees('.result', '"undefined2"');
    await evaluate('null.x');
    await sees('.result.error', 'TypeError');
    await lineNumber(5).click();
    await sees('.breakpoints', 'Click a line number');
    assert.deepEqual(page.problems, []);
  });

  test('pause, a reload, the end, restart and quit', async (t) => {
    const { server, page, sees, press, lineNumber, evaluate } = await open(t);
    await press('Continue');
    await sees('.log', 'scaled 2');
    await press('Pause');
    await sees('.current', 'while (go)');
    await page.reload();
    await sees('.current', 'while (go)');
    await sees('.log', 'scaled 2');
    await evaluate('go = false');
    await sees('.result', 'false');
    await press('Continue');
    await sees('.status', 'ended with exit code 4');

    await lineNumber(3).click();
    await press('Restart');
    await sees('.status', 'Paused at the start');
    await press('Continue');
    await sees('.current', 'puts(box.label)');
    assert.deepEqual(page.problems, []);
    const [[status]] = await Promise.all([once(server.child, 'exit'), press('Quit')]);
    assert.equal(status, 0);
    await sees('.status', 'Disconnected');
  });

  test('it listens on loopback, and serves nothing without the token', async (t) => {
    const { server } = await open(t);
    const { hostname, origin } = new URL(server.url);
    assert.equal(hostname, '127.0.0.1');
    assert.equal((await fetch(`${origin}/main.js`)).ok, false);
    assert.equal((await fetch(`${server.url}main.js`)).ok, true);
  });
});
