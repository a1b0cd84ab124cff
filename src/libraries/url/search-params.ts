import type { urlHost } from '../../builtins/web-apis/url';
import { hostFunctions } from '../shared/host';
import { finishInterface, isObject, requireArguments, wellFormed } from '../shared/interfaces';
import { byName, grouped, makeIterable, pairsFrom, valuesNamed, withOnly, type Pair } from '../shared/pairs';

const host = hostFunctions<typeof urlHost>();

function decode(text: string): string {
  const spaced = text.replaceAll('+', ' ');
  return spaced.includes('%') ? host.percentDecode(spaced) : spaced;
}

function encode(text: string): string {
  const escape = (mark: string): string => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`;
  return encodeURIComponent(text).replace(/[!'()~]|%20/g, (mark) => (mark === '%20' ? '+' : escape(mark)));
}

function parse(query: string): Pair<string>[] {
  return query.replace(/^\?/, '').split('&').filter(Boolean).map((field) => {
    const equals = field.indexOf('=');
    return equals < 0 ? [decode(field), ''] : [decode(field.slice(0, equals)), decode(field.slice(equals + 1))];
  });
}

export let isSearchParams: (value: unknown) => value is URLSearchParams;
/** For a URL: puts its query in its parameters, which call `changed` whenever a script alters them. */
export let follow: (params: URLSearchParams, query: string, changed: () => void) => void;
export let queryOf: (params: URLSearchParams) => string;

export class URLSearchParams {
  declare [Symbol.iterator]: () => Iterator<Pair<string>>;
  #pairs: Pair<string>[];
  #changed: (() => void) | undefined;

  constructor(init: unknown = '') {
    this.#pairs = isObject(init)
      ? pairsFrom(init, 'URLSearchParams').map(([name, value]) => [wellFormed(name), wellFormed(value)])
      : parse(wellFormed(init));
  }

  get size(): number {
    return this.#pairs.length;
  }

  append(name: string, value: string): void {
    requireArguments(arguments.length, 2, 'URLSearchParams.append');
    this.#pairs.push([wellFormed(name), wellFormed(value)]);
    this.#changed?.();
  }

  delete(name: string, value: string | undefined = undefined): void {
    requireArguments(arguments.length, 1, 'URLSearchParams.delete');
    const matches = matcher(name, value);
    this.#pairs = this.#pairs.filter((pair) => !matches(pair));
    this.#changed?.();
  }

  get(name: string): string | null {
    requireArguments(arguments.length, 1, 'URLSearchParams.get');
    return this.#pairs.find(matcher(name))?.[1] ?? null;
  }

  getAll(name: string): string[] {
    requireArguments(arguments.length, 1, 'URLSearchParams.getAll');
    return valuesNamed(this.#pairs, wellFormed(name));
  }

  has(name: string, value: string | undefined = undefined): boolean {
    requireArguments(arguments.length, 1, 'URLSearchParams.has');
    return this.#pairs.some(matcher(name, value));
  }

  set(name: string, value: string): void {
    requireArguments(arguments.length, 2, 'URLSearchParams.set');
    this.#pairs = withOnly(this.#pairs, wellFormed(name), wellFormed(value));
    this.#changed?.();
  }

  sort(): void {
    this.#pairs.sort(byName);
    this.#changed?.();
  }

  toString(): string {
    return queryOf(this);
  }

  static {
    isSearchParams = (value): value is URLSearchParams => isObject(value) && #pairs in value;
    queryOf = (params) => params.#pairs.map(([name, value]) => `${encode(name)}=${encode(value)}`).join('&');
    follow = (params, query, changed) => {
      params.#pairs = parse(query);
      params.#changed = changed;
    };
    makeIterable('URLSearchParams', this, (params) => params.#pairs);
    finishInterface('URLSearchParams', this, (params) => grouped(params.#pairs));
  }
}

function matcher(name: string, value?: string): (pair: Pair<string>) => boolean {
  const wantedName = wellFormed(name);
  const wantedValue = value === undefined ? undefined : wellFormed(value);
  return (pair) => pair[0] === wantedName && (wantedValue === undefined || pair[1] === wantedValue);
}
