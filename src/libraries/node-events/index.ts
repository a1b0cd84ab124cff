// node:events: the `events` package, with what Node has added since.
import Emitter from 'events';

interface Options {
  readonly signal?: AbortSignal;
}

function aborted({ reason }: AbortSignal): Error {
  return Object.assign(new Error('The operation was aborted', { cause: reason }), {
    name: 'AbortError',
    code: 'ABORT_ERR',
  });
}

/** Calls `fail` on an `error` event or an abort. Gives a function that stops all the listening. */
function listen(
  source: Emitter | EventTarget,
  name: string,
  { signal }: Options,
  hear: (...args: unknown[]) => void,
  fail: (error: unknown) => void,
) {
  if (signal?.aborted) throw aborted(signal);
  const abort = (): void => fail(aborted(signal!));
  signal?.addEventListener('abort', abort);
  if ('on' in source) {
    source.on(name, hear);
    if (name !== 'error') source.on('error', fail);
  } else source.addEventListener(name, hear);
  return (): void => {
    signal?.removeEventListener('abort', abort);
    if (!('on' in source)) return source.removeEventListener(name, hear);
    source.removeListener(name, hear);
    source.removeListener('error', fail);
  };
}

function once(source: Emitter | EventTarget, name: string, options: Options = {}): Promise<unknown[]> {
  return new Promise((resolve, reject) => {
    const stop = listen(
      source,
      name,
      options,
      (...args) => (stop(), resolve(args)),
      (error) => (stop(), reject(error)),
    );
  });
}

/** It listens from the call on, not from the first `next`. */
function on(source: Emitter | EventTarget, name: string, options: Options = {}): AsyncIterable<unknown[]> {
  const waiting: ({ args: unknown[] } | { error: unknown })[] = [];
  let wake: (() => void) | undefined;
  const add = (entry: (typeof waiting)[number]): void => (waiting.push(entry), wake?.());
  const stop = listen(source, name, options, (...args) => add({ args }), (error) => add({ error }));
  return (async function* () {
    try {
      for (;;) {
        if (waiting.length === 0) await new Promise<void>((resolve) => (wake = resolve));
        const entry = waiting.shift()!;
        if ('error' in entry) throw entry.error;
        yield entry.args;
      }
    } finally {
      stop();
    }
  })();
}

export const EventEmitter = Object.assign(Emitter, {
  on,
  once,
  getEventListeners: (source: Emitter, name: string): unknown[] => source.listeners(name),
  setMaxListeners(count: number, ...sources: Partial<Emitter>[]): void {
    if (sources.length === 0) Emitter.defaultMaxListeners = count;
    for (const source of sources) source.setMaxListeners?.(count);
  },
});
