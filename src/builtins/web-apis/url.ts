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

const functions = {
  parse: (url: string, base: string | undefined): string | undefined => linesOf(() => new URL(url, base)),
  change: (href: string, part: UrlPart, value: string): string | undefined =>
    linesOf(() => Object.assign(new URL(href), URL_PARTS.includes(part) && { [part]: value })),
  percentDecode: (text: string): string => percentDecoded(text).toString(),
};

export const urlHost = (): typeof functions => functions;
