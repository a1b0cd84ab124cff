import type { File } from '../blob';
import { joinBytes, type Bytes } from '../shared/bytes';
import { finishInterface, isObject, requireArguments, wellFormed } from '../shared/interfaces';
import { grouped, makeIterable, valuesNamed, withOnly, type Pair } from '../shared/pairs';
import { blobs, encoding, host, urls } from './host';

type Entry = string | File;

function entryOf(value: unknown, filename: unknown): Entry {
  const bytes = isObject(value) ? blobs().bytesOfBlob(value) : undefined;
  if (!bytes && filename !== undefined) throw new TypeError('only a Blob can be given a file name');
  if (!bytes) return wellFormed(value);
  const { File, filled } = blobs();
  if (value instanceof File && filename === undefined) return value;
  return filled(new File([], filename === undefined ? 'blob' : filename, value as File), bytes);
}

export let entriesOfForm: (value: object) => Pair<Entry>[] | undefined;

export class FormData {
  #pairs: Pair<Entry>[] = [];

  constructor(form: unknown = undefined) {
    if (form !== undefined) throw new TypeError('new FormData takes no argument here, as there is no page');
  }

  append(name: string, value: unknown, filename: unknown = undefined): void {
    requireArguments(arguments.length, 2, 'FormData.append');
    this.#pairs.push([wellFormed(name), entryOf(value, filename)]);
  }

  set(name: string, value: unknown, filename: unknown = undefined): void {
    requireArguments(arguments.length, 2, 'FormData.set');
    this.#pairs = withOnly(this.#pairs, wellFormed(name), entryOf(value, filename));
  }

  delete(name: string): void {
    requireArguments(arguments.length, 1, 'FormData.delete');
    const unwanted = wellFormed(name);
    this.#pairs = this.#pairs.filter((pair) => pair[0] !== unwanted);
  }

  get(name: string): Entry | null {
    requireArguments(arguments.length, 1, 'FormData.get');
    return valuesNamed(this.#pairs, wellFormed(name))[0] ?? null;
  }

  getAll(name: string): Entry[] {
    requireArguments(arguments.length, 1, 'FormData.getAll');
    return valuesNamed(this.#pairs, wellFormed(name));
  }

  has(name: string): boolean {
    requireArguments(arguments.length, 1, 'FormData.has');
    return valuesNamed(this.#pairs, wellFormed(name)).length > 0;
  }

  static {
    entriesOfForm = (value) => (#pairs in value ? value.#pairs : undefined);
    makeIterable('FormData', this, (form) => form.#pairs);
    finishInterface('FormData', this, (form) => grouped(form.#pairs));
  }
}

export function encodeForm(entries: Pair<Entry>[]): { bytes: Bytes; type: string } {
  const { encodeUtf8 } = encoding();
  const boundary = `----jsish-${host.randomText()}`;
  const withCrLf = (text: string): string => text.replace(/\r\n?|\n/g, '\r\n');
  const quoted = (text: string): string => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;
  const parts = entries.flatMap(([name, value]) => {
    const start = `--${boundary}\r\nContent-Disposition: form-data; name=${quoted(withCrLf(name))}`;
    if (typeof value === 'string') return [encodeUtf8(`${start}\r\n\r\n${withCrLf(value)}\r\n`)];
    const file = `; filename=${quoted(value.name)}\r\nContent-Type: ${value.type || 'application/octet-stream'}`;
    return [encodeUtf8(`${start}${file}\r\n\r\n`), blobs().bytesOfBlob(value)!, encodeUtf8('\r\n')];
  });
  const bytes = joinBytes([...parts, encodeUtf8(`--${boundary}--\r\n`)]);
  return { bytes, type: `multipart/form-data; boundary=${boundary}` };
}

export function decodeForm(bytes: Bytes, contentType: string): FormData {
  const form = new FormData();
  const { essence, boundary } = host.mediaType(contentType) ?? {};
  if (essence === 'application/x-www-form-urlencoded') {
    // The `&` keeps a question mark at the start from being dropped.
    for (const [name, value] of new (urls().URLSearchParams)(`&${encoding().decodeUtf8(bytes)}`)) {
      form.append(name, value);
    }
  } else if (essence === 'multipart/form-data' && boundary) {
    for (const { name, filename, type, content } of host.parseMultipart(bytes, boundary)) {
      const { File, filled } = blobs();
      form.append(
        name,
        typeof content === 'string' ? content : filled(new File([], filename, { type }), content as Bytes),
      );
    }
  } else {
    throw new TypeError(`the body is not a form: its Content-Type is ${JSON.stringify(contentType)}`);
  }
  return form;
}
