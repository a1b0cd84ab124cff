// How the jsi dialect shows a value.

export interface PrintStyle {
  /** Significant digits for a number that is not an integer. */
  readonly precision: number;
  /** Text for a function or userobj, which only the interpreter can describe. Undefined for any other value. */
  describe(value: object): string | undefined;
}

/** The text that `puts` prints. */
export function printValue(value: unknown, style: PrintStyle, nested = false): string {
  if (typeof value === 'string') return nested ? JSON.stringify(value) : value;
  if (typeof value === 'number' && !Number.isInteger(value)) return String(Number(value.toPrecision(style.precision)));
  if (value === null || (typeof value !== 'object' && typeof value !== 'function')) return String(value);
  const described = style.describe(value);
  if (described !== undefined) return JSON.stringify(described);
  if (Array.isArray(value)) return value.length === 0 ? '[]' : `[ ${Array.from(value, (item) => printValue(item, style, true)).join(', ')} ]`;
  const entries = Object.keys(value).sort().map((key) => `${key}:${printValue(Reflect.get(value, key), style, true)}`);
  return entries.length === 0 ? '{}' : `{ ${entries.join(', ')} }`;
}
