// What is known of each AbortSignal, apart from the class, which EventTarget could not import.

export interface Signal {
  readonly aborted: boolean;
  readonly reason: unknown;
}

export interface SignalState {
  aborted: boolean;
  reason: unknown;
  /** What the runtime does before the event is fired. */
  readonly steps: Set<() => void>;
}

export const signalStates = new WeakMap<object, SignalState>();

export function requireSignal(signal: unknown): SignalState {
  const state = signalStates.get(signal as object);
  if (!state) throw new TypeError('the signal must be an AbortSignal');
  return state;
}

/** For a signal that is not aborted yet. Gives the function that stops watching. */
export function whenAborted(signal: Signal, step: () => void): () => void {
  const { steps } = requireSignal(signal);
  steps.add(step);
  return () => void steps.delete(step);
}
