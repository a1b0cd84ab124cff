// The prompt, on a real terminal: tmux.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { executable, folderWith, jsish } from '../support/jsish.mjs';

const onTerminal = { skip: spawnSync('tmux', ['-V']).error && 'needs tmux' };

/** Starts jsish in `home`. `expect` waits for the screen to end with a text; `type` sends tmux's key names first. */
function terminal(t, args = [], home = folderWith()) {
  const socket = join(folderWith(), 'tmux');
  const env = { ...process.env, HOME: home, NO_COLOR: '' };
  const tmux = (...words) => spawnSync('tmux', ['-u', '-f', '/dev/null', '-S', socket, ...words], { encoding: 'utf8', cwd: home, env }).stdout;
  tmux('new-session', '-d', '-x', '120', '-y', '200', 'bash', '-c', 'trap : INT; "$@"; echo "status $?"; exec sleep 600', 'bash', process.execPath, executable, ...args);
  t.after(() => tmux('kill-server'));
  const screen = (...flags) => tmux('capture-pane', '-p', ...flags).trimEnd();
  const expect = async (ending) => {
    for (let tries = 0; tries < 600 && !screen().endsWith(ending); tries++) await setTimeout(50);
    assert.equal(screen().slice(-ending.length), ending);
  };
  return { home, screen, expect, type: (keys, ending) => (tmux('send-keys', ...keys), expect(ending)) };
}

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
