// Runs Jsi's own tests, those named before "m", and checks that docs/compatibility.md explains exactly the ones that differ.
// Usage: node tests/compatibility/run.mjs PATH-OF-A-JSI-CHECKOUT
import { cpSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, jsish, root } from '../support/jsish.mjs';

const [checkout] = process.argv.slice(2);
if (!checkout) {
  console.error('usage: node tests/compatibility/run.mjs PATH-OF-A-JSI-CHECKOUT');
  process.exit(2);
}

// Some of the tests write files.
const cwd = folderWith();
cpSync(join(checkout, 'tests'), join(cwd, 'tests'), { recursive: true });

const page = readFileSync(join(root, 'docs/compatibility.md'), 'utf8');
const explained = new Set(Array.from(page.matchAll(/^\| `(\w+\.jsi)` \|/gm), ([, name]) => name));
const names = readdirSync(join(cwd, 'tests')).filter((name) => name.endsWith('.jsi') && name < 'm');
const { stdout } = jsish(['-u', ...names.map((name) => `tests/${name}`)], { cwd });
const passed = names.filter((name) => stdout.includes(`[PASS] tests/${name}`));

const surprises = names.filter((name) => passed.includes(name) === explained.has(name));
for (const name of surprises) console.log(`${name} ${explained.has(name) ? 'passes, but is listed as differing' : 'differs, and is not listed'}`);
console.log(`${passed.length} of ${names.length} give Jsi's output exactly; ${surprises.length} surprises`);
process.exitCode = surprises.length > 0 || names.length === 0 ? 1 : 0;
