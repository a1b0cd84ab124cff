// Standard input and output, read and written synchronously so that any thread can use them.
import { fstatSync, readSync, statSync } from 'node:fs';
import { Abort } from '../engine/embedder';
import { bytesFromText, carriesBytes, textFromBytes } from './bytes';
import { OUTPUT_CAPACITY, OutputBuffer, newOutputMemory, whenReady, writeFully } from './output-buffer';

/** Where an interpreter's text goes and comes from. */
export interface Stdio {
  write(text: string): void;
  writeError(text: string): void;
  /** Call before a child process, a wait and exit. */
  flush(): void;
  /** A line without its ending, or undefined at the end of input. */
  readLine(): string | undefined;
  /**
   * Shows a prompt and reads a line, with editing and history on a terminal. Only the command line's streams have it.
   */
  askLine?(prompt: string): string | undefined;
}

/** Ends the script when standard output takes no more. */
export class OutputFailure extends Abort {
  /** The reader has gone, as `head` does. */
  readonly isClosedPipe: boolean;

  constructor({ code, message }: NodeJS.ErrnoException) {
    super(`cannot write to standard output: ${code === 'ENOSPC' ? 'the disk is full' : message}`);
    this.isClosedPipe = code === 'EPIPE' || code === 'ECONNRESET';
  }
}

/** It loads `node:tty`, which is slow, only where it must. */
export function isTerminal(descriptor: number): boolean {
  const device = fstatSync(descriptor);
  if (!device.isCharacterDevice() || device.rdev === statSync('/dev/null', { throwIfNoEntry: false })?.rdev) {
    return false;
  }
  return (require('node:tty') as typeof import('node:tty')).isatty(descriptor);
}

export function hasColour(): boolean {
  return !process.env.NO_COLOR && process.env.TERM !== 'dumb' && isTerminal(1);
}

let output = new OutputBuffer(newOutputMemory());
let writesAtOnce: boolean | undefined;

/** Buffers this thread's output in memory that the main thread holds too. */
export function shareOutput(memory: SharedArrayBuffer): void {
  output = new OutputBuffer(memory);
}

/** Anything but a failed system call, such as the end of the stack, stays what it is. */
function asOutputFailure(error: unknown): unknown {
  return (error as NodeJS.ErrnoException).syscall ? new OutputFailure(error as Error) : error;
}

const INPUT_CHUNK_BYTES = 65536;
const NEWLINE = 10;
let unread: Buffer = Buffer.alloc(0);

/** Empty at the end of input. */
function readChunk(): Buffer {
  if (unread.length > 0) {
    const chunk = unread;
    unread = chunk.subarray(chunk.length);
    return chunk;
  }
  processStdio.flush();
  const chunk = Buffer.allocUnsafe(INPUT_CHUNK_BYTES);
  try {
    return chunk.subarray(0, whenReady(() => readSync(0, chunk)));
  } catch (error) {
    throw new Error(`cannot read standard input: ${(error as Error).message}`);
  }
}

/** The rest of standard input. It throws once that is longer than `limit` bytes. */
export function readAllInput(limit = Infinity): Buffer {
  const chunks: Buffer[] = [];
  for (let chunk, length = 0; (chunk = readChunk()).length > 0; chunks.push(chunk)) {
    if ((length += chunk.length) > limit) {
      throw new RangeError(`standard input is larger than the limit of ${limit / 2 ** 20} MiB`);
    }
  }
  return Buffer.concat(chunks);
}

export const processStdio: Stdio = {
  write(text) {
    try {
      writesAtOnce ??= isTerminal(1);
      if (!writesAtOnce && output.appendIfPlain(text)) return;
      if (!writesAtOnce && text.length * 3 <= OUTPUT_CAPACITY && !carriesBytes(text)) return output.append(text);
      output.flush();
      writeFully(1, bytesFromText(text));
    } catch (error) {
      throw asOutputFailure(error);
    }
  },
  writeError(text) {
    try {
      processStdio.flush();
    } finally {
      try {
        writeFully(2, bytesFromText(text));
      } catch {
        // There is nowhere left to report this.
      }
    }
  },
  flush() {
    try {
      output.flush();
    } catch (error) {
      throw asOutputFailure(error);
    }
  },
  readLine() {
    const parts: Buffer[] = [];
    for (let chunk; (chunk = readChunk()).length > 0; parts.push(chunk)) {
      const end = chunk.indexOf(NEWLINE);
      if (end < 0) continue;
      unread = chunk.subarray(end + 1);
      return textFromBytes(Buffer.concat([...parts, chunk.subarray(0, end)])).replace(/\r$/, '');
    }
    return parts.length > 0 ? textFromBytes(Buffer.concat(parts)) : undefined;
  },
};
