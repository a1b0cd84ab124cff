import type { Dialect } from './source-file';

const SKIPPED = /\s+|\/\/.*|#!.*|\/\*[^]*?\*\/|;/y;
const DIRECTIVE = /(["'])(use [\w ,]+)\1/y;

/** The dialect that a `"use jsi"` or `"use standard"` at the top of the text asks for. */
export function declaredDialect(text: string): Dialect | undefined {
  for (let offset = 0; ; ) {
    SKIPPED.lastIndex = DIRECTIVE.lastIndex = offset;
    const found = SKIPPED.exec(text) ?? DIRECTIVE.exec(text);
    if (!found) return undefined;
    if (found[2] === 'use jsi') return 'jsi';
    if (found[2] === 'use standard') return 'standard';
    offset += found[0].length;
  }
}

export function isModuleName(name: string): boolean {
  return name.endsWith('.mjs');
}

export function dialectOfName(name: string): Dialect {
  return name.endsWith('.js') || isModuleName(name) ? 'standard' : 'jsi';
}
