// Calls into the runtime and the host, for constructs too rare to have a node of their own.
import { Slot, type HostFunction, type Node, type Value } from '../frame';
import { callHost } from '../runtime';

export type Helper = (...args: Value[]) => Value;

export const helpers = [
  (run: Helper): Node => () => run(),
  (run: Helper, a: Node): Node => (f) => run(a(f)),
  (run: Helper, a: Node, b: Node): Node => (f) => run(a(f), b(f)),
  (run: Helper, a: Node, b: Node, c: Node): Node => (f) => run(a(f), b(f), c(f)),
  (run: Helper, a: Node, b: Node, c: Node, d: Node): Node => (f) => run(a(f), b(f), c(f), d(f)),
  (run: Helper, a: Node, b: Node, c: Node, d: Node, e: Node): Node => (f) => run(a(f), b(f), c(f), d(f), e(f)),
] as const;

export const hostCalls = {
  notify: (run: HostFunction): Node => () => callHost(run),
  /** Gives the host the frame and one value. */
  host: (run: HostFunction, at: number, argument: Node): Node => (f) => {
    const value = argument(f);
    f[Slot.Site] = at;
    return callHost(run, f, value);
  },
};
