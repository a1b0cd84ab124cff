// Media types, multipart forms and data: URLs, for the http library.
import { MIMEType } from 'node:util';
import { percentDecoded } from './url';

export function mediaType(given: string): { text: string; essence: string; boundary: string | null } | undefined {
  try {
    const type = new MIMEType(given);
    return { text: type.toString(), essence: type.essence, boundary: type.params.get('boundary') };
  } catch {
    return undefined;
  }
}

export function readDataUrl(url: string): { type: string; bytes: Uint8Array } {
  const [, type, isBase64, data] = /^data:([^,]*?)(; *base64 *)?,(.*)$/is.exec(url) ?? [];
  if (data === undefined) throw new TypeError('cannot fetch a data: URL that has no comma');
  const bytes = percentDecoded(data);
  if (isBase64 && !/^[A-Za-z\d+/\s]*(=\s*){0,2}$/.test(bytes.toString())) {
    throw new TypeError('cannot fetch a data: URL that is not base 64, as it claims');
  }
  return {
    type: mediaType(type.replace(/^ *;/, 'text/plain;'))?.text ?? 'text/plain;charset=US-ASCII',
    bytes: isBase64 ? Buffer.from(bytes.toString(), 'base64') : bytes,
  };
}

export interface FormPart {
  readonly name: string;
  readonly filename: string | undefined;
  readonly type: string;
  /** Bytes for a file. */
  readonly content: string | Uint8Array;
}

const MOST_HEAD_BYTES = 16 * 1024;

function malformed(problem: string): never {
  throw new TypeError(`the body is not a valid form: ${problem}`);
}

function partOf(part: Buffer): FormPart {
  const headEnd = part.indexOf('\r\n\r\n');
  if (headEnd < 0 || headEnd > MOST_HEAD_BYTES) malformed('the headers of a part do not end');
  const lines = part.toString('utf8', 0, headEnd).split('\r\n');
  const header = (name: string): string | undefined =>
    lines.find((line) => line.toLowerCase().startsWith(`${name}:`))?.slice(name.length + 1).trim();
  const parameters = new Map<string, string>();
  for (const [, key, quoted, bare] of (header('content-disposition') ?? '').matchAll(
    /; *([\w*]+)=(?:"([^"]*)"|([^;]*))/g,
  )) {
    parameters.set(key.toLowerCase(), (quoted ?? bare).replace(/%(0A|0D|22)/gi, decodeURIComponent));
  }
  const extended = /^utf-8'[^']*'(.*)/i.exec(parameters.get('filename*') ?? '')?.[1];
  const filename = extended ? percentDecoded(extended).toString() : parameters.get('filename');
  const content = part.subarray(headEnd + 4);
  return {
    name: parameters.get('name') ?? malformed('a part has no name'),
    filename,
    type: header('content-type') ?? 'text/plain',
    content: filename === undefined ? content.toString() : content,
  };
}

/** busboy, which reads uploads on the hub, cannot work without a turning event loop. */
export function parseMultipart(bytes: Uint8Array, boundary: string): FormPart[] {
  const body = Buffer.concat([Buffer.from('\r\n'), bytes]);
  const delimiter = Buffer.from(`\r\n--${boundary}`, 'latin1');
  const after = (from: number): number => {
    const found = body.indexOf(delimiter, from);
    return found < 0 ? malformed('it lacks its last boundary') : found + delimiter.length;
  };
  const parts: FormPart[] = [];
  for (let start = after(0), next; body.toString('latin1', start, start + 2) !== '--'; start = next) {
    next = after(start);
    parts.push(partOf(body.subarray(start, next - delimiter.length)));
  }
  return parts;
}
