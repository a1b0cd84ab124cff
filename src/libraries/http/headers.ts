import { finishInterface, isObject, requireArguments } from '../shared/interfaces';
import { byName, grouped, makeIterable, pairsFrom, valuesNamed, withOnly, type Pair } from '../shared/pairs';

export const TOKEN = /^[!#$%&'*+.^`|~\w-]+$/;
const PLAIN_VALUE = /^[!-~](?:[ -~]*[!-~])?$/;
const SPACE = '\t\n\r ';

function checkedName(given: unknown): string {
  const name = `${given}`;
  if (!TOKEN.test(name)) throw new TypeError(`${JSON.stringify(name)} is not a valid name for a header`);
  return name.toLowerCase();
}

function checkedValue(given: unknown, name: string): string {
  const text = `${given}`;
  if (PLAIN_VALUE.test(text)) return text;
  let start = 0;
  let end = text.length;
  while (start < end && SPACE.includes(text[start])) start++;
  while (start < end && SPACE.includes(text[end - 1])) end--;
  const value = text.slice(start, end);
  if (/[\0\r\n]/.test(value)) throw new TypeError(`the value of the header "${name}" has a line break or a NUL`);
  if (/[^\0-\xff]/.test(value)) throw new TypeError(`the value of the header "${name}" is not Latin-1`);
  return value;
}

function joined(name: string, values: string[]): string {
  return values.join(name === 'cookie' ? '; ' : ', ');
}

/** Headers cross to and from the host as one string: names and values in turn, each ending in a line break. */
export let headersFromText: (text: string) => Headers;
export let textOfHeaders: (headers: Headers) => string;
/** Makes the headers as changeable as `model`, or without one unchangeable. */
export let guarded: (headers: Headers, model?: Headers) => Headers;

export class Headers {
  /** In the order given, with names in lower case. */
  #pairs: Pair<string>[] = [];
  /** As they iterate. */
  #sorted: Pair<string>[] | undefined;
  #isFixed = false;

  constructor(init: unknown = undefined) {
    if (init === undefined) return;
    if (!isObject(init)) throw new TypeError('headers must be an object, or an array of pairs');
    if (#pairs in init) this.#pairs = init.#pairs.slice();
    else for (const pair of pairsFrom(init, 'Headers')) this.#pairs.push(this.#checked(pair[0], pair[1]));
  }

  append(name: string, value: string): void {
    requireArguments(arguments.length, 2, 'Headers.append');
    this.#pairs.push(this.#checked(name, value));
  }

  set(name: string, value: string): void {
    requireArguments(arguments.length, 2, 'Headers.set');
    const pair = this.#checked(name, value);
    this.#pairs = withOnly(this.#pairs, pair[0], pair[1]);
  }

  delete(name: string): void {
    requireArguments(arguments.length, 1, 'Headers.delete');
    const [unwanted] = this.#checked(name, '');
    this.#pairs = this.#pairs.filter((pair) => pair[0] !== unwanted);
  }

  get(name: string): string | null {
    requireArguments(arguments.length, 1, 'Headers.get');
    const wanted = checkedName(name);
    const values = valuesNamed(this.#pairs, wanted);
    return values.length > 0 ? joined(wanted, values) : null;
  }

  has(name: string): boolean {
    requireArguments(arguments.length, 1, 'Headers.has');
    const wanted = checkedName(name);
    return this.#pairs.some((pair) => pair[0] === wanted);
  }

  getSetCookie(): string[] {
    return valuesNamed(this.#pairs, 'set-cookie');
  }

  /** Every change begins here. */
  #checked(givenName: unknown, value: unknown): Pair<string> {
    const name = checkedName(givenName);
    if (this.#isFixed) throw new TypeError('these headers are immutable: copy them with new Headers(headers)');
    this.#sorted = undefined;
    return [name, checkedValue(value, name)];
  }

  #combined(): Pair<string>[] {
    const combined: Pair<string>[] = [];
    for (const [name, value] of this.#pairs.toSorted(byName)) {
      const last = combined.at(-1);
      if (last?.[0] === name && name !== 'set-cookie') last[1] = joined(name, [last[1], value]);
      else combined.push([name, value]);
    }
    return combined;
  }

  static {
    headersFromText = (text) => {
      const headers = new Headers();
      const lines = text.split('\n');
      for (let at = 0; at + 1 < lines.length; at += 2) headers.#pairs.push([lines[at].toLowerCase(), lines[at + 1]]);
      return headers;
    };
    textOfHeaders = (headers) => {
      let text = '';
      for (const pair of headers.#pairs) text += `${pair[0]}\n${pair[1]}\n`;
      return text;
    };
    guarded = (headers, model) => {
      headers.#isFixed = !model || model.#isFixed;
      return headers;
    };
    makeIterable('Headers', this, (headers) => (headers.#sorted ??= headers.#combined()));
    finishInterface('Headers', this, (headers) => grouped(headers.#combined()));
  }
}
