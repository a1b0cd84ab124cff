// Replays the transcripts in JerryScript's tests/debugger with its own Python client against jsish.
// usage: node tests/debug/jerry-transcripts.mjs JERRYSCRIPT-CHECKOUT [websocket|rawpacket] [NAME...]
import { createPatch } from 'diff';
import { spawn } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { startDebugServer, watch } from './support.mjs';

const FOLDER = 'tests/debugger';
const LEAST_MATCHES = 24;
const [checkout, channel = 'websocket', ...chosen] = process.argv.slice(2);
if (!checkout) {
  console.error('usage: jerry-transcripts.mjs JERRYSCRIPT-CHECKOUT [websocket|rawpacket] [NAME...]');
  process.exit(2);
}

const read = (name) => readFileSync(join(checkout, FOLDER, name), 'utf8');

async function clientOutput(port, commands, sources) {
  const args = ['-B', 'jerry-debugger/jerry_client.py', `localhost:${port}`, '--channel', channel, '--non-interactive'];
  const client = watch(
    spawn('python3', [...args, ...(sources.length > 0 ? ['--client-source', ...sources] : [])], { cwd: checkout, timeout: 60_000 }),
  );
  client.child.stdin.end(commands);
  await client.ended;
  // The transcripts were made on the default port.
  return (client.stdout + client.stderr).replace(`localhost:${port}`, 'localhost:5001');
}

/** The same steps as the checkout's tools/runners/run-debugger-test.sh. */
async function replay(name) {
  const endings = name.includes('client_source_multiple') ? ['_2.js', '_1.js'] : name.includes('client_source') ? ['.js'] : [];
  const sources = endings.map((ending) => `${FOLDER}/${name}${ending}`);
  const server = await startDebugServer(
    ['--debug-channel', channel, sources.length > 0 ? '--debugger-wait-source' : `${FOLDER}/${name}.js`],
    checkout,
  );
  let output = await clientOutput(server.port, read(`${name}.cmd`), sources);
  if (name.includes('restart')) output += await clientOutput(server.port, read(`${name.replace('restart', 'continue')}.cmd`), sources);
  const status = await server.ended;
  return status === 0 || status === 1 ? output : `${output}the server ended with ${status}\n`;
}

const names =
  chosen.length > 0
    ? chosen
    : readdirSync(join(checkout, FOLDER))
        .filter((file) => file.endsWith('.cmd'))
        .map((file) => file.slice(0, -4));
const differing = [];
for (const name of names) {
  const [expected, output] = [read(`${name}.expected`), await replay(name)];
  if (output === expected) continue;
  differing.push(name);
  console.log(createPatch(name, expected, output, 'expected', 'jsish', { context: 1 }));
}
const matches = names.length - differing.length;
console.log(
  `${matches} of ${names.length} transcripts match on the ${channel} channel${differing.length > 0 ? `; these differ: ${differing.join(', ')}` : ''}`,
);
process.exitCode = matches >= Math.min(LEAST_MATCHES, names.length) ? 0 : 1;
