// `jsish -m`, as the user of a tool meets it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { folderWith, jsish } from '../support/jsish.mjs';

const BODY = "{ const self = parseOpts({}, {limit:1, name:'', verbose:false}, conf); return `${self.limit + 1} ${self.name} ${args}`; }";
const cwd = folderWith({
  'my-tool.jsi': `function myTool(args, conf) ${BODY}`,
  'own-run.jsi': `function own_run(args, conf) ${BODY}\nrunModule();`,
  'named.mjs': `export function named(args, conf) ${BODY}`,
  'tool.mjs': `export default async function (args, conf) {
    await new Promise((done) => setTimeout(done, 1));
    setTimeout(() => console.log('last'), 1);
    ${BODY}
  }`,
  'failing.mjs': 'export default async function () {\n  await 0;\n  throw new Error("no");\n}',
  'empty.mjs': 'export const empty = 1;',
});
const run = (...args) => {
  const { status, stdout, stderr } = jsish(args, { cwd });
  return [status, stdout + stderr];
};

test('a switch may be joined to its value', () => {
  assert.deepEqual(run('-m', 'my-tool.jsi', '--limit=10', '-name=a=b', 'x'), [0, '11 a=b x\n']);
  assert.deepEqual(run('own-run.jsi', '--name=', '--', '--limit=3'), [0, '2  --limit=3\n']);
});

test('an ES module is a tool by its default export or its name, and may be async', () => {
  assert.deepEqual(run('-m', 'named.mjs', '--limit', '2', 'x'), [0, '3  x\n']);
  assert.deepEqual(run('-m', 'tool.mjs', '--limit=2', 'x'), [0, '3  x\nlast\n']);
  assert.match(run('-m', 'failing.mjs').join(), /^1,.*failing\.mjs:3: error: no/);
  assert.match(run('-m', 'empty.mjs').join(), /^1,error: "empty.mjs" is not a module: it exports no function/);
});

test('a mistyped switch gets one line, with the nearest name', () => {
  const unknown = 'error: Unknown option: "limt" is not one of: limit, name, verbose. Did you mean -limit?\n';
  for (const start of [['-m', 'my-tool.jsi'], ['-m', 'tool.mjs'], ['own-run.jsi']]) {
    assert.deepEqual(run(...start, '--limt=3'), [1, unknown]);
    assert.deepEqual(run(...start, '--limit=many'), [1, `error: type mismatch for 'limit': "many" is not a number\n`]);
    assert.match(run(...start, '--verbos').join(), /^1,error: .*Did you mean -verbose\?\n$/);
  }
});
