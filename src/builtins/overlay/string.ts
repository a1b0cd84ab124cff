import type { Call, Command, Commands } from '../../interp/declarations';
import { callStandard, textOf } from './standard';

function trimmer(name: 'trim' | 'trimStart' | 'trimEnd', where: string): Command<unknown> {
  return {
    signature: '(chars=void):string',
    help: `Remove white space, or any of the given characters, from ${where}.`,
    run(call, characters: unknown) {
      if (typeof characters !== 'string') return callStandard(call, name);
      const unwanted = new Set(characters);
      const text = [...textOf(call, call.self)];
      let [start, end] = [0, text.length];
      while (name !== 'trimEnd' && start < end && unwanted.has(text[start])) start++;
      while (name !== 'trimStart' && start < end && unwanted.has(text[end - 1])) end--;
      return text.slice(start, end).join('');
    },
  };
}

/** At each place the first pair that matches wins, and what it puts there is not looked at again. */
function mapped(call: Call<unknown>, pairs: unknown[], ignoresCase = false): string {
  if (pairs.length % 2 !== 0) throw new TypeError('expected even length array');
  const texts = pairs.map((each) => textOf(call, each));
  const sought = texts.filter((_, index) => index % 2 === 0);
  if (sought.includes('')) throw new TypeError('map src can not be empty');
  const text = textOf(call, call.self);
  if (sought.length === 0) return text;
  const pattern = new RegExp(
    sought.map((each) => `(${each.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')})`).join('|'),
    ignoresCase ? 'gi' : 'g',
  );
  return text.replace(
    pattern,
    (_, ...groups: unknown[]) => texts[groups.findIndex((group) => group !== undefined) * 2 + 1],
  );
}

const regExpFunction = (name: 'exec' | 'test'): Command<unknown> => ({
  signature: '(pattern:regexp, val:string)',
  help: `The same as pattern.${name}(val).`,
  run: ({ interp }, pattern: RegExp, text: string) => callStandard({ interp, self: pattern }, name, text),
});

export const regExpFunctions = { exec: regExpFunction('exec'), test: regExpFunction('test') };

export const stringMethods: Commands<unknown> = {
  map: {
    signature: '(strMap:array, nocase:boolean=false):string',
    help: 'Replace text by a list of pairs: what to find, then what to put in its place.',
    run: mapped,
  },
  split: {
    signature: '(separator=void, limit=void):array',
    help: 'Split at a separator, by default a space. With null, split at runs of white space.',
    run(call, separator: unknown = ' ', limit: unknown) {
      if (separator !== null) return callStandard(call, 'split', separator, limit);
      return textOf(call, call.self)
        .split(/\s+/)
        .filter(Boolean)
        .slice(0, typeof limit === 'number' ? limit >>> 0 : undefined);
    },
  },
  toTitle: {
    signature: '():string',
    help: 'Make the first character upper case and the rest lower case.',
    run: (call) =>
      textOf(call, call.self).replace(
        /^(.)(.*)/su,
        (_, first: string, rest: string) => first.toUpperCase() + rest.toLowerCase(),
      ),
  },
  trim: trimmer('trim', 'both ends'),
  trimLeft: trimmer('trimStart', 'the start'),
  trimRight: trimmer('trimEnd', 'the end'),
};
