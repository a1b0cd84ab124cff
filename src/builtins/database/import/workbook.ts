// The rows of one sheet of an xlsx file.
import { SSF, read, type CellObject, type WorkBook } from '@e965/xlsx';
import AdmZip from 'adm-zip';
import type { ImportOptions } from './options';
import { problemAt, type Cell, type Layout, type Row, type Source } from './source';
import type { Chunks } from './text-chunks';

/** The reader holds a whole sheet in memory, at several times this size. */
const MAX_UNPACKED_BYTES = 256 * 2 ** 20;
/** As for postcodes and telephone numbers, whose zeros are only in the format. */
const PADDED_DIGITS = /^[-0\\ ()"]*00[-0\\ ()"]*$/;
const ELAPSED = /\[[hms]+\]/i;
const MS_A_DAY = 86400e3;

/** Day 60 is 29 February 1900, which never was. */
function dayZero(serial: number, countsFrom1904: boolean): number {
  return countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, serial < 61 ? 31 : 30);
}

/** As SQLite's date functions read it. A sheet's times have no zone. */
function momentText(serial: number, format: string, countsFrom1904: boolean): string | undefined {
  const moment = new Date(dayZero(serial, countsFrom1904) + Math.round(serial * MS_A_DAY)).toJSON();
  const [, date, time] = /^(\d{4}-.*)T(.*?)(?:\.000)?Z$/.exec(moment) ?? [];
  const codes = format.replace(/"[^"]*"|\[[^\]]*\]|\\./g, '');
  if (!date || (serial < 1 && !/[dy]/i.test(codes))) return time;
  return time === '00:00:00' && !/h/i.test(codes) ? date : `${date} ${time}`;
}

function cellOf(cell: CellObject | undefined, countsFrom1904: boolean): Cell {
  if (cell?.v === undefined || cell.t === 'z') return null;
  if (cell.t === 'b') return BigInt(cell.v as boolean);
  if (cell.t === 'e') return cell.w ?? '#ERROR';
  if (typeof cell.v !== 'number') return String(cell.v) || null;
  const { v: number } = cell;
  const format = String(cell.z ?? '');
  if (ELAPSED.test(format) || (PADDED_DIGITS.test(format) && Number.isInteger(number))) {
    return SSF.format(format, number);
  }
  const moment = number >= 0 && SSF.is_date(format) ? momentText(number, format, countsFrom1904) : undefined;
  return moment ?? (Number.isSafeInteger(number) ? BigInt(number) : number);
}

function bytesOf(path: string, chunks: Chunks<Buffer>): Buffer {
  const tooLarge = new Error(
    `${path} holds more than the limit of ${MAX_UNPACKED_BYTES / 2 ** 20} MiB: save it as CSV`,
  );
  const pieces: Buffer[] = [];
  let size = 0;
  for (const chunk of chunks()) {
    if ((size += chunk.length) > MAX_UNPACKED_BYTES) throw tooLarge;
    pieces.push(Buffer.from(chunk));
  }
  const bytes = Buffer.concat(pieces);
  const entries = readingWorkbook(path, () => new AdmZip(bytes).getEntries());
  if (!entries.some(({ entryName }) => entryName.startsWith('xl/'))) {
    throw new Error(`${path} is an archive, not an xlsx file`);
  }
  if (entries.reduce((sum, { header }) => sum + header.size, 0) > MAX_UNPACKED_BYTES) throw tooLarge;
  return bytes;
}

function readingWorkbook<T>(path: string, attempt: () => T): T {
  try {
    return attempt();
  } catch (error) {
    throw new Error(`${path} is not a whole xlsx file: ${(error as Error).message.replace('ADM-ZIP: ', '')}`);
  }
}

export class Workbook implements Source {
  readonly layout: Layout;
  readonly isTyped = true;
  readonly notes: string[] = [];
  private readonly filled: Row[] = [];

  constructor(path: string, chunks: Chunks<Buffer>, { sheet: wanted, skip }: ImportOptions) {
    const bytes = bytesOf(path, chunks);
    const open = (sheets: string[]): WorkBook =>
      readingWorkbook(path, () =>
        read(bytes, { sheets, dense: true, cellNF: true, cellHTML: false, sheetStubs: true }),
      );
    const { SheetNames: sheets, Workbook: about } = open([]);
    const sheet = wanted ?? sheets.find((_, index) => !about?.Sheets?.[index].Hidden) ?? sheets[0];
    if (!sheets.includes(sheet)) {
      throw new Error(`${path} has no sheet "${sheet}": its sheets are ${sheets.join(', ')}`);
    }
    if (wanted === undefined && sheets.length > 1) {
      this.notes.push(`only the sheet "${sheet}" is read: the sheet option chooses among ${sheets.join(', ')}`);
    }
    this.layout = { format: 'xlsx', sheet, sheets };
    const content = open([sheet]).Sheets[sheet];
    if (!content) throw new Error(`${path} is not a whole xlsx file: the sheet "${sheet}" cannot be read`);
    (content['!data'] ?? []).forEach((written: CellObject[], index: number) => {
      if (index < skip) return;
      const unworked = written.find((cell) => cell?.f && (cell.v === undefined || cell.t === 'z'));
      if (unworked) {
        throw problemAt(path, index + 1, `=${unworked.f} has no value yet: open the file in a spreadsheet and save it`);
      }
      const cells = Array.from(written, (cell) => cellOf(cell, Boolean(about?.WBProps?.date1904)));
      if (cells.some((cell) => cell !== null)) this.filled.push({ cells, line: index + 1 });
    });
  }

  /** A table may start in any column. */
  *rows(): Generator<Row> {
    const firstFilled = ({ cells }: Row): number => cells.findIndex((cell) => cell !== null);
    const margin = this.filled.reduce((least, row) => Math.min(least, firstFilled(row)), Infinity);
    for (const { cells, line } of this.filled) yield { cells: cells.slice(margin), line };
  }
}
