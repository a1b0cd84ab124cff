// The single executable, alone in a folder, with no PATH.
import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { infoZip } from '../support/archives.mjs';
import { output, servedPage, testModes } from '../support/deployed.mjs';
import { folderWith, root } from '../support/jsish.mjs';
import { checkLedgerCommands, ledgerFolder } from '../support/ledger.mjs';
import { checkNotesService, notesFolder } from '../support/notes-service.mjs';
import { GREETER } from '../support/packages.mjs';

const jsize = join(folderWith(), 'jsize');
const env = { PATH: '', HOME: folderWith() };
output(process.execPath, ['--import', 'tsx', 'src/tools/jsize.ts', jsize], { cwd: root });

testModes('the executable', jsize, env);

test('its MySQL client understands a server that turns it away', async (t) => {
  const refusal = Buffer.from('\xff\x10\x04Too many connections', 'latin1');
  const server = createServer((socket) => socket.on('error', () => {}).end(Buffer.concat([Buffer.from([refusal.length, 0, 0, 0]), refusal])));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close());
  const script = `new MySql({host:'127.0.0.1', port:${server.address().port}});`;
  await assert.rejects(promisify(execFile)(jsize, ['-e', script], { cwd: folderWith(), env }), { stderr: /Too many connections/ });
});

test('a thread uses SQLite beside the main script', () => {
  const script = `var db = new Sqlite(':memory:');
    var child = new Interp({subthread:true, scriptStr:'function sum() { return new Sqlite(":memory:").onecolumn("SELECT 1 + 2"); }'});
    puts(child.call('sum', [], true), db.onecolumn('SELECT 4'));`;
  assert.equal(output(jsize, ['-e', script], { cwd: folderWith(), env }), '3 4\n');
});

test('with no usable home, SQLite loads from a private temporary folder, and a damaged copy is replaced', () => {
  const TMPDIR = folderWith({ file: '' });
  const options = { cwd: TMPDIR, env: { PATH: '', HOME: join(TMPDIR, 'file'), TMPDIR } };
  const cache = join(TMPDIR, `jsish-${process.getuid()}`);
  const query = ['-e', "new Sqlite(':memory:').onecolumn('SELECT 1')"];
  assert.equal(output(jsize, query, options), '1\n');
  writeFileSync(join(cache, readdirSync(cache)[0]), 'damaged');
  assert.equal(output(jsize, query, options), '1\n');
  assert.equal(statSync(cache).mode & 0o777, 0o700);
});

test('the ledger runs as one executable', async () => {
  const cwd = folderWith();
  output(jsize, ['-z', 'create', 'ledger.zip', ledgerFolder], { cwd, env });
  output(jsize, ['-z', 'fuse', 'ledger.zip'], { cwd, env });
  const options = { cwd: join(cwd, 'empty'), env };
  mkdirSync(options.cwd);
  checkLedgerCommands((...args) => output(join(cwd, 'ledger'), args, options));
  assert.match(await servedPage(join(cwd, 'ledger'), ['-noGui', 'true'], options), /<title>Ledger/);
});

test('the notes service runs as one executable', async () => {
  const cwd = folderWith();
  output(jsize, ['-z', '-outfile', 'notes', 'fuse', notesFolder], { cwd, env });
  await checkNotesService(() => spawn(join(cwd, 'notes'), ['-noGui', 'true'], { cwd, env }));
});

test('a TypeScript application with dependencies runs as one executable', () => {
  const cwd = folderWith();
  output(jsize, ['-z', '-outfile', 'greeter', 'fuse', folderWith(GREETER)], { cwd, env });
  assert.equal(output(join(cwd, 'greeter'), [], { cwd, env }), 'HELLO, ANN\n');
});

test('an appended application gets the whole command line, and can be cut off again', () => {
  const options = { cwd: folderWith({ 'app.zip': infoZip({ 'top/main.jsi': 'puts(console.args);' }) }), env };
  const app = join(options.cwd, 'app');
  copyFileSync(jsize, app);
  output(jsize, ['-z', 'append', 'app', 'app.zip'], options);
  assert.equal(output(app, ['-u', '--version'], options), '[ "-u", "--version" ]\n');
  output(jsize, ['-z', 'trunc', 'app'], options);
  assert.equal(output(app, ['-e', '1 + 1'], options), '2\n');
});
