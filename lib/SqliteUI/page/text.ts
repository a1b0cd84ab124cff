// Names, numbers and bytes as text.

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString()} ${noun}${count === 1 ? '' : 's'}`;
}

export function byteSize(bytes: number): string {
  const step = Math.min(4, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${Number((bytes / 1000 ** step).toFixed(1))} ${['B', 'kB', 'MB', 'GB', 'TB'][step]}`;
}

export function duration(milliseconds: number): string {
  return milliseconds < 1000
    ? `${Number(milliseconds.toFixed(milliseconds < 10 ? 1 : 0))} ms`
    : `${(milliseconds / 1000).toFixed(1)} s`;
}

export function fileName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

const HEX_PAIRS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

export async function hexOf(blob: Blob): Promise<string> {
  return Array.from(new Uint8Array(await blob.arrayBuffer()), (byte) => HEX_PAIRS[byte]).join('');
}

export function blobOf(hex: string): Blob {
  return new Blob([
    Uint8Array.from({ length: hex.length / 2 }, (_, index) => parseInt(hex.slice(index * 2, index * 2 + 2), 16)),
  ]);
}
