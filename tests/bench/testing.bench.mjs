// How the time of `jsish -u` grows with the number of small test files.
import { folderWith, jsish } from '../support/jsish.mjs';

const ROUNDS = 7;

function testFile(n) {
  const expected = `twice(${n}) ==> ${2 * n}\n[1, 2].map(twice) ==> [ 2, 4 ]\n`;
  return `function twice(n:number) { return 2 * n; }\n;twice(${n});\n;[1, 2].map(twice);\n/*\n=!EXPECTSTART!=\n${expected}=!EXPECTEND!=\n*/\n`;
}

/** Gives a function that times one run, in milliseconds. */
function timerFor(count) {
  const folder = folderWith(Object.fromEntries(Array.from({ length: count }, (_, n) => [`${n}.jsi`, testFile(n)])));
  return () => {
    const started = performance.now();
    const { status, stdout } = jsish(['-u', folder]);
    if (status !== 0 || stdout.match(/^\[PASS\]/gm).length !== count) throw new Error(`the tests did not pass:\n${stdout}`);
    return performance.now() - started;
  };
}

// The sizes take turns, so that a slow spell of the machine falls on all of them.
const timers = [1, 100, 1000].map(timerFor);
const rounds = Array.from({ length: ROUNDS }, () => timers.map((time) => time()));
const [one, hundred, thousand] = timers.map((_, size) => Math.min(...rounds.map((round) => round[size])));
console.log(`jsish -u: 1 file ${one.toFixed(0)} ms, 100 files ${hundred.toFixed(0)} ms, 1,000 files ${thousand.toFixed(0)} ms`);
console.log(`  100 files take ${(hundred / one).toFixed(2)} times as long as one (the aim is under 3)`);
console.log(`  1,000 files take ${(thousand / hundred).toFixed(2)} times as long as 100`);
