// Downloads. jsish sends the text in chunks, which the browser keeps as blobs, on disk if need be.
import { button } from '../../ui/controls';
import { lastingToast, showMenu } from '../../ui/dialogs';
import { h } from '../../ui/dom';
import { request, type RequestOptions } from './client';
import { icons } from './icons';
import { report } from './parts';
import type { ExportFormat } from './protocol';
import { schema } from './schema';
import { byteSize, fileName } from './text';

const FORMATS: readonly { format: ExportFormat; label: string; extension: string }[] = [
  { format: 'spreadsheet', label: 'CSV for spreadsheets', extension: 'csv' },
  { format: 'csv', label: 'CSV, values unchanged', extension: 'csv' },
  { format: 'json', label: 'JSON', extension: 'json' },
  { format: 'sql', label: 'SQL', extension: 'sql' },
];

export function saveFile(name: string, contents: Blob): void {
  const href = URL.createObjectURL(contents);
  h('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function download(name: string, start: (options: RequestOptions) => Promise<unknown>): Promise<void> {
  const stopping = new AbortController();
  const progress = h('span', {}, `Exporting ${name}`);
  const note = lastingToast([h('span', 'spinner'), progress, button('Cancel', () => stopping.abort())]);
  const chunks: Blob[] = [];
  let bytes = 0;
  const onChunk = (text: string): void => {
    chunks.push(new Blob([text]));
    progress.textContent = `Exporting ${name}: ${byteSize((bytes += chunks.at(-1)!.size))}`;
  };
  await start({ signal: stopping.signal, onChunk }).then(() => saveFile(name, new Blob(chunks)), report);
  note.remove();
}

export function exportButton(
  name: string,
  start: (format: ExportFormat, options: RequestOptions) => Promise<unknown>,
): HTMLElement {
  const items = FORMATS.map(
    ({ format, label, extension }) =>
      [label, () => download(`${name}.${extension}`, (options) => start(format, options))] as const,
  );
  const opener = button('Export', () => showMenu(opener, Object.fromEntries(items)), { icon: icons.download });
  return Object.assign(opener, { ariaHasPopup: 'menu' });
}

export function exportDatabase(): Promise<void> {
  return download(`${fileName(schema.path).replace(/\.\w+$/, '')}.sql`, (options) =>
    request('exportDatabase', {}, options),
  );
}
