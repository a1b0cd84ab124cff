import { stringifyJson } from '../../dialect/json';
import type { Call, Commands } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import { bytesFromText, carriesBytes } from '../../io/bytes';
import { decodeText } from '../../syntax/decode';
import { trustedText } from '../../syntax/encoding-detection';
import { callStandard, textOf } from './standard';

const toStrictJson = (text: string, relaxed: boolean): string =>
  (require('../../dialect/relaxed-json') as typeof import('../../dialect/relaxed-json')).toStrictJson(text, relaxed);

/** `File.read` keeps every byte, so JSON can arrive with a byte order mark, or in UTF-16 or Windows-1252. */
function decoded(call: Call<unknown>, given: unknown): string {
  const text = textOf(call, given);
  const isUndecoded = text[0] === '\ufeff' || text[1] === '\0' || text[0] === '\0' || carriesBytes(text);
  return isUndecoded ? trustedText('JSON', decodeText(bytesFromText(text))) : text;
}

function parse(call: Call<unknown>, given: unknown, second: unknown): unknown {
  const text = decoded(call, given);
  try {
    return callStandard(call, 'parse', text, second);
  } catch (error) {
    // This words the error as Jsi does. If strict text passes it, the error was the reviver's.
    const strict = toStrictJson(text, second === false);
    if (second !== false) throw error;
    return callStandard(call, 'parse', strict);
  }
}

function converted(interp: Interp, value: object | bigint, key: string | number): unknown {
  const { toJSON } = interp.engine.runtime.boxed(value);
  return typeof toJSON === 'function'
    ? interp.call(toJSON, [String(key)], value)
    : (interp.objects.find(value)?.name ?? value);
}

function indentOf(second: unknown, third: unknown): string | undefined {
  if (typeof third === 'string' && third !== '') return third.slice(0, 10);
  if (typeof third === 'number' && third >= 1) return ' '.repeat(Math.min(third, 10));
  return second === null && third === undefined ? '  ' : undefined;
}

export const jsonFunctions: Commands<unknown> = {
  check: {
    signature: '(str:string, strict:boolean=true):boolean',
    help: 'Whether JSON.parse would accept the text.',
    run(call, text: string, strict?: boolean) {
      try {
        parse(call, text, strict);
        return true;
      } catch {
        return false;
      }
    },
  },
  parse: {
    signature: '(str, strict:any=true)',
    help: 'Read JSON. With false second, keys need no quotes; a function second is a reviver.',
    run: parse,
  },
  stringify: {
    signature: '(value, strict:any=true, indent=void):string',
    help: 'Write JSON with sorted keys. False second leaves plain keys unquoted; null second, or an indent, uses several lines.',
    run: (call, value: unknown, second: unknown, third: unknown) => stringifyJson(value, {
      quoteKeys: second !== false,
      indent: indentOf(second, third),
      keys: Array.isArray(second) ? [...new Set(Array.from(second, (key) => textOf(call, key)))] : undefined,
      convert: (each, key) => converted(call.interp, each, key),
      replace: typeof second === 'function'
        ? (each, key, holder) => call.interp.call(second, [String(key), each], holder ?? { '': value })
        : undefined,
    }),
  },
};
