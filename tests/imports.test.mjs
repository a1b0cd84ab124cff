// Files that import each other in a circle cannot be read, or loaded, one at a time. The linter holds the layers.
import assert from 'node:assert/strict';
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { test } from 'node:test';
import { root } from './support/jsish.mjs';

const ANY_IMPORT = /^(?:import|export)\b[^;]*? from '(\.[^']*)'/gm;
const VALUE_IMPORT = /^(?:import|export) (?!type\b)[^;]*? from '(\.[^']*)'/gm;

/** The first circle among the files of a folder, or undefined. */
function circleIn(folder, pattern) {
  const files = readdirSync(join(root, folder), { recursive: true }).filter((name) => name.endsWith('.ts')).map((name) => join(root, folder, name));
  const importsOf = (file) => Array.from(readFileSync(file, 'utf8').matchAll(pattern), ([, path]) => join(dirname(file), path))
    .map((path) => [`${path}.ts`, join(path, 'index.ts')].find(existsSync))
    .filter((path) => files.includes(path));
  const cleared = new Set();
  const search = (file, way) => {
    if (way.includes(file)) return [...way.slice(way.indexOf(file)), file].map((each) => relative(root, each)).join(' -> ');
    if (cleared.has(file)) return undefined;
    cleared.add(file);
    return importsOf(file).reduce((found, next) => found ?? search(next, [...way, file]), undefined);
  };
  return files.reduce((found, file) => found ?? search(file, []), undefined);
}

test("the interpreter's parts do not import it, even as a type", () => assert.equal(circleIn('src/interp', ANY_IMPORT), undefined));

for (const layer of ['builtins', 'cli', 'debug', 'dialect', 'embed', 'host-api', 'io', 'vfs']) {
  test(`${layer} has no circle of values`, () => assert.equal(circleIn(`src/${layer}`, VALUE_IMPORT), undefined));
}

test("the search finds a circle where there is one: the engine's builder recurses as the grammar does", () => {
  assert.match(circleIn('src/engine', VALUE_IMPORT), / -> /);
});
