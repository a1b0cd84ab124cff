import type { urlHost } from '../../builtins/web-apis/url';
import { hostFunctions } from '../shared/host';
import { finishInterface, requireArguments } from '../shared/interfaces';
import { URL_PARTS, type UrlPart } from '../shared/url-parts';
import { URLSearchParams, follow, queryOf } from './search-params';

const host = hostFunctions<typeof urlHost>();

const HREF = URL_PARTS.indexOf('href');
const SEARCH = URL_PARTS.indexOf('search');

function parse(url: unknown, base: unknown): string[] | undefined {
  return host.parse(`${url}`, base === undefined ? undefined : `${base}`)?.split('\n');
}

function refuse(input: string, base?: unknown): never {
  const against = base === undefined ? '' : ` against ${JSON.stringify(`${base}`)}`;
  const error = new TypeError(`Invalid URL: ${JSON.stringify(input)}${against}`);
  throw Object.assign(error, { code: 'ERR_INVALID_URL', input });
}

export class URL {
  declare href: string;
  declare origin: string;
  declare protocol: string;
  declare username: string;
  declare password: string;
  declare hash: string;
  #parts: string[];
  #params: URLSearchParams | undefined;
  /** The parameters have changed since `#parts` was made. Waiting keeps many appends from taking quadratic time. */
  #isStale = false;

  constructor(url: unknown, base: unknown = undefined) {
    requireArguments(arguments.length, 1, 'URL');
    const input = `${url}`;
    this.#parts = parse(input, base) ?? refuse(input, base);
  }

  static canParse(url: unknown, base: unknown = undefined): boolean {
    requireArguments(arguments.length, 1, 'URL.canParse');
    return parse(url, base) !== undefined;
  }

  static parse(url: unknown, base: unknown = undefined): URL | null {
    requireArguments(arguments.length, 1, 'URL.parse');
    const parts = parse(url, base);
    return parts ? new URL(parts[HREF]) : null;
  }

  get searchParams(): URLSearchParams {
    if (!this.#params) this.#share((this.#params = new URLSearchParams()));
    return this.#params;
  }

  toString(): string {
    return this.#read(HREF);
  }

  toJSON(): string {
    return this.#read(HREF);
  }

  #share(params: URLSearchParams): void {
    follow(params, this.#parts[SEARCH], () => (this.#isStale = true));
  }

  #read(index: number): string {
    if (this.#isStale) this.#change('search', queryOf(this.#params!));
    this.#isStale = false;
    return this.#parts[index];
  }

  #change(part: UrlPart, value: string): void {
    const href = this.#parts[HREF];
    this.#parts = (host.change(href, part, value) ?? refuse(part === 'href' ? value : href)).split('\n');
  }

  #write(part: UrlPart, value: string): void {
    this.#read(HREF);
    this.#change(part, value);
    if (this.#params && (part === 'href' || part === 'search')) this.#share(this.#params);
  }

  static {
    URL_PARTS.forEach((part, index) => {
      function get(this: URL): string {
        return this.#read(index);
      }
      function set(this: URL, value: unknown): void {
        this.#write(part, `${value}`);
      }
      Object.defineProperty(this.prototype, part, {
        get,
        set: part === 'origin' ? undefined : set,
        configurable: true,
      });
    });
    finishInterface('URL', this, [...URL_PARTS.slice(0, -1), 'searchParams', 'hash'] as (keyof URL & string)[]);
  }
}
