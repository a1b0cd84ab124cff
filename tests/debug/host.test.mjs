import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import { jsish, root, startJsish } from '../support/jsish.mjs';
import { freePort } from '../support/network.mjs';
import { evaluation, scriptedClient, withSize, word } from './scripted-client.mjs';
import { watch } from './support.mjs';

const { ClientAbort, Interpreter, RestartRequest, attachDebugger } = createRequire(import.meta.url)('../../src/index.ts');

const [HIT, RESULT, OUTPUT, SCOPES, VARIABLES, CLOSE] = [16, 24, 27, 29, 31, 32];
const [CONTINUE, STEP] = [[12], [13]];

function attached(...messages) {
  const interpreter = new Interpreter({ stdio: { write() {}, writeError() {} } });
  const client = scriptedClient(messages);
  return { interpreter, client, remote: attachDebugger(interpreter, client) };
}

test('stop, continue and stopAtBreakpoint decide whether code stops', () => {
  const { interpreter, client, remote } = attached(CONTINUE, CONTINUE);
  const stopsAfter = (code) => (interpreter.eval(code), client.of(HIT).length);
  remote.continue();
  assert.equal(stopsAfter('1'), 0);
  remote.stop();
  assert.equal(stopsAfter('2'), 1);
  remote.stopAtBreakpoint(false);
  assert.equal(stopsAfter('debugger'), 1);
  remote.stopAtBreakpoint(true);
  assert.equal(stopsAfter('debugger'), 2);
  assert.equal(remote.isConnected, true);
  interpreter.dispose();
  assert.deepEqual([remote.isConnected, client.isClosed, client.sent.at(-1)[0]], [false, true, CLOSE]);
});

test('waitForClientSource tells each of the four answers', () => {
  const { remote } = attached(withSize(8, Buffer.from('a.js\0var é')), [11], [10]);
  assert.deepEqual(Array.from({ length: 4 }, () => remote.waitForClientSource()), [
    { status: 'received', name: 'a.js', text: 'var é' }, { status: 'reset' }, { status: 'end' }, { status: 'failed' },
  ]);
  assert.equal(remote.isConnected, false);
});

test("the host's and the script's output and log reach the client", () => {
  const { interpreter, client, remote } = attached(CONTINUE);
  remote.sendOutput('out');
  remote.sendLog('log');
  interpreter.eval('puts(1); console.error(2)');
  assert.deepEqual(client.of(OUTPUT), ['out\x01', 'log\x02', '1\n\x01', '2\n\x02']);
});

test('a client throws, aborts and restarts', () => {
  const guarded = 'try {\n  1;\n} catch (error) {\n  "caught " + error;\n}';
  const thrower = attached(STEP, evaluation('"it"', 1), CONTINUE);
  assert.equal(thrower.interpreter.eval(guarded), 'caught it');
  assert.equal(thrower.client.of(HIT).length, 3);
  assert.throws(
    () => attached(STEP, evaluation('"over"', 2)).interpreter.eval(guarded),
    (error) => error instanceof ClientAbort && error.message === 'over',
  );
  assert.throws(() => attached(STEP, evaluation('"r353t"', 2)).interpreter.eval(guarded), RestartRequest);
});

test('each scope of the chain lists, reads and changes its own variables', () => {
  const { interpreter, client } = attached(
    CONTINUE,
    [19],
    [20, ...word(1)],
    ...[0, 1, 2].map((level) => evaluation('x', 0, level)),
    evaluation('x = 7', 0, 1),
    CONTINUE,
  );
  const source =
    'var x = "global", made = [];\nfor (let x = 0; x < 2; x++) made.push([(x) => { debugger; }, () => x]);\nmade[0][0]("own");\nmade.map((pair) => pair[1]())';
  assert.deepEqual(interpreter.eval(source), [7, 1]);
  assert.deepEqual([client.of(SCOPES), client.of(VARIABLES)], [['\x02\x03\x04'], ['\x01x\x05\x010']]);
  assert.deepEqual(client.of(RESULT), ['own\x01', '0\x01', 'global\x01', '7\x01']);
});

test("messages keep to a transport's own limit", () => {
  const client = Object.assign(scriptedClient([CONTINUE]), { maxMessageSize: 32 });
  const interpreter = new Interpreter();
  attachDebugger(interpreter, client);
  interpreter.eval('1;\n'.repeat(50));
  assert.equal(Math.max(...client.sent.map(({ length }) => length)), 32);
});

test("the manual's host program serves a client", async () => {
  const host = watch(spawn(process.execPath, [join(root, 'docs/examples/debug-host.cjs'), '0']));
  const [, address] = await host.until('stdout', /on (\S+)\n/);
  const client = watch(startJsish(['-d', '-connect', address, 'cart.jsi'], { cwd: join(root, 'docs/examples') }));
  client.child.stdin.end('continue\n');
  assert.deepEqual([await client.ended, await host.ended], [0, 0]);
  assert.match(client.stdout, /total: 10\n/);
  assert.match(client.stderr, /ran cart.jsi/);
});

test('waitForDebugger blocks until a client comes, and the script then stops for it', async (t) => {
  const port = await freePort();
  const cwd = join(root, 'docs/examples');
  const host = watch(spawn(process.execPath, ['-e', `
    const { Interpreter, waitForDebugger } = require(${JSON.stringify(root)});
    const interpreter = new Interpreter();
    waitForDebugger(interpreter, { port: ${port} });
    interpreter.runFile('cart.jsi');
    interpreter.dispose();`], { cwd }));
  t.after(() => host.child.kill());
  const connect = () => jsish(['-d', '-connect', `127.0.0.1:${port}`], { cwd, input: 'print 6 * 7\ncontinue\n' });
  let client = connect();
  for (let tries = 0; client.status !== 0 && tries < 50; tries++) client = connect();
  assert.match(client.stdout, /42\n[^]*total: 10\n/);
  assert.equal(await host.ended, 0);
});
