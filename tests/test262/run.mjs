// Usage: run.mjs CHECKOUT [PATTERN-FOR-THE-START-OF-PATHS]
// Runs test262 on jsish, then runs on Node what jsish fails. A whole cold run on Node 20 rewrites failures.txt.
import { fork } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { causeOf } from './causes.mjs';
import { AREAS, listTests, readTest } from './suite.mjs';

const REQUIRED_SHARE = 0.98;
/** What jsish has on every Node, whether or not that Node does. */
const SUPPLIED_FEATURES = [
  'iterator-helpers', 'set-methods', 'array-grouping', 'promise-with-resolvers', 'promise-try', 'RegExp.escape',
  'import-attributes', 'json-modules', 'Array.fromAsync', 'explicit-resource-management',
];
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

function listing(failures) {
  const groups = new Map();
  for (const name of [...failures.keys()].sort()) {
    const cause = causeOf(name);
    groups.set(cause, [...(groups.get(cause) ?? []), cause === 'Unexplained' ? `${name}  ${failures.get(name)}` : name]);
  }
  return [...groups].map(([cause, names]) => `# ${cause} (${names.length})\n${names.join('\n')}\n`).join('\n');
}

const all = listTests(checkout).filter((name) => new RegExp(`^(${prefix})`).test(name));
const failed = await failuresOn('jsish', all);
const failedByNode = await failuresOn('node', [...failed.keys()]);
const losses = new Map([...failed].filter(([name]) => !failedByNode.has(name)));
if (prefix || process.env.HOT || !process.version.startsWith('v20.')) console.log(listing(losses));
else writeFileSync(new URL('failures.txt', import.meta.url), `The tests that Node passes and jsish does not. Written by \`make test262\`.\n\n${listing(losses)}`);

for (const area of AREAS) {
  const count = (names) => [...names].filter((name) => name.startsWith(`${area}/`)).length;
  const [passed, lost] = [count(all) - count(failed.keys()), count(losses.keys())];
  if (count(all) === 0) continue;
  console.log(`${area}: jsish passes ${passed} of ${count(all)}; Node ${process.version} passes ${lost} of the rest`);
  if (passed < REQUIRED_SHARE * (passed + lost)) process.exitCode = 1;
}

const tagged = all.map((name) => ({ name, features: readTest(checkout, name).features }));
for (const feature of SUPPLIED_FEATURES) {
  const names = tagged.filter(({ features }) => features.includes(feature)).map(({ name }) => name);
  const missed = names.filter((name) => failed.has(name));
  if (names.length > 0) console.log(`${feature}: ${names.length - missed.length} of ${names.length}`);
  if (process.env.VERBOSE) for (const name of missed) console.log(`  ${name}  ${failed.get(name)}`);
}
