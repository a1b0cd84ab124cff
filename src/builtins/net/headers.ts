// HTTP headers as scripts give them: names and values in turn.
import { validateHeaderName, validateHeaderValue } from 'node:http';

/** Nothing that passes this can start a header of its own. */
export function checkHeaders(headers: readonly string[]): void {
  if (headers.length % 2) {
    throw new TypeError('headers must be names and values in turn, but the last name has no value');
  }
  for (let at = 0; at < headers.length; at += 2) {
    const name = headers[at];
    validateHeaderName(name);
    validateHeaderValue(name, headers[at + 1]);
    if (/^(content-length|transfer-encoding|trailer)$/i.test(name)) {
      throw new TypeError(`the ${name} header cannot be set by a script`);
    }
  }
}

export function headersByName(headers: readonly string[]): Record<string, string> {
  return Object.fromEntries(headers.flatMap((name, at) => (at % 2 ? [] : [[name, headers[at + 1]]])));
}

/** The http library's form: names and values in turn, each ending in a line break. */
export function textOfHeaders(headers: readonly string[]): string {
  return headers.length > 0 ? `${headers.join('\n')}\n` : '';
}

export function headersFromText(text: string): string[] {
  return text.split('\n').slice(0, -1);
}

/** `name` is in lower case. */
export function headerValue(headers: readonly string[], name: string): string | undefined {
  for (let at = 0; at < headers.length; at += 2) {
    if (headers[at].length === name.length && headers[at].toLowerCase() === name) return headers[at + 1];
  }
  return undefined;
}

export function withoutHeaders(headers: readonly string[], unwanted: RegExp): string[] {
  return headers.filter((_, at) => !unwanted.test(headers[at - (at % 2)]));
}

/** `headers`, then those of `others` whose names they lack. Cookies are all kept. */
export function withOtherHeaders(headers: readonly string[], others: readonly string[]): string[] {
  const all = [...headers];
  for (let at = 0; at < others.length; at += 2) {
    const name = others[at].toLowerCase();
    if (name === 'set-cookie' || headerValue(headers, name) === undefined) all.push(others[at], others[at + 1]);
  }
  return all;
}
