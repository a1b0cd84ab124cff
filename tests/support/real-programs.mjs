// Scripts built around real libraries, which they carry whole. Each defines `main(scale)`, and `output()` for one full result.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const textOf = (name) => readFileSync(require.resolve(name), 'utf8');

const main = (measure) => `
function main(scale) {
  var sum = 0;
  for (var round = 0; round < scale; round++) sum += ${measure};
  return sum;
}`;

/** acorn parses its own source. */
export function acornProgram() {
  const acorn = textOf('acorn');
  return `${acorn}
var input = ${JSON.stringify(acorn)};
function tree() { return acorn.parse(input, { ecmaVersion: 2023 }); }
function output() { return JSON.stringify(tree()); }${main('tree().end')}`;
}

/** TypeScript transpiles a file of ours. */
export function typescriptProgram() {
  const input = readFileSync(new URL('../../src/engine/builder/statements.ts', import.meta.url), 'utf8');
  return `${textOf('typescript')}
var input = ${JSON.stringify(input)};
function output() { return ts.transpileModule(input, { compilerOptions: { target: 'es2015', module: 'commonjs' } }).outputText; }${main('output().length')}`;
}
