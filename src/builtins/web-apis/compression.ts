// The way to zlib, for the streams library.
import type { Interp } from '../../interp/interp';
import { Remote } from '../../io/hub';
import type { CompressionSession, Format } from './compression-service';

interface StreamsHost {
  open(format: Format, packs: boolean): number;
  convert(id: number, bytes: Uint8Array | undefined): Uint8Array;
  discard(id: number): void;
}

export function streamsHost(interp: Interp): StreamsHost {
  let opened: Remote<CompressionSession> | undefined;
  const session = (): Remote<CompressionSession> => {
    if (!opened) interp.disposers.push(() => opened?.close());
    return (opened ??= new Remote('compression'));
  };
  return {
    open: (format, packs) => session().request('open', format, packs),
    convert(id, bytes) {
      try {
        return session().request('convert', id, bytes);
      } catch (error) {
        const { message, code } = error as NodeJS.ErrnoException;
        throw Object.assign(new TypeError(`cannot unpack the data: ${message}`), { code });
      }
    },
    discard: (id) => session().post('discard', Number(id)),
  };
}
