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
  return /\.m[jt]s$/.test(name);
}

export function isTypeScriptName(name: string): boolean {
  return /\.[cm]?ts$/.test(name);
}

export function isInNodeModules(path: string): boolean {
  return /(?:^|\/)node_modules\//.test(path);
}

export function dialectOfName(name: string): Dialect {
  return /\.[cm]?[jt]s$/.test(name) || (isInNodeModules(name) && !name.endsWith('.jsi')) ? 'standard' : 'jsi';
}
