// The prompt, on a real terminal.
import assert from 'node:assert/strict';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { folderWith, jsish } from '../support/jsish.mjs';
import { onTerminal, terminal } from '../support/terminal.mjs';

async function prompt(...args) {
  const session = terminal(...args);
  await session.expect('\n$');
  return session;
}

test('lines are edited, continued and evaluated', onTerminal, async (t) => {
  const { type } = await prompt(t);
  await type(['1 + 3', 'Left', '2', 'Enter'], '$ 1 + 23\n24\n$');
  await type(['function f(n) {', 'Enter', 'return `é', 'Enter', '${n}` }', 'Enter', 'f(1)', 'Enter'], '$ function f(n) {\n> return `é\n> ${n}` }\n$ f(1)\n"é\n1"\n$');
  await type(['{a:1,', 'Enter', 'b:2}', 'Enter'], '> b:2}\n{ a:1, b:2 }\n$');
  await type(['printf("open")', 'Enter'], '\nopen\n$');
  await type(['"a\tb".length', 'Enter'], '\n3\n$');
  await type(['1 +* 2', 'Enter'], '<prompt>:1: error: Unexpected token\n1 +* 2\n   ^\n$');
  await type(['exit(4)', 'Enter'], 'status 4');
});

test('Ctrl-C stops code or drops a line, and keeps the variables', onTerminal, async (t) => {
  const { type } = await prompt(t);
  await type(['let kept = 7; puts("busy"); try { for (;;); } catch (e) {}', 'Enter'], '\nbusy');
  await type(['C-c'], 'error: interrupted\n$');
  await type(['puts("waiting"); console.input()', 'Enter'], '\nwaiting');
  await type(['C-c'], 'waiting\n^C\nerror: interrupted\n$');
  await type(['[1,', 'Enter'], '[1,\n>');
  await type(['2', 'C-c'], '> 2^C\n$');
  await type(['kept', 'Enter'], '$ kept\n7\n$');
  await type(['C-d'], 'status 0');
});

test('Tab completes names, and help describes them', onTerminal, async (t) => {
  const { type, screen } = await prompt(t);
  await type(['var settings = {colour:1}', 'Enter'], '}\n$');
  await type(['puts(setti'], 'setti');
  await type(['Tab'], '$ puts(settings');
  await type(['.co'], '.co');
  await type(['Tab'], '$ puts(settings.colour');
  await type(['C-u', 'help File.glob', 'Enter', '6*7', 'Enter'], '42\n$');
  assert.match(screen(), /^File\.glob\([^]*^Options:/m);
});

test('history is saved for the next session, for its owner only', onTerminal, async (t) => {
  const first = await prompt(t);
  await first.type(['6 * 7', 'Enter', 'exit', 'Enter'], 'status 0');
  const path = join(first.home, '.jsish_history');
  assert.equal(readFileSync(path, 'utf8'), '6 * 7\nexit\n');
  assert.equal(statSync(path).mode & 0o777, 0o600);
  const second = await prompt(t, [], first.home);
  await second.type(['Up', 'Up', 'Enter'], '$ 6 * 7\n42\n$');
  await second.type(['history', 'Enter'], '2  exit\n3  6 * 7\n4  history\n$');
});

test('onComplete chooses the completions', onTerminal, async (t) => {
  const { type } = await prompt(t, ['--E', 'Interp.conf({onComplete:(prefix, start, end) => [prefix + start + end]})']);
  await type(['1+ab'], 'ab');
  await type(['Tab'], '$ 1+ab24');
});

test('on a terminal, output appears at once and Ctrl-C ends a script', onTerminal, async (t) => {
  const { expect, type } = terminal(t, ['-e', 'printf("working"); for (;;) {}']);
  await expect('working');
  await type(['C-c'], 'status 130');
});

test('on a terminal, test verdicts have colour', onTerminal, async (t) => {
  const { expect, screen } = terminal(t, ['-u', 't.jsi'], folderWith({ 't.jsi': '' }));
  await expect('status 0');
  assert.ok(screen('-e').startsWith('\x1b[32m[PASS]'));
});

test('the interactive option prompts without a terminal, as the other options say', () => {
  const conf = 'Interp.conf({subOpts:{prompt:"? ", prompt2:"+ ", outUndef:true}})';
  const input = 'var a = [\n1]\nInterp.conf("subOpts").istty\nInterp.conf({onEval:(line) => line.length})\nnot code\n';
  const { stdout } = jsish(['--I', 'interactive', '--E', conf], { input });
  assert.equal(stdout.slice(stdout.indexOf('\n') + 1), '? + undefined\n? true\n? undefined\n? 8\n? \n');
});

test('await works at the prompt, and its variables last', onTerminal, async (t) => {
  const { type } = await prompt(t);
  await type(['const later = (value) => new Promise((done) => setTimeout(done, 10, value))', 'Enter'], 'value))\n$');
  await type(['const {a, b:[c]} = await later({a:1,', 'Enter', 'b:[2]}); function sum() { return a + c }', 'Enter', 'sum()', 'Enter'], '\n3\n$');
  await type(['await later(_ + 1)', 'Enter'], '\n4\n$');
  await type(['{n: await later(_)}', 'Enter'], '\n{ n:4 }\n$');
  await type(['await new Promise(() => {})', 'Enter'], 'nothing is left that could settle it\n$');
  await type(['puts("slow"); await new Promise((done) => setTimeout(done, 1e6))', 'Enter'], '\nslow');
  await type(['C-c'], 'error: interrupted\n$');
  await type(['var _ = "mine"', 'Enter', '5', 'Enter', '_', 'Enter'], '\n"mine"\n$');
});

test('values show their class, outcome and colour, and large ones take several lines', onTerminal, async (t) => {
  const { type, screen } = await prompt(t);
  assert.match(screen(), /^jsish .* jsi dialect; "jsish --js" gives standard JavaScript/);
  await type(['class Point { x = 1 }; [new Point, Promise.resolve("a"), new Promise(() => {})]', 'Enter'], '\n[ Point { x:1 }, Promise { "a" }, Promise { <pending> } ]\n$');
  assert.ok(screen('-e').includes('x:\x1b[33m1\x1b[39m'));
  const long = 'x'.repeat(60);
  await type([`{a:"${long}", b:{c:"${long}"}}`, 'Enter'], `\n{\n  a:"${long}",\n  b:{ c:"${long}" }\n}\n$`);
  await type(['Array(20).fill(100)', 'Enter'], `\n[\n  ${'100, '.repeat(13)}100,\n  ${'100, '.repeat(5)}100\n]\n$`);
  await type(['nowhere', 'Enter'], 'ReferenceError: nowhere is not defined\n$');
});

test('--js gives a standard prompt, which imports and runs timers as it waits', onTerminal, async (t) => {
  const { type, screen } = await prompt(t, ['--js'], folderWith({ 'lib.mjs': 'export default await 6; export const seven = 7;' }));
  assert.match(screen(), /^jsish .* in standard JavaScript/);
  await type(['import six, {', 'Enter', 'seven } from "./lib.mjs"', 'Enter', '({ z: six * seven, a: typeof [] })', 'Enter'], "\n{ z: 42, a: 'object' }\n$");
  await type(['void setTimeout(() => console.log("ring", _.z), 50)', 'Enter'], 'ring 42');
});

test('a jsi script that leaves a timer says so on a terminal, and only there', onTerminal, async (t) => {
  const code = 'setInterval(noOp, 1000); setTimeout(noOp, 5);';
  const { expect, screen } = terminal(t, ['-e', code]);
  await expect('status 0');
  assert.equal(screen('-J').match(/needs update\(-1\)/g).length, 1);
  assert.equal(jsish(['-e', code]).stderr, '');
  const tidy = terminal(t, ['-e', 'setTimeout(noOp, 1); update(50); ']);
  await tidy.expect('status 0');
  assert.equal(tidy.screen(), 'status 0');
});

test('a long job shows its progress on a terminal, and erases it', onTerminal, async (t) => {
  const { expect, screen, type } = terminal(t, ['-e', 'Util.progress("early"); sleep(800); Util.progress("half\\x1b way"); console.input(); Util.progress(null); ']);
  await expect('half? way');
  await type(['C-d'], 'status 0');
  assert.equal(screen(), 'status 0');
});

test('the history that release 815a948 wrote opens whole', onTerminal, async (t) => {
  const saved = readFileSync(new URL('fixtures/history-1.txt', import.meta.url), 'utf8');
  const { type, home } = await prompt(t, [], folderWith({ '.jsish_history': saved }));
  await type(['history', 'Enter'], '1  var name = "Zoë"\n2  function twice(n) {\n3  return 2 * n }\n4  6 * 7\n5  exit\n6  history\n$');
  assert.equal(readFileSync(join(home, '.jsish_history'), 'utf8'), `${saved}history\n`);
});
