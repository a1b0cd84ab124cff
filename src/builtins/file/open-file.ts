// A file that is open: a device, a position and what has been read ahead. Writes are not buffered.
import type { Interp } from '../../interp/interp';
import { FileError, naming, tooLarge } from '../../vfs/errors';
import { MAX_FILE_BYTES } from '../../vfs/files';
import { openDevice, type Device, type Mode } from './devices';

const NEWLINE = 10;

export class OpenFile {
  position: number;
  /** As in C, it is set by a read that meets the end, not by reaching it. */
  isAtEnd = false;
  private readonly device: Device;
  private ahead: Buffer = Buffer.alloc(0);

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
    return this.readUntil((chunk, total) => (chunk.length >= count - total ? count - total : undefined), count === Infinity);
  }

  /** With its newline, if it has one. */
  readLine(): Buffer {
    return this.readUntil((chunk) => chunk.indexOf(NEWLINE) + 1 || undefined, false);
  }

  write(bytes: Buffer): void {
    const write = this.able('write');
    this.moveTo(naming('write', this.path, () => write(bytes, this.position)));
  }

  seek(offset: number, whence: 'set' | 'cur' | 'end'): void {
    if (!this.device.size) throw new FileError('seek in', this.path, 'ESPIPE', 'it is a stream');
    const position = offset + { set: 0, cur: this.position, end: this.device.size() }[whence];
    if (!Number.isSafeInteger(position) || position < 0) throw new FileError('seek in', this.path, 'EINVAL', `${position} is not a position`);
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

  private able<Action extends 'read' | 'write' | 'truncate'>(action: Action): NonNullable<Device[Action]> {
    const run = this.device[action];
    if (!run) throw new FileError(action, this.path, 'EBADF', `it is not open for ${action === 'read' ? 'reading' : 'writing'}`);
    return run;
  }

  private moveTo(position: number): void {
    this.position = position;
    this.isAtEnd = false;
    if (this.device.size) this.ahead = this.ahead.subarray(0, 0);
  }

  /** `endIn` gives how much of a chunk completes the read, or undefined if more is needed. */
  private readUntil(endIn: (chunk: Buffer, total: number) => number | undefined, wantsAll: boolean): Buffer {
    const read = this.able('read');
    const parts: Buffer[] = [];
    for (let total = 0; ; ) {
      const end = endIn(this.ahead, total);
      const part = this.ahead.subarray(0, end);
      this.ahead = this.ahead.subarray(part.length);
      this.position += part.length;
      if ((total += part.length) > MAX_FILE_BYTES) throw tooLarge(this.path, MAX_FILE_BYTES);
      parts.push(part);
      if (end === undefined) this.ahead = naming('read', this.path, () => read(this.position, wantsAll));
      this.isAtEnd = end === undefined && this.ahead.length === 0;
      if (end !== undefined || this.isAtEnd) return parts.length === 1 ? part : Buffer.concat(parts);
    }
  }
}
