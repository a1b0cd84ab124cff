import type { eventsHost } from '../../builtins/web-apis/events';
import { hostFunctions } from '../shared/host';
import { INTERNAL, finishInterface, refuseScripts } from '../shared/interfaces';
import { DOMException } from './dom-exception';
import { Event, EventTarget, defineHandlers, fire } from './event-target';
import { requireSignal, signalStates, whenAborted } from './signal-state';

const host = hostFunctions<typeof eventsHost>();

export function abortSignal(signal: AbortSignal, reason?: unknown): AbortSignal {
  const state = requireSignal(signal);
  if (state.aborted) return signal;
  state.aborted = true;
  state.reason = reason === undefined ? new DOMException('This operation was aborted', 'AbortError') : reason;
  for (const step of state.steps) step();
  state.steps.clear();
  fire(signal, new Event('abort'));
  return signal;
}

/** A new signal that is aborted along with the first of these. */
export function followingSignal(sources: readonly AbortSignal[]): AbortSignal {
  const signal = new AbortSignal(INTERNAL);
  const aborted = sources.map(requireSignal).find((state) => state.aborted);
  if (aborted) return abortSignal(signal, aborted.reason);
  const releases = sources.map((source) => whenAborted(source, () => abortSignal(signal, source.reason)));
  whenAborted(signal, () => releases.forEach((release) => release()));
  return signal;
}

export class AbortSignal extends EventTarget {
  constructor(key: unknown = undefined) {
    refuseScripts(key);
    super();
    signalStates.set(this, { aborted: false, reason: undefined, steps: new Set() });
  }

  static abort(reason: unknown = undefined): AbortSignal {
    return abortSignal(new AbortSignal(INTERNAL), reason);
  }

  static any(signals: Iterable<AbortSignal>): AbortSignal {
    return followingSignal([...signals]);
  }

  static timeout(milliseconds: number): AbortSignal {
    const delay = Number(milliseconds);
    if (!(delay >= 0 && delay < Infinity)) throw new TypeError('AbortSignal.timeout needs a number of milliseconds');
    const signal = new AbortSignal(INTERNAL);
    // Made now, so that it tells where the limit was set.
    const reason = new DOMException('The operation was aborted due to timeout', 'TimeoutError');
    host.later(() => void abortSignal(signal, reason), delay);
    return signal;
  }

  get aborted(): boolean {
    return requireSignal(this).aborted;
  }

  get reason(): unknown {
    return requireSignal(this).reason;
  }

  throwIfAborted(): void {
    const { aborted, reason } = requireSignal(this);
    if (aborted) throw reason;
  }

  static {
    defineHandlers(this, ['abort']);
    finishInterface('AbortSignal', this, ['aborted']);
  }
}

export class AbortController {
  readonly #signal = new AbortSignal(INTERNAL);

  get signal(): AbortSignal {
    return this.#signal;
  }

  abort(reason: unknown = undefined): void {
    abortSignal(this.#signal, reason);
  }

  static {
    finishInterface('AbortController', this, ['signal']);
  }
}
