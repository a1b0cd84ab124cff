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

/** Text carries each byte that is not UTF-8 as a lone surrogate, whose low half is the byte. */
export const STRAY_BYTE = /(\p{Cs})/u;

const UNSEEN = /([\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069])/u;

function signFor(character: string): HTMLElement {
  const code = character.charCodeAt(0).toString(16).padStart(4, '0');
  if (STRAY_BYTE.test(character)) {
    return h('span', { className: 'control', title: 'A byte that is not UTF-8' }, `\\x${code.slice(2)}`);
  }
  return h('span', 'control', character === '\n' ? '↵' : character === '\t' ? '→' : `\\u${code}`);
}

/** Line breaks and other control characters get a visible sign, in a style that real text does not have. */
function textContent({ text, cut }: Cell): Child {
  const parts = text.replaceAll('\r\n', '\n').split(UNSEEN);
  return [parts.map((part, index) => (index % 2 === 1 ? signFor(part) : part)), cut ? '…' : null];
}

/** The bytes that are stored for the text. */
export function blobOfText(text: string): Blob {
  const parts = text.split(STRAY_BYTE);
  return new Blob(parts.map((part, index) => (index % 2 === 1 ? Uint8Array.of(part.charCodeAt(0) & 0xff) : part)));
}

export function cellContent(cell: Cell): Child {
  if (cell.type === 'null') return h('span', 'token', 'NULL');
  if (cell.type === 'blob') {
    return [
      h('span', 'token', `BLOB ${byteSize(cell.size!)}`),
      h('span', 'hex', cell.text.slice(0, 16) + (cell.size! > 8 ? '…' : '')),
    ];
  }
  if (cell.type === 'integer' && !Number.isSafeInteger(Number(cell.text))) {
    return h('span', { className: 'big', title: 'A 64-bit integer, shown exactly' }, cell.text);
  }
  return cell.text === '' ? h('span', 'token', 'empty') : textContent(cell);
}

/** The name of the row that a foreign key refers to. */
export function rowLabel(text: string | null | undefined): Child {
  return text ? h('span', 'label', textContent({ type: 'text', text })) : null;
}

/** A filter's box has one line. */
export function hasEqualityFilter({ text, cut }: Cell): boolean {
  return !cut && !/[\r\n]/.test(text);
}

/** A filter that matches this value and no other. */
export function equalityFilter({ type, text }: Cell): string {
  if (type === 'null') return 'is null';
  return type === 'text' ? `='${text.replaceAll("'", "''")}'` : type === 'blob' ? `=x'${text}'` : `=${text}`;
}

/** The number that the text is written as. With a leading zero, or too many digits for an integer, it is a label. */
export function numberCell(text: string): Cell | undefined {
  if (!INTEGER.test(text)) return REAL.test(text) ? { type: 'real', text } : undefined;
  return BigInt.asIntN(64, BigInt(text)) === BigInt(text) ? { type: 'integer', text } : undefined;
}

/**
 * SQLite converts text to suit a column's declared type. Where the column takes anything, text that is written as a
 * number is one, unless it replaces other text.
 */
export function cellFromText(text: string, column: Column, previous = NULL): Cell {
  const mayBeNumber = /^(any|blob)?$/i.test(column.type) && previous.type !== 'text';
  return (mayBeNumber && numberCell(text)) || { type: 'text', text };
}
