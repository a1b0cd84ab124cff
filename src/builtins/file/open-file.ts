// A file that is open: a device, a position and what has been read ahead. Writes are not buffered.
import type { Interp } from '../../interp/interp';
import { textFromBytes } from '../../io/bytes';
import { FileError, naming, tooLarge } from '../../vfs/errors';
import { MAX_FILE_BYTES } from '../../vfs/files';
import { openDevice, type Device, type Mode } from './devices';

const NEWLINE = 10;
const RETURN = 13;

export class OpenFile {
  position: number;
  /** As in C, it is set by a read that meets the end, not by reaching it. */
  isAtEnd = false;
  private readonly device: Device;
  private ahead: Buffer = Buffer.alloc(0);
  /** How much of `ahead` has been given out as lines. Cutting it at each would take longer than all else. */
  private taken = 0;

  constructor(
    interp: Interp,
    readonly path: string,
    readonly mode: Mode,
  ) {
    this.device = openDevice(interp, path, mode);
    this.position = mode.flag.startsWith('a') && !mode.reads ? (this.device.size?.() ?? 0) : 0;
  }

  /** Fewer than `count` bytes only at the end of the file. */
  read(count = Infinity): Buffer {
    return this.readUntil(
      (chunk, total) => (chunk.length >= count - total ? count - total : undefined),
      count === Infinity,
    );
  }

  /** Without its ending. Undefined at the end of the file. */
  readLine(): string | undefined {
    const { ahead, taken, position } = this;
    const end = ahead.indexOf(NEWLINE, taken);
    if (end < 0) {
      const bytes = this.readUntil((chunk) => chunk.indexOf(NEWLINE) + 1 || undefined, false);
      return bytes.length === 0 ? undefined : this.lineIn(bytes, 0, bytes.length, position);
    }
    this.taken = end + 1;
    this.position += this.taken - taken;
    return this.lineIn(ahead, taken, this.taken, position);
  }

  write(bytes: Buffer): void {
    const write = this.able('write');
    this.moveTo(naming('write', this.path, () => write(bytes, this.position)));
  }

  seek(offset: number, whence: 'set' | 'cur' | 'end'): void {
    if (!this.device.size) throw new FileError('seek in', this.path, 'ESPIPE', 'it is a stream');
    const position = offset + { set: 0, cur: this.position, end: this.device.size() }[whence];
    if (!Number.isSafeInteger(position) || position < 0) {
      throw new FileError('seek in', this.path, 'EINVAL', `${position} is not a position`);
    }
    this.moveTo(position);
  }

  truncate(size: number): void {
    const truncate = this.able('truncate');
    naming('truncate', this.path, () => truncate(size));
    this.moveTo(this.position);
  }

  flush(): void {
    naming('write', this.path, () => this.device.flush?.());
  }

  close(): void {
    naming('close', this.path, () => this.device.close?.());
  }

  /** `end` is after any newline, and `position` is the line's in the file. */
  private lineIn(bytes: Buffer, start: number, end: number, position: number): string {
    const isText = !this.mode.isBinary;
    const ending = bytes[end - 1] !== NEWLINE ? 0 : isText && end - start > 1 && bytes[end - 2] === RETURN ? 2 : 1;
    const quick = bytes.toString(undefined, start, end - ending);
    // Node puts this mark for each byte that is not UTF-8.
    const line = quick.includes('\ufffd') ? textFromBytes(bytes.subarray(start, end - ending)) : quick;
    return position === 0 && isText && line.startsWith('\ufeff') ? line.slice(1) : line;
  }

  private drop(count: number): void {
    this.ahead = this.ahead.subarray(count);
    this.taken = 0;
  }

  private able<Action extends 'read' | 'write' | 'truncate'>(action: Action): NonNullable<Device[Action]> {
    const run = this.device[action];
    if (!run) {
      throw new FileError(
        action,
        this.path,
        'EBADF',
        `it is not open for ${action === 'read' ? 'reading' : 'writing'}`,
      );
    }
    return run;
  }

  private moveTo(position: number): void {
    this.position = position;
    this.isAtEnd = false;
    if (this.device.size) this.drop(this.ahead.length);
  }

  /** `endIn` gives how much of a chunk completes the read, or undefined if more is needed. */
  private readUntil(endIn: (chunk: Buffer, total: number) => number | undefined, wantsAll: boolean): Buffer {
    const read = this.able('read');
    const parts: Buffer[] = [];
    this.drop(this.taken);
    for (let total = 0; ; ) {
      const end = endIn(this.ahead, total);
      const part = this.ahead.subarray(0, end);
      this.drop(part.length);
      this.position += part.length;
      if ((total += part.length) > MAX_FILE_BYTES) throw tooLarge(this.path, MAX_FILE_BYTES);
      parts.push(part);
      if (end === undefined) this.ahead = naming('read', this.path, () => read(this.position, wantsAll));
      this.isAtEnd = end === undefined && this.ahead.length === 0;
      if (end !== undefined || this.isAtEnd) return parts.length === 1 ? part : Buffer.concat(parts);
    }
  }
}
