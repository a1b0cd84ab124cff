// Values written as SQL, for the `insert` mode, column defaults and traces. A bind never passes through here on its way
// to be run.
import type { Stored, Syntax } from '../driver';

export const enclosed = (text: string, quote: string): string => quote + text.replaceAll(quote, quote + quote) + quote;

/** A number too large for a double reads back as infinity, in SQL and in JSON. */
export const numberText = (value: number | bigint): string => String(value).replace('Infinity', '9e999');

export function literal(value: Stored, syntax: Syntax): string {
  if (value === null) return 'NULL';
  if (typeof value === 'string') return syntax.quoteText(value);
  if (typeof value === 'object') return `X'${Buffer.from(value).toString('hex')}'`;
  return typeof value === 'number' ? syntax.writeNumber(value) : String(value);
}
