// Tests that are a line of script and what it should print.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { capturingInterp, outputOf } from './interp.mjs';

/** Each row is [title, source, expected]: the text printed, less its last line break, or a RegExp for the error thrown. */
export function examples(rows, settings) {
  for (const [title, source, expected] of rows) {
    test(title, () => {
      if (expected instanceof RegExp) assert.throws(() => outputOf(source, settings), { message: expected });
      else assert.equal(outputOf(source, settings), `${expected}\n`);
    });
  }
}

/** What a script writes, as `{stdout, stderr}`. */
export function streamsOf(source, { name = 'main.jsi', options, input } = {}) {
  const { interp, captured } = capturingInterp(options, input);
  interp.protect(() => interp.run(interp.sources.fromText(name, source)));
  interp.dispose();
  return captured;
}
