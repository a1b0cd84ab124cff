// Runs all of Jsi's own tests, and checks that docs/compatibility.md explains exactly the ones that differ.
// Usage: node tests/compatibility/run.mjs PATH-OF-A-JSI-CHECKOUT [--diffs]
import { cpSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, jsish, root } from '../support/jsish.mjs';

const [checkout, flag] = process.argv.slice(2);
if (!checkout || (flag && flag !== '--diffs')) {
  console.error('usage: node tests/compatibility/run.mjs PATH-OF-A-JSI-CHECKOUT [--diffs]');
  process.exit(2);
}

// Some of the tests write files, and one does so in /tmp and the home folder.
const cwd = folderWith();
const tests = join(cwd, 'tests');
cpSync(join(checkout, 'tests'), tests, { recursive: true });
mkdirSync(join(cwd, 'tmp'));
const writer = join(tests, 'interp2.jsi');
writeFileSync(writer, readFileSync(writer, 'utf8').replaceAll('/tmp', join(cwd, 'tmp')));

const page = readFileSync(join(root, 'docs/compatibility.md'), 'utf8').split("## Jsi's own tests")[1].split('\n## ')[0];
const explained = new Set(Array.from(page.matchAll(/^\| `([\w/]+\.jsi?)` \|/gm), ([, name]) => name));
const names = readdirSync(tests, { recursive: true }).filter((name) => /^(?!imports\/).*\.jsi?$/.test(name)).sort();
const args = ['--I', 'dialect=jsi', '-u', ...names.map((name) => `tests/${name}`)];
const { stdout } = jsish(args, { cwd, env: { ...process.env, HOME: cwd } });
if (flag) console.log(stdout);
const passed = new Set(Array.from(stdout.matchAll(/^\[PASS\] tests\/(\S+)/gm), ([, name]) => name));

const surprises = [
  ...names.filter((name) => !passed.has(name) && !explained.has(name)).map((name) =>
    `${name} differs, and is not listed`),
  ...[...explained].filter((name) => passed.has(name) || !names.includes(name)).map((name) =>
    `${name} is wrongly listed`),
];
for (const surprise of surprises) console.log(surprise);
console.log(`${passed.size} of ${names.length} give Jsi's output exactly; ${surprises.length} surprises`);
process.exitCode = surprises.length > 0 || names.length === 0 ? 1 : 0;
