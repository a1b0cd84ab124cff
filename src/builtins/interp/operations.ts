// What can be asked of an interpreter, in its own values. Each runs on that interpreter's thread.
import { parseEvaluated } from '../../engine/eval';
import { itemsOf } from '../../interp/copy';
import type { ScriptFunction } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import type { Dialect } from '../../syntax/source-file';
import { lookUp } from '../info/names';
import { frameAtLevel } from '../system/levels';
import { sourceFile } from '../system/source';
import { interpInfo } from './info';

/** Code runs in the dialect of whoever sent it, unless it or the `dialect` option says otherwise. */
function evaluate(interp: Interp, code: string, dialect: Dialect): unknown {
  const file = interp.sources.fromText('<eval>', code, dialect);
  return interp.engine.run(...parseEvaluated(file.name, file.text, file.dialect), {
    kind: 'script',
    givesLastValue: true,
  });
}

/** The object that holds a dotted name, and the name's last part. */
function placeOf(interp: Interp, name: string): [object, string] {
  const dot = name.lastIndexOf('.');
  const holder = dot < 0 ? interp.global : lookUp(interp, name.slice(0, dot))?.value;
  if (!interp.engine.runtime.isObject(holder)) throw new ReferenceError(`unknown object: ${name.slice(0, dot)}`);
  return [holder as object, name.slice(dot + 1)];
}

export const operations = {
  eval: evaluate,
  /** The first file is the main script. */
  source(interp: Interp, path: string): unknown {
    interp.options.scriptFile ??= path;
    return sourceFile(interp, path, { global: true });
  },
  call(interp: Interp, name: string, args: unknown[]): unknown {
    const fn = lookUp(interp, name)?.value;
    if (typeof fn !== 'function') throw new ReferenceError(`unknown function: ${name}`);
    return interp.call(fn, itemsOf(args), name.includes('.') ? placeOf(interp, name)[0] : undefined);
  },
  uplevel(interp: Interp, code: string, dialect: Dialect, wanted: number): unknown {
    const { frame } = frameAtLevel(interp, wanted);
    return frame ? frame.evaluate(code) : evaluate(interp, code, dialect);
  },
  value(interp: Interp, name: string, wanted: number): unknown {
    const { frame } = frameAtLevel(interp, wanted);
    const [first, ...keys] = name.split('.');
    const found = frame ? frame.lookUp(first) : interp.engine.lookUpGlobal(first);
    if (!found) throw new ReferenceError(`unknown var: ${name}`);
    return keys.reduce((object, key) => interp.engine.runtime.boxed(object)[key], found.value);
  },
  conf: (interp: Interp, request: string | object | undefined): unknown => interp.conf(request),
  info: interpInfo,
  /** Without a function, it removes the name. */
  define(interp: Interp, name: string, fn?: ScriptFunction): void {
    const [holder, key] = placeOf(interp, name);
    if (!(fn ? Reflect.set(holder, key, fn) : Reflect.deleteProperty(holder, key))) {
      throw new TypeError(`cannot ${fn ? 'define' : 'remove'} ${name}`);
    }
  },
};

export type Operation = keyof typeof operations;

export function perform(interp: Interp, operation: Operation, args: readonly unknown[]): unknown {
  return (operations[operation] as (interp: Interp, ...args: unknown[]) => unknown)(interp, ...args);
}
