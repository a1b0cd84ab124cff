// The body of a Request or Response. Text stays a string, and no stream is made until a script asks for one.
import type { Blob } from '../blob';
import { joinBytes, viewOf, type Bytes } from '../shared/bytes';
import { isObject, wellFormed } from '../shared/interfaces';
import type { ChunkSource, ReadableStream } from '../streams';
import { decodeForm, encodeForm, entriesOfForm, type FormData } from './form-data';
import type { Headers } from './headers';
import { blobs, encoding, host, streams, urls } from './host';

/** Its bytes may be a blob's, so they are never changed or handed out. */
export type Whole = string | Bytes;

export function isWhole(content: Whole | ChunkSource): content is Whole {
  return typeof content === 'string' || content instanceof Uint8Array;
}

function asBytes(whole: Whole): Bytes {
  return typeof whole === 'string' ? encoding().encodeUtf8(whole) : whole;
}

/** Lets `new Response(old.body, old)`, which middleware does all the time, keep a body whole. */
const wholeOfStream = new WeakMap<object, Whole>();

function readerOf(stream: ReadableStream): ChunkSource {
  const reader = stream.getReader();
  const cancel = (reason: unknown): void => void reader.cancel(reason).catch(() => {});
  return {
    async next() {
      const { done, value } = await reader.read();
      if (done) return undefined;
      // Bun's and Node's servers take text as well, and code is written for that.
      if (typeof value === 'string') return asBytes(value);
      if (value instanceof Uint8Array) return new Uint8Array(value);
      const error = new TypeError(`each chunk of a body must be a Uint8Array or a string, not ${typeof value}`);
      cancel(error);
      throw error;
    },
    cancel,
  };
}

export class Body {
  private isTaken = false;

  constructor(
    private content: Whole | ChunkSource | undefined,
    private opened?: ReadableStream,
  ) {}

  get isUsed(): boolean {
    return this.isTaken || (this.opened !== undefined && streams().isDisturbed(this.opened));
  }

  get stream(): ReadableStream {
    if (this.opened) return this.opened;
    const content = this.content ?? '';
    const stream = streams().streamOf(isWhole(content) ? blobs().chunksOf(asBytes(content)) : content);
    if (this.isTaken) void stream.getReader().cancel();
    else if (isWhole(content)) wholeOfStream.set(stream, content);
    this.content = undefined;
    return (this.opened = stream);
  }

  vetUnused(): void {
    if (this.isUsed || this.opened?.locked) throw new TypeError('the body has already been read');
  }

  /** Gives the content to its one reader. */
  take(): Whole | ChunkSource {
    this.vetUnused();
    const { content, opened } = this;
    this.isTaken = true;
    this.content = undefined;
    if (!opened) return content!;
    const reader = readerOf(opened);
    const whole = wholeOfStream.get(opened);
    if (whole !== undefined) reader.cancel!(undefined);
    return whole ?? reader;
  }

  clone(): Body {
    this.vetUnused();
    if (this.content !== undefined && isWhole(this.content)) return new Body(this.content);
    const [mine, other] = this.stream.tee();
    this.opened = mine;
    return new Body(undefined, other);
  }
}

function extract(init: unknown): [body: Body, type?: string] {
  if (!isObject(init)) return [new Body(`${init}`), 'text/plain;charset=UTF-8'];
  const view = viewOf(init);
  if (view) return [new Body(view.slice())];
  if (Symbol.asyncIterator in init) {
    const { ReadableStream } = streams();
    const body = new Body(
      undefined,
      init instanceof ReadableStream ? init : ReadableStream.from(init as AsyncIterable<Bytes>),
    );
    body.vetUnused();
    return [body];
  }
  const entries = entriesOfForm(init);
  if (entries) {
    const { bytes, type } = encodeForm(entries);
    return [new Body(bytes), type];
  }
  if (urls().isSearchParams(init)) return [new Body(`${init}`), 'application/x-www-form-urlencoded;charset=UTF-8'];
  const bytes = blobs().bytesOfBlob(init);
  return bytes ? [new Body(bytes), (init as Blob).type] : extract(`${init}`);
}

/** Also gives the headers the body's type, if they have none. */
export function bodyFrom(init: unknown, headers: Headers): Body {
  const [body, type] = extract(init);
  if (type && !headers.has('content-type')) headers.append('content-type', type);
  return body;
}

async function collect(source: ChunkSource): Promise<Bytes> {
  const chunks: Bytes[] = [];
  for (let chunk; (chunk = await source.next()); ) chunks.push(chunk);
  return chunks.length === 1 ? chunks[0] : joinBytes(chunks);
}

export interface Message {
  readonly body: Body | null;
  readonly headers: Headers;
}

/** Gives Request or Response the members that read a body. */
export function addBodyMembers<T>({ prototype }: { prototype: T }, messageOf: (instance: T) => Message): void {
  const read = (instance: T): Whole | Promise<Bytes> => {
    const content = messageOf(instance).body?.take() ?? '';
    return isWhole(content) ? content : collect(content);
  };
  const textOf = (whole: Whole): string =>
    typeof whole === 'string' ? wellFormed(whole).replace(/^\ufeff/, '') : encoding().decodeUtf8(whole);
  const typeOf = (instance: T): string => messageOf(instance).headers.get('content-type') ?? '';
  const members: ThisType<T> & object = {
    get body(): ReadableStream | null {
      return messageOf(this).body?.stream ?? null;
    },
    get bodyUsed(): boolean {
      return messageOf(this).body?.isUsed ?? false;
    },
    async text(): Promise<string> {
      return textOf(await read(this));
    },
    async json(): Promise<unknown> {
      return JSON.parse(textOf(await read(this)));
    },
    async bytes(): Promise<Bytes> {
      return asBytes(await read(this)).slice();
    },
    async arrayBuffer(): Promise<ArrayBuffer> {
      return asBytes(await read(this)).slice().buffer;
    },
    async blob(): Promise<Blob> {
      const { Blob, filled } = blobs();
      return filled(new Blob([], { type: host.mediaType(typeOf(this))?.text }), asBytes(await read(this)));
    },
    async formData(): Promise<FormData> {
      return decodeForm(asBytes(await read(this)), typeOf(this));
    },
  };
  Object.defineProperties(prototype, Object.getOwnPropertyDescriptors(members));
}
