// The object behind a CData: structs of one type, side by side in a script's ArrayBuffer.
import { types } from 'node:util';
import { constructorsOf, viewParts } from '../../interp/copy';
import type { Interp } from '../../interp/interp';
import { bytesFromText } from '../../io/bytes';
import { arrayOf, fieldAt, type Field, type StructType } from './layout';
import { allOrNothing, bytesOf, readValue, writeValue } from './values';

function memoryFor(interp: Interp, type: StructType, source: unknown): DataView {
  const allocated = (size: number): DataView =>
    new DataView(new (constructorsOf(interp).ArrayBuffer)(size) as ArrayBuffer);
  if (typeof source === 'number') return allocated(arrayOf(type, source, '').size);
  if (typeof source === 'string') {
    const bytes = bytesFromText(source);
    const copy = allocated(bytes.length);
    bytesOf(copy, 0, bytes.length).set(bytes);
    return copy;
  }
  if (!types.isAnyArrayBuffer(source) && !ArrayBuffer.isView(source)) {
    throw new TypeError('CData takes a length, a string of bytes, an ArrayBuffer or a typed array');
  }
  const { buffer, offset, bytes } = viewParts(ArrayBuffer.isView(source) ? source : new DataView(source));
  return new DataView(buffer, offset, bytes);
}

export class Structs {
  readonly view: DataView;
  readonly length: number;

  constructor(interp: Interp, readonly type: StructType, source: unknown) {
    this.view = memoryFor(interp, type, source);
    this.length = this.view.byteLength / type.size;
    if (!Number.isInteger(this.length)) {
      const { byteLength } = this.view;
      throw new RangeError(`CData: ${byteLength} bytes are not a whole number of structs of ${type.size} bytes`);
    }
  }

  get bytes(): Uint8Array {
    return bytesOf(this.view, 0, this.view.byteLength);
  }

  get(index: number, path: string | undefined): unknown {
    const { type, offset } = this.locate(index, path);
    return readValue(type, this.view, offset);
  }

  set(index: number, path: string | undefined, value: unknown): void {
    const { type, offset } = this.locate(index, path);
    const write = (view: DataView, at: number): void => writeValue(type, view, at, value, path ?? '');
    if (type.kind !== 'array' && type.kind !== 'struct') write(this.view, offset);
    else allOrNothing(bytesOf(this.view, offset, type.size), (draft) => write(draft, 0));
  }

  private locate(index: number, path: string | undefined): Field {
    if (!(Number.isInteger(index) && index >= 0 && index < this.length)) {
      throw new RangeError(`there is no struct ${index}: the length is ${this.length}`);
    }
    const { type, offset } = path === undefined ? { type: this.type, offset: 0 } : fieldAt(this.type, path);
    return { type, offset: index * this.type.size + offset };
  }
}
