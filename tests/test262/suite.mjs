// Reads a checkout of tc39/test262. See its INTERPRETING.md for the metadata.
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';

export const AREAS = ['language', 'built-ins', 'annexB'];

/** Paths relative to the checkout's test folder. */
export function listTests(checkout) {
  return AREAS.flatMap((area) =>
    readdirSync(join(checkout, 'test', area), { recursive: true })
      .filter((name) => name.endsWith('.js') && !name.includes('_FIXTURE'))
      .map((name) => `${area}/${name}`),
  ).sort();
}

export function readTest(checkout, name) {
  const path = join(checkout, 'test', name);
  const text = readFileSync(path, 'utf8');
  const { flags = [], includes = [], features = [], negative } = parse(/\/\*---([^]*?)---\*\//.exec(text)[1].replace(/\r/g, '\n'), { logLevel: 'silent' }) ?? {};
  const has = (flag) => flags.includes(flag);
  const asWritten = has('raw') || has('module') || has('noStrict');
  const harness = has('raw') ? [] : ['assert.js', 'sta.js', ...(has('async') ? ['doneprintHandle.js'] : []), ...includes];
  return {
    path,
    negative,
    features,
    isModule: has('module'),
    isAsync: has('async'),
    harness: harness.map((file) => join(checkout, 'harness', file)),
    variants: asWritten ? [text] : [...(has('onlyStrict') ? [] : [text]), `"use strict";\n${text}`],
  };
}
