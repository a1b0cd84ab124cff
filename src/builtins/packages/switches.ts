// The leading `-name value` and `--name=value` switches of a command line.

/** Where the `conf` that a module is given came from. */
export interface Switches {
  /** Each value as it was typed. Only the module's options can say whether `12` is a number or a name. */
  readonly words: ReadonlyMap<string, unknown>;
  /** A person typed them, so help is for the terminal. */
  readonly typed: boolean;
}

/** By the script's `conf` object. */
export const switchesOf = new WeakMap<object, Switches>();

export const HELP_SWITCHES = ['h', 'help'];

/** A question to add to a refusal, if one of the names is much like the one that was typed. */
export function suggestion(typed: string, names: readonly string[]): string {
  const { distance } = require('fastest-levenshtein') as typeof import('fastest-levenshtein');
  const simple = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');
  const gapTo = (name: string): number =>
    simple(name).startsWith(simple(typed)) ? 0.5 : distance(simple(typed), simple(name));
  const [nearest] = names.toSorted((one, other) => gapTo(one) - gapTo(other));
  return nearest !== undefined && gapTo(nearest) <= Math.min(3, typed.length / 2) ? `. Did you mean -${nearest}?` : '';
}

/** What is known of a module's options before it runs. */
export interface Expectations {
  /** Such a switch needs no value. */
  isFlag(name: string): boolean;
  /** The error for a last word that is a switch. */
  lacksValue(name: string, word: string): Error;
}

export function splitSwitches(
  args: readonly unknown[], { isFlag, lacksValue }: Expectations,
): { words: Map<string, unknown>; operands: unknown[] } {
  const words = new Map<string, unknown>();
  let index = 0;
  for (; index < args.length; index++) {
    const word = args[index];
    const [, name, joined] = (typeof word === 'string' && /^--?([\p{L}_][^=]*)(?:=(.*))?$/su.exec(word)) || [];
    if (name === undefined) break;
    if (joined !== undefined) words.set(name, joined);
    else if (!/^(true|false|0|1)$/.test(String(args[index + 1])) && isFlag(name)) words.set(name, 'true');
    else if (index + 1 < args.length) words.set(name, args[++index]);
    else if (HELP_SWITCHES.includes(name)) words.set('help', name === 'help');
    else throw lacksValue(name, word as string);
  }
  return { words, operands: args.slice(args[index] === '--' ? index + 1 : index) };
}

/** The value that a word looks like. */
export function guessedValue(word: unknown): unknown {
  if (typeof word !== 'string') return word;
  if (/^(true|false|null)$/.test(word)) return JSON.parse(word);
  return /^([-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?|0x[\da-f]+)$/i.test(word) ? Number(word) : word;
}
