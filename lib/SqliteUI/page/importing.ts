// The dialog that brings in a CSV file. The file's bytes go to jsish as they are, and it decodes them.
import { checkField, errorNotice, field } from '../../ui/controls';
import { showDialog, toast } from '../../ui/dialogs';
import { fill, h } from '../../ui/dom';
import { Cancelled, request } from './client';
import { select } from './parts';
import type { CsvImport } from './protocol';
import { resultGrid } from './result-grid';
import { isAlterable, relationNamed, reloadSchema, schema } from './schema';
import { counted, hexOf } from './text';

const CHUNK_BYTES = 1 << 20;
const SEPARATORS = { '': 'Detect', ',': 'Comma', ';': 'Semicolon', '\t': 'Tab', '|': 'Bar' };
const ENCODINGS = {
  '': 'Detect',
  'utf-8': 'UTF-8',
  'windows-1252': 'Western',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  shift_jis: 'Japanese',
  gb18030: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  'euc-kr': 'Korean',
};

async function upload(file: File, signal: AbortSignal, onProgress: (percent: number) => void): Promise<void> {
  for (let at = 0; at === 0 || at < file.size; at += CHUNK_BYTES) {
    onProgress(Math.floor((100 * at) / (file.size || 1)));
    await request('upload', { hex: await hexOf(file.slice(at, at + CHUNK_BYTES)), first: at === 0 }, { signal });
  }
}

export async function importCsv(tableName = ''): Promise<void> {
  const chooser = h('input', { type: 'file', className: 'chooser', accept: '.csv,.tsv,.txt', required: true, onchange: takeFile });
  const table = h('input', {
    value: tableName,
    required: true,
    oninput: describeTarget,
    onchange: showPreview,
    attributes: { list: 'import-tables' },
  });
  const tables = h(
    'datalist',
    { id: 'import-tables' },
    schema.relations.filter(isAlterable).map(({ name }) => h('option', { value: name })),
  );
  const separator = select(SEPARATORS, { onchange: showPreview });
  const encoding = select(ENCODINGS, { onchange: showPreview });
  const skip = h('input', { type: 'number', min: '0', value: '0', onchange: showPreview });
  const headers = h('input', { type: 'checkbox', checked: true, onchange: showPreview });
  const target = h('p', 'muted');
  const preview = h('div', { className: 'preview', hidden: true });
  const layout = (): CsvImport => ({
    table: table.value,
    headers: headers.checked,
    skip: Number(skip.value),
    separator: separator.value,
    encoding: encoding.value,
  });
  let uploading = new AbortController();
  let uploaded: Promise<void> | undefined;

  function describeTarget(): void {
    target.textContent =
      table.value === '' ? '' : relationNamed(table.value) ? 'The rows are added to this table.' : 'A new table is created.';
  }

  function takeFile(): void {
    const [file] = chooser.files!;
    uploading.abort();
    uploading = new AbortController();
    preview.hidden = !file;
    if (!file) return;
    table.value ||= file.name.replace(/\.\w+$/, '');
    describeTarget();
    uploaded = upload(file, uploading.signal, (percent) => fill(preview, h('p', 'empty', `Reading… ${percent}%`)));
    void showPreview();
  }

  async function showPreview(): Promise<void> {
    if (!uploaded) return;
    try {
      await uploaded;
      fill(preview, resultGrid(await request('previewImport', layout(), { signal: uploading.signal })));
    } catch (error) {
      if (!(error instanceof Cancelled)) fill(preview, errorNotice(error));
    }
  }

  describeTarget();
  await showDialog({
    title: 'Import CSV',
    wide: true,
    content: [
      field('File', chooser),
      h(
        'div',
        'side-by-side',
        field('Table', table),
        field('Separator', separator),
        field('Encoding', encoding),
        field('Lines to skip', skip),
        tables,
      ),
      h('div', 'inline', checkField('The first line names the columns', headers), h('span', 'spacer'), target),
      preview,
    ],
    action: 'Import',
    async submit(signal) {
      await uploaded;
      const count = await request('importUpload', layout(), { signal });
      await reloadSchema({ view: 'data', table: table.value });
      toast(`Imported ${counted(count, 'row')}.`);
    },
  });
  uploading.abort();
}
