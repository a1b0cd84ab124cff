// Runs each benchmark beside this file, or those whose names are given.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('.', import.meta.url));
const known = readdirSync(folder).filter((file) => file.endsWith('.bench.mjs')).map((file) => file.replace('.bench.mjs', ''));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;

// Settings such as NODE_EXTRA_CA_CERTS slow every start of Node, which would flatter the ratios of start-up times.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')));

for (const name of wanted) {
  if (!known.includes(name)) {
    console.error(`There is no benchmark "${name}": there are ${known.join(', ')}.`);
    process.exit(2);
  }
  console.log(`\n== ${name}`);
  if (spawnSync(process.execPath, [`${folder}${name}.bench.mjs`], { stdio: 'inherit', env }).status !== 0) process.exitCode = 1;
}
