// Runs a jsish that has been deployed, away from the checkout.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { untilServing } from './browser.mjs';
import { folderWith } from './jsish.mjs';

/** Gives what the program prints, and fails the test if the program fails. */
export function output(program, args, options) {
  const { status, stdout, stderr, error } = spawnSync(program, args, { encoding: 'utf8', timeout: 1_800_000, ...options });
  assert.equal(status, 0, `${program} ${args.join(' ')}\n${error ?? stdout + stderr}`);
  return stdout;
}

/** The text of the page that a server announces. */
export async function servedPage(program, args, options) {
  const server = await untilServing(spawn(program, args, options));
  try {
    return await (await fetch(server.url)).text();
  } finally {
    await server.stop();
  }
}

const FILES = {
  'script.jsi': "puts(new Sqlite(':memory:').onecolumn('SELECT 6 * 7'), File.glob('s*.jsi'), console.args);",
  'passing.jsi': ';1 + 1;\n/*\n=!EXPECTSTART!=\n1 + 1 ==> 2\n=!EXPECTEND!=\n*/\n',
  'Twice.jsi': 'function Twice(args, conf) { return args[0] + args[0]; }',
  'index.html': '<p>a page</p>',
};

/** Declares the tests that every form of deployment must pass. Each starts in a new folder. */
export function testModes(form, program, env) {
  const options = () => ({ cwd: folderWith(FILES), env });
  test(`${form} runs a script that uses SQLite`, () => assert.equal(output(program, ['script.jsi', '-v'], options()), '42 [ "script.jsi" ] [ "-v" ]\n'));
  test(`${form} runs -u`, () => assert.match(output(program, ['-u', 'passing.jsi'], options()), /\[PASS\] passing.jsi/));
  test(`${form} runs -m`, () => assert.equal(output(program, ['-m', 'Twice.jsi', 'ab'], options()), 'abab\n'));
  test(`${form} runs -W`, async () => assert.match(await servedPage(program, ['-W', '-noGui', 'true', 'index.html'], options()), /a page/));
  test(`${form} runs -S`, async () => assert.match(await servedPage(program, ['-S', '-noGui', 'true', '-create', 'true', 'new.db'], options()), /<script/));
}
