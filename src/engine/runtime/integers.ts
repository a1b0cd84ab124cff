// A short cut for `parseInt` of a few decimal digits, for which V8 goes a long way round.
import type { Value } from '../frame';
import { uncurry } from './intrinsics';

const ZERO = 48;
const MOST_DIGITS = 9;
const standardParseInt = parseInt;
const charCodeAt = uncurry(String.prototype.charCodeAt);

function parseDigits(text: Value, radix: Value): number {
  const mayBeDigits =
    typeof text === 'string' && text.length > 0 && text.length <= MOST_DIGITS && (radix === 10 || radix === undefined);
  if (!mayBeDigits) return standardParseInt(text, radix);
  let value = 0;
  for (let index = 0; index < text.length; index++) {
    const digit = charCodeAt(text, index) - ZERO;
    if (digit < 0 || digit > 9) return standardParseInt(text, radix);
    value = value * 10 + digit;
  }
  return value;
}

/** What to call in place of a callee that is written `parseInt`. */
export function quickParseInt(callee: Value): Value {
  return callee === standardParseInt ? parseDigits : callee;
}
