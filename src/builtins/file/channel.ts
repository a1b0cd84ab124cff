// Channel: a file that is read or written piece by piece.
import type { ClassDeclaration } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import { bytesFromText, textFromBytes } from '../../io/bytes';
import { FileError } from '../../vfs/errors';
import { binaryIn } from './binary';
import { wholeNumber } from './changes';
import { modeFrom } from './devices';
import { OpenFile } from './open-file';
import { existingStatus, fullStatus } from './status';

export class Channel {
  opened: { readonly file: OpenFile; readonly mode: string; readonly place: string } | undefined;
  private path = '';

  constructor(private readonly interp: Interp) {}

  get file(): OpenFile {
    if (!this.opened) throw new FileError('use', this.path, 'EBADF', 'the channel is closed');
    return this.opened.file;
  }

  open(path: string, mode = 'r'): this {
    this.close();
    this.path = path;
    this.opened = {
      file: new OpenFile(this.interp, path, modeFrom(mode)),
      mode,
      place: this.interp.files.resolve(path),
    };
    return this;
  }

  close(): void {
    const file = this.opened?.file;
    this.opened = undefined;
    file?.close();
  }

  /** Gives the number of bytes. */
  write(data: string | Buffer): number {
    const bytes = typeof data === 'string' ? bytesFromText(data) : data;
    this.file.write(bytes);
    return bytes.length;
  }

  status(followLink: boolean): object {
    return fullStatus(existingStatus(this.interp.files, this.opened?.place ?? this.file.path, followLink));
  }
}

const OPEN_PARAMETERS = "(file:string, mode:string='r')";

export const channel: ClassDeclaration<Channel> = {
  name: 'Channel',
  help: 'A file that is read or written piece by piece.',
  construct: {
    signature: `${OPEN_PARAMETERS}:userobj`,
    help: 'Open a file, or stdin, stdout or stderr. The mode is r, w or a, and then any of + b x z.',
    run: ({ interp }, path: string, mode?: string) => new Channel(interp).open(path, mode),
  },
  free: (self) => self.close(),
  methods: {
    close: {
      signature: '():boolean',
      help: 'Close the file.',
      run({ self }) {
        self.close();
        return true;
      },
    },
    eof: {
      signature: '():boolean',
      help: 'Tell whether a read has met the end of the file.',
      run: ({ self }) => self.opened?.file.isAtEnd ?? true,
    },
    filename: {
      signature: '():string|void',
      help: 'Give the name that the file was opened by.',
      run: ({ self }) => self.opened?.file.path,
    },
    flush: {
      signature: '():number',
      help: 'Write out anything that is held back, and give 0.',
      run({ self }) {
        self.file.flush();
        return 0;
      },
    },
    gets: {
      signature: '():string|void',
      help: 'Give the next line without its ending, or nothing at the end of the file.',
      run: ({ self }) => self.opened?.file.readLine(),
    },
    lstat: { signature: '():object', help: 'Like File.lstat.', run: ({ self }) => self.status(false) },
    mode: {
      signature: '():string|void',
      help: 'Give the mode that the file was opened in.',
      run: ({ self }) => self.opened?.mode,
    },
    open: {
      signature: `${OPEN_PARAMETERS}:boolean`,
      help: 'Close the file and open another.',
      run: ({ self }, path: string, mode?: string) => Boolean(self.open(path, mode)),
    },
    puts: {
      signature: '(str:any):boolean',
      help: 'Write a value and a newline.',
      run: ({ self, interp }, value: unknown) => self.write(`${interp.print(value)}\n`) > 0,
    },
    read: {
      signature: '(size:number=-1):string|void',
      help: 'Give that many bytes, by default the rest, or nothing at the end of the file.',
      run: ({ self }, size: number = -1) =>
        (self.opened && textFromBytes(self.file.read(size < 0 ? Infinity : wholeNumber(size, 'the size')))) ||
        undefined,
    },
    seek: {
      signature: "(pos:number, whence:string='set'):number",
      help: 'Move to a byte, counted from set (the start), cur or end, and give 0.',
      run({ self }, offset: number, whence: string = 'set') {
        if (whence !== 'set' && whence !== 'cur' && whence !== 'end') {
          throw new TypeError(`whence must be one of set, cur, end, not "${whence}"`);
        }
        self.file.seek(offset, whence);
        return 0;
      },
    },
    stat: { signature: '():object', help: 'Like File.stat.', run: ({ self }) => self.status(true) },
    tell: { signature: '():number', help: 'Give the position in bytes.', run: ({ self }) => self.file.position },
    truncate: {
      signature: '(pos:number):number',
      help: 'Cut or extend the file to a size in bytes, and give 0.',
      run({ self }, size: number) {
        self.file.truncate(wholeNumber(size, 'the size'));
        return 0;
      },
    },
    write: {
      signature: '(data:any):number',
      help: 'Write a value, or the bytes of a typed array or ArrayBuffer, and give the number of bytes.',
      run: ({ self, interp }, value: unknown) => self.write(binaryIn(value) ?? interp.print(value)),
    },
  },
};
