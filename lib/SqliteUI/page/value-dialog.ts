// One value in full: to read, to change along with its type, or to move to and from a file.
import { button, field } from '../../ui/controls';
import { showDialog } from '../../ui/dialogs';
import { fill, h } from '../../ui/dom';
import { STRAY_BYTE, blobOfText } from './cells';
import { saveFile } from './exporting';
import { icons } from './icons';
import { report, select } from './parts';
import type { Cell, ValueType } from './protocol';
import { blobOf, byteSize, counted, hexOf } from './text';

const TYPES: Record<ValueType, string> = {
  text: 'Text',
  integer: 'Integer',
  real: 'Real',
  blob: 'Blob (hex)',
  null: 'NULL',
};
const MAX_BLOB_BYTES = 10_000_000;

/** A text box crawls with more than this in it. */
const MAX_SHOWN_HEX = 20_000;

/** PNG, JPEG, GIF and WebP. SVG is left out, as it is a document. */
const IMAGE = /^(89504e47|ffd8ff|47494638|52494646.{8}57454250)/i;

function describe({ type, text, cut, size = text.length / 2 }: Cell): string {
  if (type === 'blob') return byteSize(size) + (cut ? ', of which this is the start' : '');
  return type === 'text' ? `${cut ? 'The first ' : ''}${counted(text.length, 'character')}` : '';
}

function picture({ type, text, cut }: Cell): HTMLElement | null {
  if (type !== 'blob' || cut || !IMAGE.test(text)) return null;
  const src = URL.createObjectURL(blobOf(text));
  return h('img', { className: 'picture', alt: 'The blob as an image', src, onload: () => URL.revokeObjectURL(src) });
}

/** Without `save` the value can only be read. */
export function showValue(name: string, original: Cell, save?: (value: Cell) => Promise<unknown>): Promise<boolean> {
  const canEdit = save !== undefined && !original.cut;
  let value = original;
  const type = Object.assign(
    select(TYPES, { onchange: () => setValue({ type: type.value as ValueType, text: value.text }) }),
    {
      disabled: !canEdit,
    },
  );
  const box = h('textarea', {
    className: 'mono',
    rows: 10,
    ariaLabel: 'Value',
    spellcheck: false,
    autofocus: true,
    oninput: takeTyping,
  });
  const extent = h('span', 'muted');
  const preview = h('div');
  const chooser = h('input', { type: 'file', hidden: true, onchange: () => loadFile(chooser.files![0]).catch(report) });

  function takeTyping(): void {
    // A text box turns every line ending into a line feed.
    const text =
      value.type === 'blob'
        ? box.value.replace(/\s/g, '')
        : original.text.includes('\r\n')
          ? box.value.replaceAll('\n', '\r\n')
          : box.value;
    value = { type: value.type, text };
    extent.textContent = describe(value);
  }

  function setValue(next: Cell): void {
    value = next;
    const isTooLong = next.type === 'blob' && next.text.length > MAX_SHOWN_HEX;
    Object.assign(box, {
      value: isTooLong ? `${next.text.slice(0, MAX_SHOWN_HEX)}…` : next.text,
      readOnly: !canEdit || isTooLong,
      hidden: next.type === 'null',
    });
    type.value = next.type;
    extent.textContent = describe(next);
    preview.hidden = !fill(preview, picture(next)).firstChild;
  }

  async function loadFile(file: File): Promise<void> {
    if (file.size > MAX_BLOB_BYTES) {
      extent.textContent = `${file.name} is over the limit of ${byteSize(MAX_BLOB_BYTES)}.`;
    } else setValue({ type: 'blob', text: await hexOf(file) });
  }

  const download = (): void =>
    value.type === 'blob'
      ? saveFile(`${name}.bin`, blobOf(value.text))
      : saveFile(`${name}.txt`, blobOfText(value.text));
  setValue(original);
  box.setSelectionRange(0, 0);
  const tools = h(
    'div',
    'inline',
    extent,
    h('span', 'spacer'),
    canEdit && button('Load a file', () => chooser.click(), { icon: icons.upload }),
    !original.cut && button('Download', download, { icon: icons.download }),
  );
  const strayBytes =
    STRAY_BYTE.test(original.text) &&
    h('p', 'notice', 'This text has bytes that are not UTF-8. Each shows as \ufffd, and is kept unless you delete it.');
  return showDialog({
    title: name,
    size: 'wide',
    content: [field('Type', type), preview, box, strayBytes, tools, chooser],
    action: canEdit ? 'Save' : undefined,
    submit: () => value === original || save!(value),
  });
}
