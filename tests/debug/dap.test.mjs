import { DebugClient } from '@vscode/debugadapter-testsupport';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { join } from 'node:path';
import { test } from 'node:test';
import { folderWith, startJsish } from '../support/jsish.mjs';
import { startDebugServer } from './support.mjs';

const FILES = {
  'main.jsi': `source('lib.jsi');
var list = Array.from({length: 250}, (_, i) => i);
var box = {name: 'box', inner: {n: 1}};
for (var i = 0; i < 3; i++)
  puts(scale(box, i));
puts(console.args, box.inner.n);
`,
  'lib.jsi': 'function scale(box, by) {\n  const result = box.inner.n * by;\n  return result;\n}\n',
};
const THREAD = { threadId: 1 };

async function editor(t, files = FILES, initialize = undefined) {
  const cwd = folderWith(files);
  const adapter = startJsish(['--dap']);
  const client = new DebugClient('', '', 'jsish');
  client.defaultTimeout = 60_000;
  client.connect(adapter.stdout, adapter.stdin);
  t.after(() => adapter.kill('SIGKILL'));
  const written = { stdout: '', stderr: '' };
  client.on('output', ({ body }) => (written[body.category] += body.output));
  await Promise.all([client.waitForEvent('initialized'), client.initializeRequest(initialize)]);
  /** Sends a request, and gives the body of the event that follows. */
  const until = async (event, command, args = THREAD) => (await Promise.all([client.waitForEvent(event), client.send(command, args)]))[0].body;
  const body = async (command, args) => (await client.send(command, args)).body;
  return {
    adapter, client, cwd, written, until, body,
    launch: (settings = {}) => client.launchRequest({ program: Object.keys(files)[0], cwd, ...settings }),
    breakAt: async (file, ...breakpoints) => (await body('setBreakpoints', { source: { path: join(cwd, file) }, breakpoints })).breakpoints,
    frames: async () => (await body('stackTrace', THREAD)).stackFrames,
    members: async ({ variablesReference }) =>
      Object.fromEntries((await body('variables', { variablesReference })).variables.map((each) => [each.name, each])),
  };
}

const placeOf = ({ name, source, line }) => `${name} ${source.name}:${line}`;

test('breakpoints, the stack, variables, evaluation and output', async (t) => {
  const { adapter, client, cwd, written, until, body, launch, breakAt, frames, members } = await editor(t);
  await launch({ args: ['a b'] });
  const [pending] = await breakAt('lib.jsi', { line: 1, condition: 'by === 2' });
  assert.equal(pending.verified, false);
  const changed = once(client, 'breakpoint');
  assert.deepEqual((await until('stopped', 'configurationDone')).hitBreakpointIds, [pending.id]);
  assert.deepEqual((await changed)[0].body.breakpoint, { id: pending.id, verified: true, line: 2 });

  const [inner, outer] = await frames();
  assert.deepEqual([placeOf(inner), placeOf(outer), inner.source.path], ['scale lib.jsi:2', '(top level) main.jsi:5', join(cwd, 'lib.jsi')]);
  const [local, global] = (await body('scopes', { frameId: inner.id })).scopes;
  assert.deepEqual([local.name, global.name], ['Local', 'Global']);
  const { box } = await members(local);
  assert.equal(box.value, '{ inner:{ n:1 }, name:"box" }');
  const pages = await members((await members(global)).list);
  assert.deepEqual(Object.keys(pages), ['[0..99]', '[100..199]', '[200..249]', 'length']);
  assert.equal((await members(pages['[200..249]']))[249].value, '249');

  await body('setVariable', { variablesReference: local.variablesReference, name: 'by', value: 'by + 3' });
  await body('setVariable', { variablesReference: (await members(box)).inner.variablesReference, name: 'n', value: '10' });
  assert.equal((await body('evaluate', { expression: 'i + 1', frameId: outer.id })).result, '3');
  await assert.rejects(body('evaluate', { expression: '{bad', frameId: inner.id }), /SyntaxError/);
  assert.deepEqual((await breakAt('lib.jsi', { line: 99 }, { line: 3, logMessage: 'x' })).map(({ message }) => message),
    ['lib.jsi has no code at or after line 99', 'logMessage is not supported']);

  assert.equal((await until('exited', 'continue')).exitCode, 0);
  assert.equal(written.stdout, '0\n1\n50\n[ "a b" ] 10\n');
  await client.disconnectRequest();
  assert.deepEqual(await once(adapter, 'exit'), [0, null]);
});

test('stepping, function breakpoints and restart, with lines counted from 0', async (t) => {
  const { until, body, launch, frames } = await editor(t, FILES, { adapterID: 'jsish', linesStartAt1: false });
  await launch({ stopOnEntry: true });
  const visited = [];
  for (const command of ['configurationDone', 'next', 'continue', 'next', 'stepOut', 'stepIn', 'restart']) {
    if (command === 'continue') await body('setFunctionBreakpoints', { breakpoints: [{ name: 'scale', condition: 'by === 0' }] });
    visited.push(`${(await until('stopped', command)).reason} ${placeOf((await frames())[0])}`);
  }
  assert.deepEqual(visited, [
    'entry (top level) main.jsi:0', 'step (top level) main.jsi:1', 'breakpoint scale lib.jsi:1', 'step scale lib.jsi:2',
    'step (top level) main.jsi:4', 'step scale lib.jsi:1', 'entry (top level) main.jsi:0',
  ]);
});

test('exceptions, and the source of evaluated text', async (t) => {
  const { written, until, body, launch, frames } = await editor(t, { 'a.js': 'try { eval("throw 1"); } catch {}\nnull.x;' });
  await body('setExceptionBreakpoints', { filters: ['all'] });
  await launch();
  assert.equal((await until('stopped', 'configurationDone')).text, '1');
  assert.equal((await body('source', (await frames())[0].source)).content, 'throw 1');
  await until('stopped', 'continue');
  assert.match((await body('exceptionInfo', THREAD)).description, /^TypeError: /);
  assert.equal((await until('exited', 'continue')).exitCode, 1);
  assert.match(written.stderr, /^a.js:2: error: TypeError/);
});

test('a busy script can be paused, and an idle one still answers', async (t) => {
  const { until, body, launch, breakAt, frames } = await editor(t, {
    'a.js': 'var go = true;\nprint(1);\nwhile (go) {}\nsetTimeout(() => {\n  go = 1;\n}, 1e8);\nprint(2);',
  });
  await launch();
  await until('output', 'configurationDone');
  assert.equal((await until('stopped', 'pause')).reason, 'pause');
  assert.equal((await frames())[0].line, 3);
  await body('evaluate', { expression: 'go = false' });
  await until('output', 'continue');
  assert.equal((await breakAt('a.js', { line: 5 }))[0].verified, true);
  await assert.rejects(frames(), /the script is not stopped/);
  await until('terminated', 'terminate');
});

test('attach reaches a debug server', async (t) => {
  const { client, cwd, written, until, body, breakAt, frames } = await editor(t);
  const server = await startDebugServer(['main.jsi'], cwd);
  await client.attachRequest({ address: server.address, cwd });
  await breakAt('main.jsi', { line: 6 });
  await until('stopped', 'configurationDone');
  const [frame] = await frames();
  assert.deepEqual([frame.source.path, frame.line], [join(cwd, 'main.jsi'), 6]);
  assert.equal((await body('evaluate', { expression: 'i' })).result, '3');
  await until('terminated', 'continue');
  assert.equal(written.stdout, '0\n1\n2\n[] 1\n');
});

test('bad requests fail one by one, and the adapter ends with its input', async (t) => {
  const { adapter, body, launch } = await editor(t);
  adapter.stdin.write('Content-Length: 3\r\n\r\n{{{');
  await assert.rejects(launch({ program: 'absent.jsi' }), /absent.jsi/);
  await assert.rejects(launch({ program: undefined }), /launch needs "program"/);
  await assert.rejects(body('stepBack', THREAD), /"stepBack" is not supported/);
  await launch({ stopOnEntry: true });
  await body('configurationDone');
  adapter.stdin.end();
  assert.deepEqual(await once(adapter, 'exit'), [0, null]);
});

test("a program that the script starts gets neither of the protocol's streams", async (t) => {
  const script = `puts('[' + exec('cat') + ']');
    exec('cat', 'fed\\n');
    exec('(echo stray; cat; touch finished) &');
    new Interp({subthread:true}).eval("puts('[' + exec('cat') + ']')");
    while (!File.exists('finished')) sleep(10);`;
  const { adapter, written, until, launch } = await editor(t, { 'a.jsi': script });
  const errors = once(adapter.stderr, 'data');
  await launch();
  assert.equal((await until('exited', 'configurationDone')).exitCode, 0);
  assert.equal(written.stdout, '[]\nfed\n[]\n');
  assert.equal(`${await errors}`, 'stray\n');
});

test('env sets variables, and null unsets one', async (t) => {
  const script = `puts(Util.getenv('PATH'), Util.getenv('N'), exec('echo "\${HOME-unset}"'));`;
  const { written, until, launch } = await editor(t, { 'a.jsi': script });
  await assert.rejects(launch({ env: ['N=1'] }), /"env" must be an object/);
  await launch({ env: { PATH: null, HOME: null, N: 1 } });
  await until('exited', 'configurationDone');
  assert.equal(written.stdout, 'undefined 1 unset\n');
});
