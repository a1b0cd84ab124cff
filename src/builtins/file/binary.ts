// Bytes as a script's typed arrays hold them.
import { types } from 'node:util';
import { constructorsOf, viewParts } from '../../interp/copy';
import type { Interp } from '../../interp/interp';

/** A copy of the bytes of a typed array, a DataView or an ArrayBuffer. Undefined for any other value. */
export function binaryIn(value: unknown): Buffer | undefined {
  if (types.isAnyArrayBuffer(value)) return Buffer.from(new Uint8Array(value));
  if (!ArrayBuffer.isView(value)) return undefined;
  const { buffer, offset, bytes } = viewParts(value);
  return Buffer.from(new Uint8Array(buffer, offset, bytes));
}

export function scriptBytes(interp: Interp, bytes: Uint8Array): object {
  const copy = new (constructorsOf(interp).Uint8Array)(bytes.length);
  Uint8Array.prototype.set.call(copy, bytes);
  return copy;
}
