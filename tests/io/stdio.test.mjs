import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { test } from 'node:test';
import { executable, jsish, startJsish } from '../support/jsish.mjs';

/** Runs a shell command in which `jsish` is ours and `$1` is `code`. */
function shell(command, code) {
  return spawnSync('bash', ['-c', `jsish() { "$NODE" "$JSISH" "$@"; }; ${command}`, 'bash', code], {
    encoding: 'utf8', maxBuffer: 1 << 28, env: { ...process.env, NODE: process.execPath, JSISH: executable },
  });
}

const COUNT = 'for (var i = 0; i < 100000; i++) puts(i, "é");';
const COUNTED = Array.from({ length: 100000 }, (_, index) => `${index} é\n`).join('');

test('output is whole and in order through a slow pipe', () => {
  assert.equal(shell('jsish -e "$1" | (sleep 1; cat)', `${COUNT} puts("x".repeat(200000)); exit(0);`).stdout, `${COUNTED}${'x'.repeat(200000)}\n`);
});

test('a pipe that another process made non-blocking loses nothing', () => {
  // Node makes a pipe non-blocking when it opens it, and a kill keeps it from undoing that.
  const unblock = `"$NODE" -e 'process.stdout; process.kill(process.pid, 9)'`;
  const { stdout } = shell(`(${unblock}; jsish -e "$1") | (sleep 2; cat)`, COUNT);
  assert.equal(stdout, COUNTED);
});

test('the two streams keep their order when joined', () => {
  assert.equal(shell('jsish -e "$1" 2>&1', 'puts(1); console.puts(2); puts(3);').stdout, '1\n2\n3\n');
});

test('a closed pipe ends the script quietly, whatever it catches', () => {
  const { stdout, stderr } = shell('jsish -e "$1" | head -1; echo "${PIPESTATUS[0]}"', 'for (;;) try { puts("y"); } catch (e) {}');
  assert.deepEqual({ stdout, stderr }, { stdout: 'y\n141\n', stderr: '' });
});

test('a full disk is an error', { skip: !existsSync('/dev/full') }, () => {
  const { status, stderr } = shell('jsish -e "$1" > /dev/full', 'puts(1);');
  assert.deepEqual({ status, stderr }, { status: 1, stderr: 'error: cannot write to standard output: the disk is full\n' });
});

test('lines of any length and any bytes pass from input to output', () => {
  const lines = [Buffer.from('é'.repeat(100000)), Buffer.from([0x61, 0xff, 0xc3, 0x62]), Buffer.alloc(0), Buffer.from('last')];
  const joined = (ending) => Buffer.concat(lines.flatMap((line) => [line, Buffer.from(ending)]));
  const copy = 'for (var line; (line = console.input()) !== undefined; ) puts(line);';
  assert.deepEqual(jsish(['-e', copy], { input: joined('\r\n').subarray(0, -2), encoding: 'buffer' }).stdout, joined('\n'));
});

test('a question is shown before its answer is awaited', async () => {
  const child = startJsish(['-e', 'puts("name?"); puts("hello", console.input());']);
  const lines = createInterface(child.stdout);
  assert.deepEqual(await once(lines, 'line'), ['name?']);
  child.stdin.end('you\n');
  assert.deepEqual(await once(lines, 'line'), ['hello you']);
});
