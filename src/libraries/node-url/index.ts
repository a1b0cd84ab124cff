// node:url.
import type { URLFormatOptions, UrlObject } from 'node:url';
import type { urlHost } from '../../builtins/npm/hosts/url';
import { hostFunctions } from '../shared/host';
import { URL, URLSearchParams } from '../url';

const { domainToASCII, domainToUnicode, fileHref, fileURLToPath, formatParts, formatUrl, parse, resolve } =
  hostFunctions<typeof urlHost>();

/** What the older `parse` gives. */
class Url {
  format(): string {
    return formatParts({ ...this } as UrlObject);
  }
}

export const url = {
  URL,
  URLSearchParams,
  Url,
  domainToASCII,
  domainToUnicode,
  resolve,
  fileURLToPath: (address: string | URL): string => fileURLToPath(address instanceof URL ? `${address}` : address),
  pathToFileURL: (path: string): URL => new URL(fileHref(path)),
  parse: (...args: Parameters<typeof parse>): Url => Object.assign(new Url(), parse(...args)),
  format: (address: URL | UrlObject, options?: URLFormatOptions): string =>
    (address instanceof URL ? formatUrl(`${address}`, options) : formatParts(address)),
};
