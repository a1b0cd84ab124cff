import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { examples } from '../../support/examples.mjs';
import { root } from '../../support/jsish.mjs';

const page = readFileSync(join(root, 'docs/cdata.md'), 'utf8');

examples(Array.from(page.matchAll(/^```jsi\n([^]*?)^```/gm), ([, code], index) =>
  [`example ${index + 1} prints what it says`, code, code.match(/(?<=\/\/ → ).*/g).join('\n')]));
