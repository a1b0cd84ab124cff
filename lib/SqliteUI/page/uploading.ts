// Sends a file to jsish, which keeps one for each page.
import { request } from './client';
import { hexOf } from './text';

const CHUNK_BYTES = 1 << 20;

export async function upload(file: File, signal: AbortSignal, onProgress: (percent: number) => void): Promise<void> {
  for (let at = 0; at === 0 || at < file.size; at += CHUNK_BYTES) {
    onProgress(Math.floor((100 * at) / (file.size || 1)));
    const hex = await hexOf(file.slice(at, at + CHUNK_BYTES));
    await request('upload', { hex, name: at === 0 ? file.name : undefined }, { signal });
  }
}

/** If this fails, jsish still removes the file when the page closes. */
export function discardUpload(): void {
  request('discardUpload', {}).catch(() => {});
}
