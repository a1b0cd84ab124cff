// How a value looks, and which value typed text stands for.
import { h, type Child } from '../../ui/dom';
import type { Cell, Column } from './protocol';
import { byteSize } from './text';

export const NULL: Cell = { type: 'null', text: '' };

const INTEGER = /^-?(0|[1-9]\d*)$/;
const REAL = /^-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d+)?$/i;

export function isNumber({ type }: Cell): boolean {
  return type === 'integer' || type === 'real';
}

/** Line breaks and other control characters get a visible sign, in a style that real text does not have. */
function textContent({ text, cut }: Cell): Child {
  const sign = (character: string): string =>
    character === '\n' ? '↵' : character === '\t' ? '→' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const parts = text.replaceAll('\r\n', '\n').split(/([\p{Cc}\u202a-\u202e\u2066-\u2069])/u);
  return [parts.map((part, index) => (index % 2 === 1 ? h('span', 'control', sign(part)) : part)), cut ? '…' : null];
}

export function cellContent(cell: Cell): Child {
  if (cell.type === 'null') return h('span', 'token', 'NULL');
  if (cell.type === 'blob')
    return [h('span', 'token', `BLOB ${byteSize(cell.size!)}`), h('span', 'hex', cell.text.slice(0, 16) + (cell.size! > 8 ? '…' : ''))];
  if (cell.type === 'integer' && !Number.isSafeInteger(Number(cell.text)))
    return h('span', { className: 'big', title: 'A 64-bit integer, shown exactly' }, cell.text);
  return cell.text === '' ? h('span', 'token', 'empty') : textContent(cell);
}

/** A filter that matches this value and no other. */
export function equalityFilter({ type, text }: Cell): string {
  if (type === 'null') return 'is null';
  return type === 'text' ? `='${text.replaceAll("'", "''")}'` : type === 'blob' ? `=x'${text}'` : `=${text}`;
}

/**
 * SQLite converts text to suit a column's declared type. Where the column takes anything, text that is written as a
 * number is one, unless it replaces other text.
 */
export function cellFromText(text: string, column: Column, previous = NULL): Cell {
  const mayBeNumber = /^(any|blob)?$/i.test(column.type) && previous.type !== 'text';
  if (mayBeNumber && INTEGER.test(text)) return { type: BigInt.asIntN(64, BigInt(text)) === BigInt(text) ? 'integer' : 'text', text };
  return { type: mayBeNumber && REAL.test(text) ? 'real' : 'text', text };
}
