// Binary data as the web's functions take it.

export type Bytes = Uint8Array<ArrayBuffer>;

export function isBuffer(value: unknown): value is ArrayBuffer {
  return value instanceof ArrayBuffer || Object.prototype.toString.call(value) === '[object SharedArrayBuffer]';
}

/** A view of the same memory. Undefined for anything but a buffer or a view of one. */
export function viewOf(value: unknown): Bytes | undefined {
  if (!ArrayBuffer.isView(value) && !isBuffer(value)) return undefined;
  // A detached buffer cannot be viewed.
  if (value.byteLength === 0) return new Uint8Array();
  if (isBuffer(value)) return new Uint8Array(value);
  return new Uint8Array(value.buffer as ArrayBuffer, value.byteOffset, value.byteLength);
}

export function requireBytes(value: unknown, what: string): Bytes {
  const bytes = viewOf(value);
  if (!bytes) throw new TypeError(`${what} must be an ArrayBuffer, a typed array or a DataView`);
  return bytes;
}

/** Always a new buffer. */
export function joinBytes(parts: readonly Uint8Array[]): Bytes {
  const joined = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}
