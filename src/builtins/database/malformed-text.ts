// SQLite lets TEXT hold any bytes. In a script, each byte of it that is not UTF-8 is the lone surrogate U+DD00 + byte.
// A blob's are U+DC00 + byte (io/bytes.ts), so each goes back as the type that it was.
/// <reference lib="es2024.string" />
import { bytesFromText, textFromBytes } from '../../io/bytes';

const BYTE_OF_TEXT = /[\udd80-\uddff]/gu;
const BYTE_OF_BLOB = /[\udc80-\udcff]/gu;
const DISTANCE = 0x100;

const shifted = (by: number) => (unit: string): string => String.fromCharCode(unit.charCodeAt(0) + by);

export const isMalformed = (text: string): boolean => !text.isWellFormed() && text.search(BYTE_OF_TEXT) >= 0;

export const textOfStored = (bytes: Uint8Array): string =>
  textFromBytes(bytes).replace(BYTE_OF_BLOB, shifted(DISTANCE));

/** It takes the bytes that a string carries in either way. */
export const bytesOfText = (text: string): Buffer => bytesFromText(text.replace(BYTE_OF_TEXT, shifted(-DISTANCE)));
