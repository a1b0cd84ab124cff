// Temporary files that must not outlive the process. Only the main thread hears a fatal signal, and the thread that is
// writing the file may be deep in a system call, so their names are kept in memory that all threads share.
import { rmSync } from 'node:fs';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';

const KEY = 'jsish.leftovers';
/** Files past this many at once are made all the same, but a signal leaves them. */
const SLOTS = 256;
const PATH_BYTES = 4096;
const LONGEST_MAKING_MS = 500;

/** A cell for each slot holds one of these, or the length of the slot's path. One more says that the end has come. */
const enum Slot { Free = 0, Making = -1 }
const ENDING = SLOTS;
const CELL_BYTES = 4 * (SLOTS + 1);

const cellsIn = (memory: SharedArrayBuffer): Int32Array => new Int32Array(memory, 0, SLOTS + 1);
const pathIn = (memory: SharedArrayBuffer, slot: number): Buffer =>
  Buffer.from(memory, CELL_BYTES + slot * PATH_BYTES, PATH_BYTES);

export function removeQuietly(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true, maxRetries: 3, retryDelay: 1 });
  } catch {
    // There is another outcome to tell, and it matters more.
  }
}

/** For the main thread, before it starts others. Gives the function to call just before the process ends. */
export function collectLeftovers(): () => void {
  const memory = new SharedArrayBuffer(CELL_BYTES + SLOTS * PATH_BYTES);
  setEnvironmentData(KEY, memory);
  return () => {
    const cells = cellsIn(memory);
    Atomics.store(cells, ENDING, 1);
    for (let slot = 0; slot < SLOTS; slot++) {
      if (Atomics.load(cells, slot) === Slot.Making) Atomics.wait(cells, slot, Slot.Making, LONGEST_MAKING_MS);
      const length = Atomics.load(cells, slot);
      if (length > 0) removeQuietly(pathIn(memory, slot).toString('utf8', 0, length));
    }
  };
}

/**
 * Runs `make`, which makes a new file or folder at `path`. That is removed if the process ends before the returned
 * function is called. In an embedding, the end of the process is the host's business, and nothing is noted.
 */
export function makeLeftover(path: string, make: () => void): () => void {
  const memory = getEnvironmentData(KEY) as SharedArrayBuffer | undefined;
  const cells = memory && cellsIn(memory);
  const isClaimed = (_: number, slot: number): boolean =>
    slot < SLOTS && Atomics.compareExchange(cells!, slot, Slot.Free, Slot.Making) === Slot.Free;
  const slot = cells?.findIndex(isClaimed) ?? -1;
  if (!memory || !cells || slot < 0) return (make(), () => {});
  const settle = (state: number): void => {
    Atomics.store(cells, slot, state);
    Atomics.notify(cells, slot);
  };
  // Once the files are being removed, a thread may neither make another nor report that its own has gone.
  const forget = (): void => {
    settle(Slot.Free);
    Atomics.wait(cells, ENDING, 1);
  };
  if (Atomics.load(cells, ENDING)) forget();
  try {
    make();
  } catch (error) {
    forget();
    throw error;
  }
  settle(pathIn(memory, slot).write(path));
  return forget;
}
