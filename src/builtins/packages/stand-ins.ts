import { functionHeading } from '../../dialect/messages';
import { parseSignature } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import { requirePackage } from './loading';

/** The parameters and result of a script's function or a builtin, as they would be written. */
function writtenSignature(interp: Interp, fn: unknown): string {
  const signature = interp.engine.codeOf(fn)?.signature ?? parseSignature('(...)');
  return interp.bridge.commandOf(fn)?.command.signature ?? functionHeading('', signature).replace('function ', '');
}

/** The methods that jsi code sees, which for a standard object include the dialect's. */
function methodsOf(interp: Interp, name: string): Map<string, string> {
  const object = Object(interp.engine.lookUpGlobal(name)?.value) as Record<string, unknown>;
  const own = Object.keys(object).filter((key) => typeof object[key] === 'function');
  const added = interp.catalog.overlays
    .filter(({ owner }) => owner === name)
    .flatMap(({ commands }) => Object.entries(commands));
  return new Map([
    ...own.map((key) => [key, writtenSignature(interp, object[key])] as const),
    ...added.map(([key, { signature }]) => [key, signature] as const),
  ]);
}

export function standInSource(interp: Interp, name: string): string {
  if (interp.engine.lookUpGlobal(name)?.value === undefined) requirePackage(interp, name);
  const methods = methodsOf(interp, name);
  if (methods.size === 0) throw new Error(`can not generate methods for: ${name}`);
  const lines = [...methods.keys()].sort().map((key) => {
    const quoted = JSON.stringify(key);
    const [property, member] = /^[a-z_$][\w$]*$/i.test(key) ? [key, `.${key}`] : [quoted, `[${quoted}]`];
    return `    ${property}: function${methods.get(key)!} { require('${name}'); return ${name}${member}.apply(this,arguments); },\n`;
  });
  return `var ${name} = {\n${lines.join('')}};\n`;
}
