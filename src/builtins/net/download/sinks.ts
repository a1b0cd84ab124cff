// Where a download's bytes go.
import { accessSync, closeSync, constants, fchmodSync, openSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Interp } from '../../../interp/interp';
import { textFromBytes } from '../../../io/bytes';
import { withoutLinks } from '../../../vfs/disk';
import { describeSize, naming } from '../../../vfs/errors';
import { MAX_FILE_BYTES } from '../../../vfs/files';

export interface Sink {
  /** A file that holds the bytes until they are complete. */
  readonly draft?: string;
  write(bytes: Uint8Array): void;
  /** Gives the text, if that is where it went. */
  finish(): string | void;
  /** Called last, whether or not it finished. */
  close?(): void;
}

function fileSink({ files }: Interp, name: string): Sink {
  const path = withoutLinks(files.diskPath(name, 'write'));
  const writing = <T>(run: () => T): T => naming('write', name, run);
  const old = writing(() => statSync(path, { throwIfNoEntry: false }));
  // A device or a pipe cannot be replaced.
  const draft = old && !old.isFile() ? undefined : join(dirname(path), `.jsish-download-${Math.random().toString(36).slice(2)}`);
  if (old) writing(() => accessSync(path, constants.W_OK));
  const descriptor = writing(() => (draft ? openSync(draft, 'wx') : openSync(path, 'w')));
  if (old && draft) fchmodSync(descriptor, old.mode);
  return {
    draft,
    write: (bytes) => writing(() => writeFileSync(descriptor, bytes)),
    finish: () => writing(() => (draft ? renameSync(draft, path) : undefined)),
    close() {
      closeSync(descriptor);
      if (draft) rmSync(draft, { force: true });
    },
  };
}

function textSink(): Sink {
  const chunks: Uint8Array[] = [];
  let size = 0;
  return {
    write(bytes) {
      if ((size += bytes.length) > MAX_FILE_BYTES) throw new RangeError(`a download of more than ${describeSize(MAX_FILE_BYTES)} needs a file`);
      chunks.push(bytes);
    },
    finish: () => textFromBytes(Buffer.concat(chunks)),
  };
}

export function sinkFor(interp: Interp, file: string | undefined): Sink {
  if (file === undefined) return textSink();
  return file === '-' ? { write: (bytes) => interp.stdio.write(textFromBytes(bytes)), finish() {} } : fileSink(interp, file);
}
