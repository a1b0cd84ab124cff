import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { folderWith, jsish, runScript } from '../../support/jsish.mjs';
import { GREETER, installed } from '../../support/packages.mjs';

const says = (text) => `export default ${JSON.stringify(text)};`;

const FILES = {
  'package.json': JSON.stringify({ name: 'app', imports: { '#own/*': './src/*.mjs' }, exports: './src/self.mjs' }),
  'src/part.mjs': says('part'),
  'src/self.mjs': says('self'),
  ...installed('mapped', {
    type: 'module',
    exports: { '.': { require: './a.cjs', import: './a.js' }, './parts/*': './lib/*.js', './parts/hidden': null },
  }, { 'a.js': says('by import'), 'a.cjs': 'module.exports = "by require";', 'lib/b.js': says('b'), 'lib/hidden.js': '' }),
  ...installed('@scope/old', { main: 'lib/start' }, {
    'lib/start.js': 'exports.one = require("inner"); Object.defineProperty(exports, "two", { value: 2 }); exports.self = this === exports;',
    'extra/index.js': 'module.exports = require("../data");',
    'data.json': '{"n": 3}',
  }),
  ...installed('inner', {}, { 'index.js': 'module.exports = "nested";' }, 'node_modules/@scope/old/'),
  ...installed('inner', {}, { 'index.js': 'module.exports = "top";' }),
  ...installed('passes-on', {}, { 'index.js': 'module.exports = require("@scope/old");' }),
  ...installed('circle', {}, {
    'index.js': 'exports.early = 1; exports.seen = require("./b"); exports.late = 2;', 'b.js': 'module.exports = Object.keys(require("./"));',
  }),
};

for (const [title, name, source] of [
  ['exports, with conditions and patterns', 'main.mjs', `import a from 'mapped'; import b from 'mapped/parts/b'; console.log(a, b);
    for (const name of ['mapped/parts/hidden', 'mapped/a.js', 'absent']) await import(name).catch(({ code }) => console.log(code));`],
  ['imports, and a package by its own name', 'main.mjs', "import a from '#own/part'; import b from 'app'; console.log(a, b);"],
  ['named imports from CommonJS', 'main.mjs', `import whole, { one, two } from '@scope/old'; import { self } from 'passes-on';
    console.log(one, two, self, whole.one);`],
  ['main, index and JSON, and the nearest node_modules', 'src/main.cjs', `console.log(require('mapped'), require('inner'),
    require('@scope/old').one, require('@scope/old/extra'), require('circle'), require.main === module, require.resolve('inner'));`],
]) {
  test(`${title}, as on Node`, () => {
    const { cwd, stdout, stderr } = runScript(source, { name, files: FILES });
    const expected = spawnSync(process.execPath, [name], { cwd, encoding: 'utf8' });
    assert.deepEqual([stdout, stderr, expected.status], [expected.stdout, '', 0]);
  });
}

test("a worker's or browser's build comes before Node's", () => {
  const files = {
    ...installed('a', { exports: { node: './n.mjs', worker: './w.mjs', default: './n.mjs' } }, { 'n.mjs': says('node'), 'w.mjs': says('worker') }),
    ...installed('b', { browser: { './index.js': './b.js', fs: false } }, { 'index.js': '', 'b.js': 'module.exports = require("fs");' }),
  };
  assert.equal(runScript("import a from 'a'; import b from 'b'; console.log(a, b);", { name: 'main.mjs', files }).stdout, 'worker {}\n');
});

test("jsi code requires a package, which stays standard, and Jsi's packages come first", () => {
  const files = {
    ...installed('kinds', {}, { 'index.js': 'module.exports = [typeof [], [1, 2].join()];' }),
    ...installed('Both', {}, { 'index.js': 'puts("npm");' }),
    'Both.jsi': 'provide(); puts("Jsi");',
  };
  assert.equal(runScript("puts(require('kinds'), typeof []); require('Both');", { files }).stdout, '[ "object", "1,2" ] array\nJsi\n');
});

test('what cannot be loaded says why', () => {
  const files = { ...installed('native', { main: 'a.node' }, { 'a.node': '' }), 'node_modules/bad/package.json': '{', 'beside.js': '' };
  const failure = (specifier) => runScript(`import '${specifier}';`, { name: 'main.mjs', files }).stderr.split('\n')[0];
  assert.match(failure('left-pad'), /main\.mjs:1: error: .*no package left-pad .* Try: npm install left-pad$/);
  assert.match(failure('beside.js'), /write "\.\/beside\.js"$/);
  assert.match(failure('native'), /a package may not have native code$/);
  assert.match(failure('bad'), /bad\/package\.json/);
  assert.match(failure('node:fs/promises'), /jsish has no node:fs\/promises: use File/);
});

test('a safe script loads only the packages that it may read, and they have its rights', () => {
  const cwd = folderWith({
    ...installed('outside', {}, { 'index.js': 'puts("ran");' }),
    ...installed('nosy', {}, { 'index.js': 'puts(process.env.PATH); File.read(__dirname + "/../../../secret");' }, 'app/'),
    'secret': 'text',
    'app/outside.mjs': "import 'outside';", 'app/linked.mjs': "import 'linked';", 'app/nosy.mjs': "import 'nosy';",
  });
  symlinkSync(join(cwd, 'node_modules/outside'), join(cwd, 'app/node_modules/linked'));
  const safely = (name) => jsish(['-s', '--I', 'safeReadDirs=app', `app/${name}.mjs`], { cwd });
  const outcomes = ['outside', 'linked', 'nosy'].map(safely).map(({ stdout, stderr }) => [stdout, /access denied/.test(stderr)]);
  assert.deepEqual(outcomes, [['', true], ['', true], ['undefined\n', true]]);
});

test('a zip carries its node_modules', () => {
  const cwd = folderWith();
  jsish(['-z', 'create', 'app.zip', folderWith(GREETER)], { cwd });
  for (const flags of [[], ['-s']]) assert.equal(jsish([...flags, 'app.zip'], { cwd }).stdout, 'HELLO, ANN\n');
});
