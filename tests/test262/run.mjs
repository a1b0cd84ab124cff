// Usage: run.mjs CHECKOUT [PATH-PREFIX]
// Runs test262 on Node, then runs on jsish what Node passes. A whole run rewrites failures.txt.
import { fork } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { causeOf } from './causes.mjs';
import { AREAS, listTests } from './suite.mjs';

const REQUIRED_SHARE = 0.98;
const BATCH = 500;
const SECONDS_PER_TEST = 120;

if (!process.argv[2]) {
  console.error('usage: make test262 TEST262=path-of-a-checkout [ONLY=language/statements]');
  process.exit(2);
}
const checkout = resolve(process.argv[2]);
const prefix = process.argv[3] ?? '';

/** Runs tests in one process until they are done, or one hangs or crashes it. Removes those that it ran from `names`. */
function runBatch(host, names, failures) {
  const child = fork(new URL('child.mjs', import.meta.url), [checkout, host], { execArgv: [...process.execArgv, '--experimental-vm-modules', '--no-warnings'] });
  const watchdog = setTimeout(() => child.kill('SIGKILL'), SECONDS_PER_TEST * 1000);
  child.on('message', (failure) => {
    const name = names.shift();
    if (failure) failures.set(name, failure);
    watchdog.refresh();
    if (names.length === 0) child.kill();
  });
  child.send(names);
  return new Promise((done) => child.on('close', () => {
    clearTimeout(watchdog);
    if (names.length > 0) failures.set(names.shift(), 'hung or crashed');
    done();
  }));
}

async function failuresOn(host, names) {
  const failures = new Map();
  const queue = [...names];
  await Promise.all(Array.from({ length: Number(process.env.JOBS ?? availableParallelism()) }, async () => {
    while (queue.length > 0) for (const batch = queue.splice(0, BATCH); batch.length > 0; ) await runBatch(host, batch, failures);
  }));
  return failures;
}

/** Node's results change only with Node and the checkout, so they are kept. */
async function passedByNode(names) {
  const cache = join(tmpdir(), `jsish-test262-${createHash('sha1').update(process.version + checkout + names.join()).digest('hex')}.json`);
  if (!existsSync(cache)) writeFileSync(cache, JSON.stringify([...(await failuresOn('node', names)).keys()]));
  const failed = new Set(JSON.parse(readFileSync(cache, 'utf8')));
  return names.filter((name) => !failed.has(name));
}

function listing(failures) {
  const groups = new Map();
  for (const name of [...failures.keys()].sort()) {
    const cause = causeOf(name);
    groups.set(cause, [...(groups.get(cause) ?? []), cause === 'Unexplained' ? `${name}  ${failures.get(name)}` : name]);
  }
  return [...groups].map(([cause, names]) => `# ${cause} (${names.length})\n${names.join('\n')}\n`).join('\n');
}

const all = listTests(checkout).filter((name) => name.startsWith(prefix));
const expected = await passedByNode(all);
const failures = await failuresOn('jsish', expected);
if (prefix || process.env.HOT) console.log(listing(failures));
else writeFileSync(new URL('failures.txt', import.meta.url), `The tests that Node passes and jsish does not. Written by \`make test262\`.\n\n${listing(failures)}`);

for (const area of AREAS) {
  const count = (names) => [...names].filter((name) => name.startsWith(`${area}/`)).length;
  const [byNode, failed] = [count(expected), count(failures.keys())];
  if (byNode === 0) continue;
  const share = 1 - failed / byNode;
  console.log(`${area}: ${byNode - failed} of the ${byNode} that Node ${process.version} passes (${(Math.floor(share * 10_000) / 100).toFixed(2)}%), of ${count(all)} in all`);
  if (share < REQUIRED_SHARE) process.exitCode = 1;
}
