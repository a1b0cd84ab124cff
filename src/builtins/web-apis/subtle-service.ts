// Node's Web Crypto, on the hub: it gives only promises, which need a turning event loop.
import { webcrypto } from 'node:crypto';
import type { Session } from '../../io/hub-protocol';
import type { SubtleMethod } from '../../libraries/shared/subtle-methods';

/** A failure is a result, as the hub would not carry its name. */
export type SubtleOutcome = { value: unknown } | { name: string; message: string };

export interface SubtleSession extends Session {
  perform(method: SubtleMethod, args: unknown[]): Promise<SubtleOutcome>;
}

export function service(): SubtleSession {
  return {
    async perform(method, args) {
      try {
        return { value: await Reflect.apply(webcrypto.subtle[method], webcrypto.subtle, args) };
      } catch (error) {
        const { name, message } = error as Error;
        return { name, message };
      }
    },
    close() {},
  };
}
