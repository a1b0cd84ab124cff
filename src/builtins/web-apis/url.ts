// The host's URL parser, for the url library.
import { URL_PARTS, type UrlPart } from '../../libraries/shared/url-parts';

/** A parsed URL holds no line break. */
function linesOf(make: () => URL): string | undefined {
  try {
    const url = make();
    return URL_PARTS.map((part) => url[part]).join('\n');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_INVALID_URL') return undefined;
    throw error;
  }
}

export function percentDecoded(text: string): Buffer {
  const bytes = Buffer.from(`${text}`).toString('latin1');
  return Buffer.from(
    bytes.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))),
    'latin1',
  );
}

function changed(href: string, part: UrlPart, value: string): URL {
  const url = new URL(href);
  // Node 20 can write a URL that it cannot read, and aborts the process at the next change to it.
  const readable = url.href === href ? url : new URL(url.href);
  return Object.assign(readable, URL_PARTS.includes(part) && { [part]: value });
}

const functions = {
  parse: (url: string, base: string | undefined): string | undefined => linesOf(() => new URL(url, base)),
  change: (href: string, part: UrlPart, value: string): string | undefined => linesOf(() => changed(href, part, value)),
  percentDecode: (text: string): string => percentDecoded(text).toString(),
};

export const urlHost = (): typeof functions => functions;
