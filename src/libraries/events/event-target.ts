// Event and EventTarget. Targets have no parents here, so an event has only the phase at its target.
import type { eventsHost } from '../../builtins/web-apis/events';
import { hostFunctions } from '../shared/host';
import { defineConstants, dictionary, finishInterface, isObject, requireArguments } from '../shared/interfaces';
import { DOMException } from './dom-exception';
import { requireSignal, whenAborted, type Signal } from './signal-state';

const host = hostFunctions<typeof eventsHost>();

const PHASES = { NONE: 0, CAPTURING_PHASE: 1, AT_TARGET: 2, BUBBLING_PHASE: 3 };

export function reportError(error: unknown): void {
  requireArguments(arguments.length, 1, 'reportError');
  host.report(error);
}

export interface EventInit {
  bubbles?: boolean;
  cancelable?: boolean;
  composed?: boolean;
}

class EventState {
  readonly timeStamp = host.now();
  readonly bubbles: boolean;
  readonly cancelable: boolean;
  readonly composed: boolean;
  target: EventTarget | null = null;
  currentTarget: EventTarget | null = null;
  defaultPrevented = false;
  isTrusted = false;
  isPassive = false;
  stopped: 'no' | 'afterPhase' | 'atOnce' = 'no';

  constructor(readonly type: string, { bubbles, cancelable, composed }: EventInit) {
    this.bubbles = !!bubbles;
    this.cancelable = !!cancelable;
    this.composed = !!composed;
  }
}

const READABLE = [
  'type', 'target', 'currentTarget', 'bubbles', 'cancelable', 'composed', 'defaultPrevented', 'isTrusted', 'timeStamp',
] as const;

let stateOf: (event: unknown) => EventState | undefined;

export class Event {
  declare readonly type: string;
  declare readonly defaultPrevented: boolean;
  declare readonly cancelable: boolean;
  declare readonly timeStamp: number;
  readonly #state: EventState;

  constructor(type: unknown, init: EventInit | undefined = undefined) {
    requireArguments(arguments.length, 1, 'Event');
    this.#state = new EventState(`${type}`, dictionary(init, 'the options of an event'));
  }

  get srcElement(): EventTarget | null {
    return this.#state.target;
  }

  get eventPhase(): number {
    return this.#state.currentTarget ? PHASES.AT_TARGET : PHASES.NONE;
  }

  get returnValue(): boolean {
    return !this.#state.defaultPrevented;
  }

  set returnValue(value: boolean) {
    if (!value) this.preventDefault();
  }

  get cancelBubble(): boolean {
    return this.#state.stopped !== 'no';
  }

  set cancelBubble(value: boolean) {
    if (value) this.stopPropagation();
  }

  composedPath(): EventTarget[] {
    return this.#state.currentTarget ? [this.#state.currentTarget] : [];
  }

  preventDefault(): void {
    if (this.#state.cancelable && !this.#state.isPassive) this.#state.defaultPrevented = true;
  }

  stopPropagation(): void {
    if (this.#state.stopped === 'no') this.#state.stopped = 'afterPhase';
  }

  stopImmediatePropagation(): void {
    this.#state.stopped = 'atOnce';
  }

  static {
    stateOf = (event) => (isObject(event) && #state in event ? event.#state : undefined);
    for (const key of READABLE) {
      Object.defineProperty(this.prototype, key, {
        get(this: Event): unknown {
          return this.#state[key];
        },
        configurable: true,
      });
    }
    finishInterface('Event', this, ['type', 'defaultPrevented', 'cancelable', 'timeStamp']);
    defineConstants(this, PHASES);
  }
}

type Callback = ((event: Event) => unknown) | { handleEvent(event: Event): unknown };

interface ListenerOptions {
  capture?: boolean;
  once?: boolean;
  passive?: boolean;
  signal?: Signal;
}

interface Listener {
  readonly callback: Callback;
  readonly capture: boolean;
  readonly once: boolean;
  readonly passive: boolean;
  /** Stops watching its signal. */
  release?: () => void;
}

function optionsFrom(given: unknown): ListenerOptions {
  return isObject(given) ? given : { capture: !!given };
}

/** Dispatches an event that the runtime itself has made. */
export let fire: (target: EventTarget, event: Event) => void;

export class EventTarget {
  readonly #listeners = new Map<string, Set<Listener>>();

  addEventListener(type: unknown, callback: Callback | null, options: unknown = undefined): void {
    requireArguments(arguments.length, 2, 'addEventListener');
    const name = `${type}`;
    const { capture, once, passive, signal } = optionsFrom(options);
    if (signal !== undefined) requireSignal(signal);
    if (callback === null || callback === undefined) return;
    if (!isObject(callback)) throw new TypeError('a listener must be a function, or an object with handleEvent');
    if (signal?.aborted || this.#find(name, callback, !!capture)) return;
    const listener: Listener = { callback, capture: !!capture, once: !!once, passive: !!passive };
    this.#listeners.set(name, (this.#listeners.get(name) ?? new Set<Listener>()).add(listener));
    if (signal) listener.release = whenAborted(signal, () => this.#remove(name, listener));
  }

  removeEventListener(type: unknown, callback: Callback | null, options: unknown = undefined): void {
    requireArguments(arguments.length, 2, 'removeEventListener');
    const listener = this.#find(`${type}`, callback, !!optionsFrom(options).capture);
    if (listener) this.#remove(`${type}`, listener);
  }

  dispatchEvent(event: Event): boolean {
    return this.#dispatch(event, false);
  }

  #find(type: string, callback: Callback | null, capture: boolean): Listener | undefined {
    for (const each of this.#listeners.get(type) ?? []) {
      if (each.callback === callback && each.capture === capture) return each;
    }
    return undefined;
  }

  #remove(type: string, listener: Listener): void {
    const listeners = this.#listeners.get(type);
    listener.release?.();
    if (listeners?.delete(listener) && listeners.size === 0) this.#listeners.delete(type);
  }

  #dispatch(event: Event, isTrusted: boolean): boolean {
    const state = stateOf(event);
    if (!state) throw new TypeError('dispatchEvent needs an Event');
    if (state.currentTarget) throw new DOMException('the event is already being dispatched', 'InvalidStateError');
    Object.assign(state, { isTrusted, target: this, currentTarget: this });
    for (const capture of [true, false]) {
      const listeners = state.stopped === 'no' ? [...(this.#listeners.get(state.type) ?? [])] : [];
      for (const listener of listeners) {
        const isDue = listener.capture === capture && this.#listeners.get(state.type)?.has(listener);
        if (isDue && state.stopped !== 'atOnce') this.#call(listener, event, state);
      }
    }
    Object.assign(state, { currentTarget: null, stopped: 'no', isPassive: false });
    return !state.defaultPrevented;
  }

  #call(listener: Listener, event: Event, state: EventState): void {
    const { callback, once, passive } = listener;
    if (once) this.#remove(state.type, listener);
    state.isPassive = passive;
    try {
      if (typeof callback === 'function') callback.call(this, event);
      else callback.handleEvent(event);
    } catch (error) {
      host.report(error);
    }
  }

  static {
    fire = (target, event) => void target.#dispatch(event, true);
    finishInterface('EventTarget', this);
  }
}

const { addEventListener, removeEventListener } = EventTarget.prototype;

/** Gives a class such properties as `onabort`. A handler keeps its place among the listeners when it is replaced. */
export function defineHandlers(
  { prototype }: { prototype: EventTarget },
  types: readonly string[],
  afterSetting?: (target: EventTarget) => void,
): void {
  for (const type of types) {
    const handlers = new WeakMap<EventTarget, (event: Event) => unknown>();
    function listener(this: EventTarget, event: Event): void {
      handlers.get(this)!.call(this, event);
    }
    Object.defineProperty(prototype, `on${type}`, {
      get(this: EventTarget): unknown {
        return handlers.get(this) ?? null;
      },
      set(this: EventTarget, handler: unknown): void {
        if (typeof handler === 'function') handlers.set(this, handler as () => unknown);
        else handlers.delete(this);
        (handlers.has(this) ? addEventListener : removeEventListener).call(this, type, listener);
        afterSetting?.(this);
      },
      configurable: true,
    });
  }
}
