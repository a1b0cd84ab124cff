// Standard output's buffer. It is shared memory, so the main thread can still write it out when the script is killed.
import { writeSync } from 'node:fs';

export const OUTPUT_CAPACITY = 65536;

const enum Cell { Start, End, Owner }
const enum Owner { Nobody, Script, Rescuer }
const HEADER_BYTES = 12;
const LONGEST_COPIED = 48;
const RESCUE_WAIT_MS = 500;

export function newOutputMemory(): SharedArrayBuffer {
  return new SharedArrayBuffer(HEADER_BYTES + OUTPUT_CAPACITY);
}

const sleeper = new Int32Array(new SharedArrayBuffer(4));

/** Repeats a read or write until the descriptor is ready: another process may have left it non-blocking. */
export function whenReady(transfer: () => number): number {
  for (let pause = 0.05; ; pause = Math.min(pause * 2, 20)) {
    try {
      return transfer();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== 'EAGAIN' && code !== 'EINTR') throw error;
      Atomics.wait(sleeper, 0, 0, pause);
    }
  }
}

export function writeFully(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length; ) done += whenReady(() => writeSync(descriptor, bytes, done));
}

export class OutputBuffer {
  private readonly cells: Int32Array;
  private readonly bytes: Buffer;

  constructor(memory: SharedArrayBuffer) {
    this.cells = new Int32Array(memory, 0, HEADER_BYTES / 4);
    this.bytes = Buffer.from(memory, HEADER_BYTES);
  }

  /** `text` is UTF-8 throughout, and takes no more than the capacity at three bytes a unit. */
  append(text: string): void {
    if (this.cells[Cell.End] + text.length * 3 > OUTPUT_CAPACITY) this.flush();
    const end = this.cells[Cell.End];
    Atomics.store(this.cells, Cell.End, end + this.bytes.write(text, end));
  }

  /**
   * The same for a short text that is all ASCII, which is quicker to copy than to hand to Node. False for any other.
   */
  appendIfPlain(text: string): boolean {
    const { bytes, cells } = this;
    const { length } = text;
    const end = cells[Cell.End];
    if (length > LONGEST_COPIED || end + length > OUTPUT_CAPACITY) return false;
    for (let index = 0; index < length; index++) {
      const unit = text.charCodeAt(index);
      if (unit >= 0x80) return false;
      bytes[end + index] = unit;
    }
    Atomics.store(cells, Cell.End, end + length);
    return true;
  }

  flush(): void {
    if (this.cells[Cell.End] === 0) return;
    // After a rescue the process is about to end, and nothing may be written twice.
    if (Atomics.compareExchange(this.cells, Cell.Owner, Owner.Nobody, Owner.Script) === Owner.Rescuer) {
      Atomics.wait(sleeper, 0, 0);
    }
    try {
      this.drain();
    } finally {
      this.cells[Cell.Start] = this.cells[Cell.End] = 0;
      Atomics.store(this.cells, Cell.Owner, Owner.Nobody);
      Atomics.notify(this.cells, Cell.Owner);
    }
  }

  /** For another thread, just before it ends the process. It gives up if the script is stuck writing to a full pipe. */
  rescue(): void {
    while (Atomics.compareExchange(this.cells, Cell.Owner, Owner.Nobody, Owner.Rescuer) === Owner.Script) {
      if (Atomics.wait(this.cells, Cell.Owner, Owner.Script, RESCUE_WAIT_MS) === 'timed-out') return;
    }
    this.drain();
  }

  private drain(): void {
    const { bytes, cells } = this;
    const end = Atomics.load(cells, Cell.End);
    while (cells[Cell.Start] < end) {
      cells[Cell.Start] += whenReady(() => writeSync(1, bytes, cells[Cell.Start], end - cells[Cell.Start]));
    }
  }
}
