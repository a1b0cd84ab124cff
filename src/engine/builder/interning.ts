// The parser's strings are fresh slices of the source. V8 compares the one shared copy of a text by its address, and
// finds properties by it; a few of its builtins even misbehave without it, as `Object.defineProperty(array, 'length',
// ...)` does.

const LONGEST_INTERNED = 100;

/** The copy that V8 shares, which is the one that it gives as a key. */
export function interned<T>(value: T): T {
  if (typeof value !== 'string' || value.length > LONGEST_INTERNED) return value;
  const holder: Record<string, true> = Object.create(null);
  holder[value] = true;
  return Object.keys(holder)[0] as T;
}
