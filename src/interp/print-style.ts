// How one interpreter's functions, userobjs and global object are printed.
import { commandHeading, shortHeading } from '../dialect/messages';
import type { PrintStyle } from '../dialect/print';
import type { Engine } from '../engine/engine';
import type { InterpOptions } from './options';

interface Printing {
  readonly engine: Engine;
  readonly global: object;
  readonly options: InterpOptions;
  readonly bridge: { commandOf(fn: unknown): { readonly command: { readonly signature: string } } | undefined };
  readonly objects: { find(value: unknown): { readonly name: string } | undefined };
}

function describeFunction({ engine, bridge }: Printing, fn: object, nested: boolean): string {
  const code = engine.codeOf(fn);
  if (!code) {
    const bound = bridge.commandOf(fn);
    const name = String(Reflect.get(fn, 'name')).replace(/^bound .*/, '');
    return `${commandHeading(name, bound?.command.signature ?? '()')} { [native code] }`;
  }
  if (!nested) return code.file.text.slice(code.start, code.end);
  if (code.kind === 'baseConstructor' || code.kind === 'derivedConstructor') return `class ${code.name} {...}`;
  return `${shortHeading(code.kind === 'method' ? code.name : (code.fn?.id?.name ?? ''), code.signature!)} {...}`;
}

/** Declared variables and functions are not part of what Jsi shows of the top-level `this`. */
function assignedGlobals(global: object): string[] {
  const isShown = (key: string): boolean => {
    const { enumerable, configurable } = Object.getOwnPropertyDescriptor(global, key)!;
    return key === 'Jsi_Auto' || (enumerable! && configurable!);
  };
  return Object.getOwnPropertyNames(global).filter(isShown);
}

export function printStyleOf(interp: Printing): PrintStyle {
  return {
    get precision() {
      return interp.options.subOpts.dblPrec;
    },
    describe: (value, nested) =>
      typeof value === 'function' ? describeFunction(interp, value, nested) : interp.objects.find(value)?.name,
    keysOf: (value) => (value === interp.global ? assignedGlobals(value) : undefined),
  };
}
