// Runs the tests that it is sent, one at a time, and answers each with why it failed, or null.
import { setImmediate } from 'node:timers/promises';
import { hosts } from './hosts.mjs';
import { readTest } from './suite.mjs';

const [checkout, hostName] = process.argv.slice(2);

function describe(error) {
  try {
    return `${error?.constructor?.name}: ${error?.message ?? error}`.split('\n')[0];
  } catch {
    return 'an error that cannot be shown';
  }
}

async function failureOf(test, text) {
  const realm = hosts[hostName]();
  let printed = '';
  realm.global.print = (line) => void (printed += line);
  try {
    test.harness.forEach(realm.harness);
    if (test.isModule) await realm.module(text, test.path);
    else realm.script(text, test.path);
    if (test.isAsync) await realm.settle();
  } catch (error) {
    return test.negative && error?.constructor?.name === test.negative.type ? null : describe(error);
  }
  if (test.negative) return `expected a ${test.negative.type}`;
  return !test.isAsync || printed.includes('Test262:AsyncTestComplete') ? null : printed || 'never finished';
}

process.on('unhandledRejection', () => {});
process.on('message', async (names) => {
  for (const name of names) {
    const test = readTest(checkout, name);
    let failure = null;
    for (const text of test.variants) failure ??= await failureOf(test, text);
    process.send(failure);
    await setImmediate();
  }
});
