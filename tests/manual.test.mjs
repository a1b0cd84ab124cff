import assert from 'node:assert/strict';
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { folderWith, jsish, root, runScript } from './support/jsish.mjs';

const pages = ['README.md', ...readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md')).map((name) => `docs/${name}`)];
const read = (page) => readFileSync(join(root, page), 'utf8');
const prose = (page) => read(page).replace(/```[^]*?```|`[^`\n]*`/g, '');
const anchorsOf = (page) => [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) => title.toLowerCase().replace(/[^\w -]/g, '').replaceAll(' ', '-'));

test('every link in the manual leads somewhere', () => {
  const broken = pages.flatMap((page) => [...prose(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
  }).map(([link]) => `${page} ${link}`));
  assert.deepEqual(broken, []);
});

test("the README's table has every page", () => {
  assert.deepEqual(pages.slice(1).filter((page) => !read('README.md').includes(`](${page}) |`)), []);
});

for (const [page, name] of [['README.md', 'crew.mjs'], ['docs/from-node.md', 'main.mjs'], ['docs/language.md', 'main.js']]) {
  test(`the example in ${page} prints what it says`, () => {
    const [, source] = /```js\n([^]*?)```/.exec(read(page));
    assert.equal(runScript(source, { name }).stdout, /\/\/ prints: (.*\n)/.exec(source)[1]);
  });
}

test("the README's test passes on its service, and fails on a wrong one", () => {
  const [, app, itsTest] = Array.from(read('README.md').matchAll(/```js\n([^]*?)```/g), ([, source]) => source);
  const run = (service) => jsish(['-u', 'app.test.mjs'], { cwd: folderWith({ 'app.mjs': service, 'app.test.mjs': itsTest }) });
  assert.equal(run(app).stdout, '[PASS] app.test.mjs\n');
  assert.equal(run(app.replace('Hello', 'Bye')).status, 1);
});

test('the demo runs', () => {
  const { stdout, status } = jsish([join(root, 'docs/examples/demo.jsi')]);
  assert.match(stdout, /Neptune +16 *\ntype mismatch .*\n19 moons in all\n$/);
  assert.equal(status, 0);
});
