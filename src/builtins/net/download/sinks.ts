// Where a download's bytes go.
import type { Interp } from '../../../interp/interp';
import { textFromBytes } from '../../../io/bytes';
import { Draft } from '../../../vfs/draft';
import { describeSize, naming } from '../../../vfs/errors';
import { MAX_FILE_BYTES } from '../../../vfs/files';

export interface Sink {
  write(bytes: Uint8Array): void;
  /** Gives the text, if that is where it went. */
  finish(): string | void;
  /** Called last, whether or not it finished. */
  close?(): void;
}

function fileSink({ files }: Interp, name: string): Sink {
  const writing = <T>(run: () => T): T => naming('write', name, run);
  const draft = writing(() => new Draft(files.diskPath(name, 'write')));
  return {
    write: (bytes) => writing(() => draft.write(bytes)),
    finish: () => writing(() => draft.finish()),
    close: () => draft.close(),
  };
}

function textSink(): Sink {
  const chunks: Uint8Array[] = [];
  let size = 0;
  return {
    write(bytes) {
      if ((size += bytes.length) > MAX_FILE_BYTES) {
        throw new RangeError(`a download of more than ${describeSize(MAX_FILE_BYTES)} needs a file`);
      }
      chunks.push(bytes);
    },
    finish: () => textFromBytes(Buffer.concat(chunks)),
  };
}

export function sinkFor(interp: Interp, file: string | undefined): Sink {
  if (file === undefined) return textSink();
  return file === '-'
    ? { write: (bytes) => interp.stdio.write(textFromBytes(bytes)), finish() {} }
    : fileSink(interp, file);
}
