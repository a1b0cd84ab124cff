// The functions of node:url that are not the web's.
import * as url from 'node:url';
import type { Interp } from '../../../interp/interp';

/** A newer Node would print a warning of its own. */
function quietly<T>(run: () => T): T {
  const { noDeprecation } = process;
  Reflect.set(process, 'noDeprecation', true);
  try {
    return run();
  } finally {
    Reflect.set(process, 'noDeprecation', noDeprecation);
  }
}

const functions = {
  domainToASCII: url.domainToASCII,
  domainToUnicode: url.domainToUnicode,
  fileURLToPath: (href: string): string => url.fileURLToPath(href),
  formatParts: (parts: url.UrlObject): string => quietly(() => url.format(parts)),
  formatUrl: (href: string, options?: url.URLFormatOptions): string => url.format(new URL(href), options),
  parse: (text: string, parsesQuery = false, slashesMeanHost = false): url.Url =>
    quietly(() => url.parse(text, parsesQuery, slashesMeanHost)),
  resolve: (from: string, to: string): string => quietly(() => url.resolve(from, to)),
};

export function urlHost({ files }: Interp): typeof functions & { fileHref(path: string): string } {
  return {
    ...functions,
    fileHref: (path) => url.pathToFileURL(path.startsWith('/') ? path : `${files.cwd}/${path}`).href,
  };
}
