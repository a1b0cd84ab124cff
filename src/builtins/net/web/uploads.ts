// Reads the body of a POST or PUT on the hub, and passes it to the script piece by piece.
import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import { bytesFromText } from '../../../io/bytes';
import { readAsText } from '../chunks';
import type { Lines } from '../lines';
import type { WebEvent } from './protocol';

const FORM_LIMITS = { fields: 1000, fieldSize: 2 ** 20 };
const FORM_TYPE = /^\s*(multipart\/form-data|application\/x-www-form-urlencoded)/i;
const BAD_REQUEST = 400;
const TOO_LARGE = 413;

export function readUpload(id: number, request: IncomingMessage, maxBytes: number, lines: Lines<WebEvent>): void {
  let isOver = false;
  let totalBytes = 0;

  function emit(source: Readable, event: WebEvent, bytes = 0): void {
    if (!isOver) lines.deliver(source, event, bytes);
  }

  function finish(refusal?: number): void {
    emit(request, ['uploaded', id, refusal]);
    isOver = true;
    request.unpipe().resume();
  }

  /** An empty piece opens the file, and the last one says that it is complete. */
  function readFile(filename: string, file: Readable): void {
    let start = 0;
    let latest = '';
    const pass = (complete: boolean): void =>
      emit(file, ['piece', id, filename, latest, start, complete], latest.length);
    readAsText(file, (text) => {
      pass(false);
      start += bytesFromText(latest).length;
      latest = text;
    });
    file.on('end', () => {
      if (latest === '') pass(false);
      pass(true);
    });
    file.on('error', () => finish(BAD_REQUEST));
  }

  function readForm(): void {
    const form = (require('busboy') as typeof import('busboy'))({
      headers: request.headers,
      defParamCharset: 'utf8',
      limits: FORM_LIMITS,
    });
    form.on('field', (name, value, { valueTruncated }) =>
      valueTruncated ? finish(TOO_LARGE) : emit(request, ['field', id, name, value], name.length + value.length));
    // A file input that was left empty has no name.
    form.on('file', (_, file, { filename }) =>
      filename ? readFile(filename, file) : file.on('error', () => {}).resume(),
    );
    form
      .on('fieldsLimit', () => finish(TOO_LARGE))
      .on('error', () => finish(BAD_REQUEST))
      .on('close', () => finish());
    request.pipe(form);
  }

  if (request.destroyed) return finish(BAD_REQUEST);
  if (Number(request.headers['content-length']) > maxBytes) return finish(TOO_LARGE);
  request.on('data', ({ length }: Buffer) => (totalBytes += length) > maxBytes && finish(TOO_LARGE));
  request.on('error', () => finish(BAD_REQUEST));
  if (!FORM_TYPE.test(request.headers['content-type'] ?? '')) {
    readFile('', request);
    request.on('end', () => finish());
    return;
  }
  try {
    readForm();
  } catch {
    finish(BAD_REQUEST);
  }
}
