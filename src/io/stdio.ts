// Standard input and output, read and written synchronously so that any thread can use them.
import { readFileSync, readSync, writeSync } from 'node:fs';

/** Where an interpreter's text goes and comes from. */
export interface Stdio {
  write(text: string): void;
  writeError(text: string): void;
  /** Call before a child process, a wait and exit. */
  flush(): void;
  /** A line without its ending, or undefined at the end of input. */
  readLine(): string | undefined;
}

let pending = '';

export const processStdio: Stdio = {
  write(text) {
    pending += text;
    if (pending.length >= 65536) this.flush();
  },
  writeError(text) {
    this.flush();
    writeSync(2, text);
  },
  flush() {
    if (pending) writeSync(1, pending);
    pending = '';
  },
  readLine() {
    this.flush();
    const bytes: number[] = [];
    const byte = Buffer.alloc(1);
    while (readSync(0, byte) === 1) {
      if (byte[0] === 10) return Buffer.from(bytes).toString();
      bytes.push(byte[0]);
    }
    return bytes.length > 0 ? Buffer.from(bytes).toString() : undefined;
  },
};

/** The rest of standard input. */
export function readAllInput(): Buffer {
  return readFileSync(0);
}
