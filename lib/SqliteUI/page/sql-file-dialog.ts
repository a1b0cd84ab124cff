// The dialog that chooses a .sql file to run, and shows how it starts.
import { errorNotice, field } from '../../ui/controls';
import { showDialog } from '../../ui/dialogs';
import { fill, h } from '../../ui/dom';
import { encodingOptions } from './encodings';
import { highlightedSql } from './highlighting';
import { byteSize } from './text';

/** jsish holds the whole text in memory. */
const MAX_BYTES = 250_000_000;
const SHOWN_BYTES = 3000;
const AS_IT_IS = 'bytes';

function decodes(bytes: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** Empty if the user has to say. */
function encodingOf(bytes: Uint8Array): string {
  const marked = { '255,254': 'utf-16le', '254,255': 'utf-16be' }[bytes.subarray(0, 2).join()];
  return marked ?? (decodes(bytes, 'utf-8') ? 'utf-8' : '');
}

/** Gives the file in UTF-8 without a byte order mark, unless the user has chosen to keep its bytes. */
export async function chooseSqlFile(): Promise<File | undefined> {
  const chooser = h('input', { type: 'file', className: 'chooser', accept: '.sql,.txt', required: true });
  const encoding = h(
    'select',
    { required: true, onchange: drawStart },
    h('option', { value: '' }, 'Choose…'),
    h('option', { value: AS_IT_IS }, 'Keep its bytes, as sqlite3 does'),
    encodingOptions().filter(({ value }) => decodes(new Uint8Array(), value)),
  );
  const notUtf8 = h('p', 'notice', 'This file is not UTF-8. Say what it is in.');
  const question = h('div', { className: 'fields', hidden: true }, notUtf8, field('Encoding', encoding));
  const start = h('div', 'sql-start');
  let reading: Promise<void> | undefined;
  let bytes = new Uint8Array();
  let chosen: File | undefined;

  function drawStart(): void {
    const decoder = new TextDecoder(['', AS_IT_IS].includes(encoding.value) ? 'utf-8' : encoding.value);
    const text = decoder.decode(bytes.subarray(0, SHOWN_BYTES), { stream: true });
    fill(start, highlightedSql(bytes.length > SHOWN_BYTES ? `${text}…` : text));
  }

  async function read(file: File): Promise<void> {
    if (file.size > MAX_BYTES) throw new Error(`${file.name} is over the limit of ${byteSize(MAX_BYTES)}.`);
    bytes = new Uint8Array(await file.arrayBuffer());
    encoding.value = encodingOf(bytes);
    question.hidden = encoding.value !== '';
    drawStart();
  }

  chooser.onchange = () => {
    const [file] = chooser.files!;
    [encoding.value, question.hidden] = ['utf-8', true];
    fill(start);
    reading = file && read(file);
    reading?.catch((error: unknown) => fill(start, errorNotice(error)));
  };
  encoding.value = 'utf-8';
  const terms = 'It runs as one transaction, unless it has its own. The first statement that fails stops it.';
  const isConfirmed = await showDialog({
    title: 'Run a SQL file',
    size: 'wide',
    content: [field('File', chooser), question, start, h('p', 'muted', terms)],
    action: 'Run file',
    async submit() {
      await reading;
      const { value } = encoding;
      if (value === '') throw new Error('Choose the encoding.');
      if (value !== AS_IT_IS && !decodes(bytes, value)) throw new Error(`This file is not valid ${value}.`);
      const content = value === AS_IT_IS ? bytes : new TextDecoder(value).decode(bytes);
      chosen = new File([content], chooser.files![0].name);
    },
  });
  return isConfirmed ? chosen : undefined;
}
