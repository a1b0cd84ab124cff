// How the time of `jsish -u` grows with the number of small test files.
import { folderWith, jsish } from '../support/jsish.mjs';

const ROUNDS = 7;

function testFile(n) {
  const expected = `twice(${n}) ==> ${2 * n}\n[1, 2].map(twice) ==> [ 2, 4 ]\n`;
  return `function twice(n:number) { return 2 * n; }\n;twice(${n});\n;[1, 2].map(twice);\n/*\n=!EXPECTSTART!=\n${expected}=!EXPECTEND!=\n*/\n`;
}

/** The best of several runs, in milliseconds. */
function timeOf(count, rounds) {
  const folder = folderWith(Object.fromEntries(Array.from({ length: count }, (_, n) => [`${n}.jsi`, testFile(n)])));
  return Math.min(...Array.from({ length: rounds }, () => {
    const started = performance.now();
    const { status, stdout } = jsish(['-u', folder]);
    if (status !== 0 || stdout.match(/^\[PASS\]/gm).length !== count) throw new Error(`the tests did not pass:\n${stdout}`);
    return performance.now() - started;
  }));
}

const [one, hundred, thousand] = [timeOf(1, ROUNDS), timeOf(100, ROUNDS), timeOf(1000, 2)];
console.log(`jsish -u: 1 file ${one.toFixed(0)} ms, 100 files ${hundred.toFixed(0)} ms, 1,000 files ${thousand.toFixed(0)} ms`);
console.log(`  100 files take ${(hundred / one).toFixed(2)} times as long as one (the aim is under 3)`);
console.log(`  1,000 files take ${(thousand / hundred).toFixed(2)} times as long as 100`);
