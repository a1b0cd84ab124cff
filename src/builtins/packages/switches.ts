// The leading `-name value` pairs of a command line.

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

/** A switch for which `isFlag` holds needs no value. */
export function splitSwitches(args: readonly unknown[], isFlag: (name: string) => boolean): { words: Map<string, unknown>; operands: unknown[] } {
  const words = new Map<string, unknown>();
  let index = 0;
  for (; index < args.length; index++) {
    const word = args[index];
    const name = typeof word === 'string' ? /^--?([\p{L}_].*)$/su.exec(word)?.[1] : undefined;
    if (name === undefined) break;
    if (!/^(true|false|0|1)$/.test(String(args[index + 1])) && isFlag(name)) words.set(name, 'true');
    else if (index + 1 < args.length) words.set(name, args[++index]);
    else if (HELP_SWITCHES.includes(name)) words.set('help', name === 'help');
    else throw new Error(`missing argument: ${word as string} needs a value, as in "${word as string} true"`);
  }
  return { words, operands: args.slice(args[index] === '--' ? index + 1 : index) };
}

/** The value that a word looks like. */
export function guessedValue(word: unknown): unknown {
  if (typeof word !== 'string') return word;
  if (/^(true|false|null)$/.test(word)) return JSON.parse(word);
  return /^([-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?|0x[\da-f]+)$/i.test(word) ? Number(word) : word;
}
