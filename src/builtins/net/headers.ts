// HTTP headers as scripts give them: names and values in turn.
import { validateHeaderName, validateHeaderValue } from 'node:http';

/** Nothing that passes this can start a header of its own. */
export function checkHeaders(headers: readonly string[]): void {
  if (headers.length % 2) throw new TypeError('headers must be names and values in turn, but the last name has no value');
  for (let at = 0; at < headers.length; at += 2) {
    const name = headers[at];
    validateHeaderName(name);
    validateHeaderValue(name, headers[at + 1]);
    if (/^(content-length|transfer-encoding)$/i.test(name)) throw new TypeError(`the ${name} header cannot be set by a script`);
  }
}

export function headersByName(headers: readonly string[]): Record<string, string> {
  return Object.fromEntries(headers.flatMap((name, at) => (at % 2 ? [] : [[name, headers[at + 1]]])));
}
