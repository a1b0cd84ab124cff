// Makes HTTP replies: plain ones, and files with their validators and ranges.
import { isUtf8 } from 'node:buffer';
import { STATUS_CODES, type IncomingHttpHeaders } from 'node:http';
import { bytesFromText } from '../../../io/bytes';
import type { Files } from '../../../vfs/files';
import type { FileStatus } from '../../../vfs/archive';
import type { Reply } from './protocol';

/** A larger file on disk is streamed by the hub. */
const LARGEST_READ_BYTES = 64 * 1024;
const TEXT_TYPE = /^text\/[^;]+$|^application\/(json|javascript)$/;

/** Text that is not UTF-8 is left to name its own encoding. */
function withCharset(type: string, bytes?: Uint8Array): string {
  return TEXT_TYPE.test(type) && (!bytes || isUtf8(bytes)) ? `${type}; charset=utf-8` : type;
}

/** A slice of Node's shared pool would take the whole pool with it to the hub. */
function exactCopy(bytes: Uint8Array): Uint8Array {
  return bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
}

export function textReply(text: string, type: string, status = 200, headers: string[] = []): Reply {
  const body = exactCopy(bytesFromText(text));
  return { status, headers: ['Content-Type', withCharset(type, body), ...headers], body };
}

export function statusReply(status: number, reason = STATUS_CODES[status], headers?: string[]): Reply {
  return textReply(`${reason}\n`, 'text/plain', status, headers);
}

export function redirectReply(location: string): Reply {
  return statusReply(302, undefined, ['Location', location.replace(/[^!-~]+/g, (text) => encodeURIComponent(Buffer.from(text).toString()))]);
}

/** Undefined means the whole file, which is also a valid answer to several ranges. */
export function requestedRange(range: string | undefined, size: number): { start: number; end: number } | 'unsatisfiable' | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(range ?? '') ?? [];
  if ((!first && !last) || (first && last && Number(last) < Number(first))) return undefined;
  const start = first ? Number(first) : Math.max(0, size - Number(last));
  return start >= size ? 'unsatisfiable' : { start, end: first && last ? Math.min(size, Number(last) + 1) : size };
}

function isFresh(asked: IncomingHttpHeaders, tag: string, modified: string): boolean {
  const tags = asked['if-none-match']?.split(',').map((each) => each.trim().replace(/^W\//, ''));
  return tags ? tags.includes(tag) || tags.includes('*') : Date.parse(asked['if-modified-since'] ?? '') >= Date.parse(modified);
}

/** `path` is a real path. */
export function fileReply(files: Files, path: string, status: FileStatus, type: string, asked: IncomingHttpHeaders): Reply {
  const tag = `"${status.size.toString(36)}-${status.mtimeMs.toString(36)}"`;
  const modified = new Date(status.mtimeMs).toUTCString();
  const headers = ['ETag', tag, 'Last-Modified', modified, 'Cache-Control', 'no-cache', 'Accept-Ranges', 'bytes'];
  if (isFresh(asked, tag, modified)) return { status: 304, headers, body: new Uint8Array() };

  const bytes = status.size <= LARGEST_READ_BYTES || files.isMounted(path) ? files.read(path) : undefined;
  const size = bytes?.length ?? status.size;
  const isSameVersion = [undefined, tag, modified].includes(asked['if-range'] as string | undefined);
  const range = isSameVersion ? requestedRange(asked.range, size) : undefined;
  if (range === 'unsatisfiable') return statusReply(416, undefined, ['Content-Range', `bytes */${size}`]);
  const { start, end } = range ?? { start: 0, end: size };
  headers.push('Content-Type', withCharset(type, bytes));
  if (range) headers.push('Content-Range', `bytes ${start}-${end - 1}/${size}`);
  const body = bytes ? exactCopy(bytes.subarray(start, end)) : { path: files.diskPath(path, 'read'), start, length: end - start };
  return { status: range ? 206 : 200, headers, body };
}
