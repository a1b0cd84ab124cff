// V8 reports a script's unhandled rejections to the process, where they would end an embedder's program.
import type { Runtime } from '../engine/embedder';
import { findInChain, isHostObject } from './realm';

/** An interpreter, as far as its rejections go. */
interface Owner {
  readonly engine: { readonly runtime: Pick<Runtime, 'NativePromise'> };
  readonly options: { readonly isSafe: boolean };
  readonly parent: Owner | undefined;
  readonly isDisposed: boolean;
}

type Handler<Of extends Owner = Owner> = (interp: Of, reason: unknown) => void;

/** By the `Promise.prototype` of each one's realm. */
const owners = new WeakMap<object, Owner>();
const handlers = new WeakMap<Owner, Handler>();
let anySafe = false;
let isIntercepting = false;

export function noteRealm(interp: Owner): void {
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

/**
 * Sends the rejections of an interpreter and its children to `handle`. A listener could not hide them from the host's
 * own.
 */
export function interceptRejections<Of extends Owner>(interp: Of, handle: Handler<Of>): void {
  handlers.set(interp, handle as Handler);
  if (isIntercepting) return;
  isIntercepting = true;
  const emit = process.emit as (event: string, ...args: unknown[]) => boolean;
  process.emit = function (this: unknown, event: string, ...args: unknown[]): boolean {
    if (event === 'rejectionHandled' && !isHostObject(args[0])) return true;
    return (event === 'unhandledRejection' && takes(args[0], args[1])) || emit.call(this, event, ...args);
  } as typeof process.emit;
}
