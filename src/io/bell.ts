// How a script's thread sleeps until another thread has something for it.

/** A counter in shared memory. Each thread has one, and any thread that holds it can ring it. */
export type Bell = Int32Array;

export function newBell(): Bell {
  return new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
}

let own: Bell | undefined;

export function ownBell(): Bell {
  return (own ??= newBell());
}

/** For a new thread whose bell its parent made. */
export function adoptBell(bell: Bell): void {
  own = bell;
}

/** Ring after posting, so that the thread finds the message when it wakes. */
export function ring(bell: Bell): void {
  Atomics.add(bell, 0, 1);
  Atomics.notify(bell, 0);
}

/** Blocks until `isReady`, which is asked at once and after each ring. Gives false if `timeoutMs` passes first. */
export function waitUntil(isReady: () => boolean, timeoutMs = Infinity): boolean {
  const bell = ownBell();
  const deadline = performance.now() + timeoutMs;
  for (;;) {
    const rings = Atomics.load(bell, 0);
    if (isReady()) return true;
    const left = deadline - performance.now();
    if (left <= 0) return false;
    Atomics.wait(bell, 0, rings, left);
  }
}
