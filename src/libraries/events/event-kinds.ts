// The events that only add data to Event.
import { dictionary, finishInterface, requireArguments } from '../shared/interfaces';
import { Event, type EventInit } from './event-target';

type EventKind = new (type: string, init?: EventInit & Record<string, unknown>) => Event;

/** Each field is a function from what was given, perhaps undefined, to its value. */
function eventKind(name: string, fields: Record<string, (given: unknown) => unknown>): EventKind {
  return class Kind extends Event {
    readonly #values: Record<string, unknown> = {};

    constructor(type: string, init: Record<string, unknown> | undefined = undefined) {
      requireArguments(arguments.length, 1, name);
      super(type, init);
      const given = dictionary(init, 'the options of an event');
      for (const [key, convert] of Object.entries(fields)) this.#values[key] = convert(given[key]);
    }

    static {
      for (const key of Object.keys(fields)) {
        Object.defineProperty(this.prototype, key, {
          get(this: Kind): unknown {
            return this.#values[key];
          },
          configurable: true,
        });
      }
      finishInterface(name, this, (event) => ({ type: event.type, ...event.#values }));
    }
  };
}

const anything = (given: unknown = null): unknown => given;
const text = (given: unknown = ''): string => `${given}`;
const count = (given: unknown): number => (given as number) >>> 0;

export const CustomEvent = eventKind('CustomEvent', { detail: anything });
export const CloseEvent = eventKind('CloseEvent', { wasClean: Boolean, code: count, reason: text });
export const ErrorEvent = eventKind('ErrorEvent', {
  message: text, filename: text, lineno: count, colno: count, error: (given) => given,
});
export const MessageEvent = eventKind('MessageEvent', {
  data: anything, origin: text, lastEventId: text, source: anything, ports: (given = []) => [...(given as unknown[])],
});
