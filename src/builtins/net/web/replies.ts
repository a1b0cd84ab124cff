// Makes HTTP replies: plain ones, and files with their validators and ranges.
import { isUtf8 } from 'node:buffer';
import { STATUS_CODES, type IncomingHttpHeaders } from 'node:http';
import { bytesFromText } from '../../../io/bytes';
import type { Files } from '../../../vfs/files';
import type { FileStatus } from '../../../vfs/archive';
import { exactCopy } from '../chunks';
import { withOtherHeaders } from '../headers';
import type { Reply } from './protocol';

/** A larger file on disk is streamed by the hub. */
const LARGEST_READ_BYTES = 64 * 1024;
const TEXT_TYPE = /^text\/[^;]+$|^application\/(json|javascript)$/;

/** Text that is not UTF-8 is left to name its own encoding. */
function withCharset(type: string, bytes?: Uint8Array): string {
  return TEXT_TYPE.test(type) && (!bytes || isUtf8(bytes)) ? `${type}; charset=utf-8` : type;
}

export function textReply(text: string, type: string, status = 200, headers: string[] = []): Reply {
  const body = exactCopy(bytesFromText(text));
  return { status, headers: withOtherHeaders(headers, ['Content-Type', withCharset(type, body)]), body };
}

export function statusReply(status: number, reason = STATUS_CODES[status], headers?: string[]): Reply {
  return textReply(`${reason}\n`, 'text/plain', status, headers);
}

export function redirectReply(location: string): Reply {
  return statusReply(302, undefined, [
    'Location',
    location.replace(/[^!-~]+/g, (text) => encodeURIComponent(Buffer.from(text).toString())),
  ]);
}

/** Undefined means the whole file, which is also a valid answer to several ranges. */
export function requestedRange(
  range: string | undefined,
  size: number,
): { start: number; end: number } | 'unsatisfiable' | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(range ?? '') ?? [];
  if ((!first && !last) || (first && last && Number(last) < Number(first))) return undefined;
  const start = first ? Number(first) : Math.max(0, size - Number(last));
  return start >= size ? 'unsatisfiable' : { start, end: first && last ? Math.min(size, Number(last) + 1) : size };
}

/** NaN for anything but the three forms of RFC 9110, all of which are in GMT. */
function httpDate(text = ''): number {
  if (/^\w{3} \w{3} [ \d]\d \d\d:\d\d:\d\d \d{4}$/.test(text)) return Date.parse(`${text} GMT`);
  return /^\w+, \d\d[ -]\w{3}[ -]\d+ \d\d:\d\d:\d\d GMT$/.test(text) ? Date.parse(text) : NaN;
}

const listed = (tags: string | undefined): string[] | undefined => tags?.split(',').map((each) => each.trim());

/** If-Match, or failing that If-Unmodified-Since. A weak tag never matches, and translated text has no tag. */
export function meetsPreconditions(asked: IncomingHttpHeaders, { mtimeMs }: FileStatus, tag?: string): boolean {
  const tags = listed(asked['if-match']);
  if (tags) return tags.some((each) => each === '*' || each === tag);
  return !(httpDate(asked['if-unmodified-since']) < Math.floor(mtimeMs / 1000) * 1000);
}

function isFresh(asked: IncomingHttpHeaders, tag: string, modified: string): boolean {
  const tags = listed(asked['if-none-match'])?.map((each) => each.replace(/^W\//, ''));
  return tags
    ? tags.includes(tag) || tags.includes('*')
    : Date.parse(asked['if-modified-since'] ?? '') >= Date.parse(modified);
}

/** `path` is a real path. */
export function fileReply(
  files: Files,
  path: string,
  status: FileStatus,
  type: string,
  asked: IncomingHttpHeaders,
): Reply {
  const tag = `"${status.size.toString(36)}-${status.mtimeMs.toString(36)}"`;
  const modified = new Date(status.mtimeMs).toUTCString();
  const headers = ['ETag', tag, 'Last-Modified', modified, 'Cache-Control', 'no-cache', 'Accept-Ranges', 'bytes'];
  if (!meetsPreconditions(asked, status, tag)) return statusReply(412);
  if (isFresh(asked, tag, modified)) return { status: 304, headers, body: new Uint8Array() };

  const bytes = status.size <= LARGEST_READ_BYTES || files.isMounted(path) ? files.read(path) : undefined;
  const size = bytes?.length ?? status.size;
  const isSameVersion = [undefined, tag, modified].includes(asked['if-range'] as string | undefined);
  const range = isSameVersion ? requestedRange(asked.range, size) : undefined;
  if (range === 'unsatisfiable') return statusReply(416, undefined, ['Content-Range', `bytes */${size}`]);
  const { start, end } = range ?? { start: 0, end: size };
  headers.push('Content-Type', withCharset(type, bytes));
  if (range) headers.push('Content-Range', `bytes ${start}-${end - 1}/${size}`);
  const body = bytes
    ? exactCopy(bytes.subarray(start, end))
    : { path: files.diskPath(path, 'read'), start, length: end - start };
  return { status: range ? 206 : 200, headers, body };
}
