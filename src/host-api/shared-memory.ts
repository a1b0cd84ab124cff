// Binary data that the host and a script both hold.
import { types } from 'node:util';
import { constructorsOf, viewParts } from '../interp/copy';
import type { Interp } from '../interp/interp';

/** A buffer's prototype can lead to one realm only, so one interpreter at a time may share it. */
const bufferOwners = new WeakMap<object, Interp>();

/** A view of the same kind on the same memory, in another realm. */
function sameView(view: object, into: Interp | undefined): object {
  const { kind, buffer, offset, length } = viewParts(view);
  return new (constructorsOf(into)[kind])(buffer, offset, length);
}

/** Undefined if the script's object is not binary data. */
export function sharedWithHost(interp: Interp, object: object): object | undefined {
  const isView = ArrayBuffer.isView(object);
  if (!isView && !types.isAnyArrayBuffer(object)) return undefined;
  bufferOwners.set(isView ? viewParts(object).buffer : object, interp);
  return isView ? sameView(object, undefined) : object;
}

/** Moves the buffer into the script's realm. A slice of Node's pool holds others' data, and is left to be copied. */
export function sharedWithScript(interp: Interp, object: object): object | undefined {
  const isView = ArrayBuffer.isView(object);
  if (!isView && !types.isAnyArrayBuffer(object)) return undefined;
  const buffer = isView ? viewParts(object).buffer : object;
  if (Buffer.isBuffer(object) && object.length < buffer.byteLength) return undefined;
  const owner = bufferOwners.get(buffer);
  if (owner && owner !== interp && !owner.isDisposed) {
    throw new TypeError('this memory is shared with another interpreter; pass a copy');
  }
  const { prototype } = constructorsOf(interp)[types.isSharedArrayBuffer(buffer) ? 'SharedArrayBuffer' : 'ArrayBuffer'];
  if (owner !== interp) Object.setPrototypeOf(buffer, prototype);
  bufferOwners.set(buffer, interp);
  return isView ? sameView(object, interp) : buffer;
}
