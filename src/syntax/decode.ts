/** Turns the bytes of a source file into text. */
export function decodeSource(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes);
}
