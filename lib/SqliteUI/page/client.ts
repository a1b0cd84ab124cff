// Requests to jsish, as promises.
import { connect } from '../../ui/connection';
import type { Incoming, Method, Outgoing, Requests } from './protocol';

export class Cancelled extends Error {}

/** The request has changed nothing, and goes ahead if it is sent again with `isConfirmed`. */
export class Warning extends Error {}

export interface RequestOptions {
  /** Stops the request, even in the middle of a statement. */
  readonly signal?: AbortSignal;
  onChunk?(text: string): void;
}

interface Pending extends RequestOptions {
  readonly method: Method;
  resolve(result: never): void;
  reject(error: Error): void;
}

/** The largest value, and room for what goes with it. */
const MAX_REQUEST_CHARACTERS = 20_100_000;
const STOPPED = 'jsish has stopped';

/** These may need to write, which a count in progress would hold up with its lock. */
const WRITERS: readonly Method[] = [
  'update', 'insert', 'remove', 'undo', 'alter', 'rebuild', 'importUpload', 'run', 'runFile',
];

const pending = new Map<number, Pending>();
let lastId = 0;
let closed = false;

const send = connect<Incoming, Outgoing>({
  onMessage({ id, chunk, error, isWarning, result }) {
    const waiting = pending.get(id);
    if (chunk !== undefined) {
      waiting?.onChunk?.(chunk);
      return send({ id, signal: 'next' });
    }
    pending.delete(id);
    if (error === undefined) waiting?.resolve(result as never);
    else waiting?.reject(isWarning ? new Warning(error) : new Error(error));
  },
  onClose() {
    closed = true;
    for (const { reject } of pending.values()) reject(new Error(STOPPED));
  },
});

function cancel(id: number): void {
  pending.get(id)?.reject(new Cancelled('Cancelled.'));
  if (pending.delete(id)) send({ id, signal: 'cancel' });
}

export async function request<M extends Method>(
  method: M,
  params: Requests[M][0],
  options: RequestOptions = {},
): Promise<Requests[M][1]> {
  if (closed) throw new Error(STOPPED);
  if (options.signal?.aborted) throw new Cancelled('Cancelled.');
  if (JSON.stringify(params).length > MAX_REQUEST_CHARACTERS) {
    throw new Error('That is too large: the limit is 20 million characters of text, or a blob of 10 MB.');
  }
  if (WRITERS.includes(method)) for (const [id, other] of pending) if (other.method === 'count') cancel(id);
  const id = ++lastId;
  options.signal?.addEventListener('abort', () => cancel(id), { once: true });
  send({ id, method, params });
  return new Promise((resolve, reject) => pending.set(id, { ...options, method, resolve, reject }));
}
