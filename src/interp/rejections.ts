// V8 reports a script's unhandled rejections to the process, where they would end an embedder's program.
import type { Interp } from './interp';
import { findInChain, isHostObject } from './realm';

/** By the `Promise.prototype` of each one's realm. */
const owners = new WeakMap<object, Interp>();
const handlers = new WeakMap<Interp, (interp: Interp, reason: unknown) => void>();
let anySafe = false;
let isIntercepting = false;

export function noteRealm(interp: Interp): void {
  owners.set(interp.engine.runtime.NativePromise.prototype, interp);
  anySafe ||= interp.options.isSafe;
}

/** Whether the rejection was a script's, and has been dealt with. */
function takes(reason: unknown, promise: unknown): boolean {
  const interp = findInChain(promise, (object) => owners.get(object));
  // An untrusted script can disguise its promise by changing the prototype.
  if (!interp) return anySafe && !isHostObject(promise);
  let root = interp;
  while (root.parent) root = root.parent;
  if (!interp.isDisposed) handlers.get(root)?.(interp, reason);
  return handlers.has(root);
}

/** Sends the rejections of an interpreter and its children to `handle`. A listener could not hide them from the host's own. */
export function interceptRejections(interp: Interp, handle: (interp: Interp, reason: unknown) => void): void {
  handlers.set(interp, handle);
  if (isIntercepting) return;
  isIntercepting = true;
  const emit = process.emit as (event: string, ...args: unknown[]) => boolean;
  process.emit = function (this: unknown, event: string, ...args: unknown[]): boolean {
    if (event === 'rejectionHandled' && !isHostObject(args[0])) return true;
    return (event === 'unhandledRejection' && takes(args[0], args[1])) || emit.call(this, event, ...args);
  } as typeof process.emit;
}
