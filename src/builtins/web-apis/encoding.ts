// The host's encoders and decoders, for the encoding library.
import { TextDecoder } from 'node:util';
import { Opaque } from '../../interp/libraries';

const encoder = new TextEncoder();
const utf8 = new TextDecoder();

const functions = {
  encodeUtf8: (text: string): Uint8Array => Buffer.from(`${text}`),
  decodeUtf8: (bytes: Uint8Array): string => utf8.decode(bytes),
  /** As much of the text as fits in `room` bytes. */
  encodeStart(text: string, room: number): [read: number, bytes: Uint8Array] {
    const bytes = new Uint8Array(Math.min(room, text.length * 3));
    const { read, written } = encoder.encodeInto(text, bytes);
    return [read, bytes.subarray(0, written)];
  },
  newDecoder(label: string, fatal: boolean, ignoreBOM: boolean): [decoder: Opaque<TextDecoder>, encoding: string] {
    const decoder = new TextDecoder(label, { fatal, ignoreBOM });
    return [new Opaque(decoder), decoder.encoding];
  },
  decode({ value: decoder }: Opaque<TextDecoder>, bytes: Uint8Array, stream: boolean): string {
    // Unless they are streaming, some versions of Node read windows-1252 as ISO 8859-1, and lose the euro sign.
    return decoder.decode(bytes, { stream: stream || decoder.encoding === 'windows-1252' });
  },
  toBase64: (text: string): string => Buffer.from(`${text}`, 'latin1').toString('base64'),
  fromBase64: (digits: string): string => Buffer.from(`${digits}`, 'base64').toString('latin1'),
};

export const encodingHost = (): typeof functions => functions;
