// Tells whether a copy is still as it was made. It runs none of a script's code.
import { types } from 'node:util';
import { isObject } from '../interp/copy';

/** A property's value, or its getter. */
const heldAt = (object: object, key: string): unknown => {
  const { get, value } = Reflect.getOwnPropertyDescriptor(object, key)!;
  return get ?? value;
};

/** Keys and what they hold, in turn. */
function partsOf(container: object): unknown[] {
  if (types.isDate(container)) return [Date.prototype.getTime.call(container)];
  if (types.isMap(container)) return [...Map.prototype.entries.call(container)].flat();
  if (types.isSet(container)) return [...Set.prototype.values.call(container)];
  const parts: unknown[] = [];
  for (const key of Object.keys(container)) parts.push(key, heldAt(container, key));
  return parts;
}

const placeOf = (parts: readonly unknown[], key: string): number =>
  parts.findIndex((part, place) => place % 2 === 0 && part === key);

export class Alterations {
  private readonly noted = new WeakMap<object, unknown[]>();

  /** Remembers one container as it is now. Each of those inside it needs a call of its own. */
  note(container: object): void {
    const parts = partsOf(container);
    this.noted.set(container, parts);
    for (const part of parts) if (types.isDate(part) && !this.noted.has(part)) this.note(part);
  }

  /** Accepts what one property of a noted object now holds. */
  noteField(object: object, key: string): void {
    const parts = this.noted.get(object)!;
    const at = placeOf(parts, key);
    if (at >= 0) parts[at + 1] = heldAt(object, key);
  }

  /**
   * Whether it, or anything inside it, has changed. Binary data is not compared, so `binaryCounts` decides for that.
   */
  isAltered(value: unknown, binaryCounts: boolean, seen = new Set<object>()): boolean {
    const ahead = [value];
    while (ahead.length > 0) {
      const next = ahead.pop();
      if (!isObject(next) || seen.has(next)) continue;
      seen.add(next);
      if (binaryCounts && (ArrayBuffer.isView(next) || types.isAnyArrayBuffer(next))) return true;
      const before = this.noted.get(next);
      if (!before) continue;
      const now = partsOf(next);
      if (now.length !== before.length || now.some((part, index) => !Object.is(part, before[index]))) return true;
      for (const part of now) ahead.push(part);
    }
    return false;
  }

  /** The properties of a plain object that have been added, assigned or changed within. */
  alteredKeys(object: object): string[] {
    const before = this.noted.get(object) ?? [];
    return Object.keys(object).filter((key, index) => {
      const at = before[2 * index] === key ? 2 * index : placeOf(before, key);
      const held = heldAt(object, key);
      if (at < 0 || !Object.is(held, before[at + 1])) return true;
      return typeof held === 'object' && this.isAltered(held, false, new Set([object]));
    });
  }
}
