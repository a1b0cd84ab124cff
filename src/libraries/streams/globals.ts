// What web-streams-polyfill expects as globals, which a script may have replaced. The build puts these in their place.
import { DOMException } from '../events';

export { AbortController } from '../events';

export function queueMicrotask(run: () => void): void {
  void Promise.resolve().then(run);
}

export function structuredClone(value: unknown, options: { transfer: object[] }): unknown {
  return (require('../platform') as typeof import('../platform')).structuredClone(value, options);
}

const standIn = { DOMException };
export { standIn as globalThis };
