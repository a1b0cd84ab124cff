// Decides, for each whole column, its type and how its cells become values.
import type { Stored } from '../driver';
import type { ColumnSurvey, Example, Reading } from './column-survey';
import { fitsDouble, isWhole, plainNumber, realText, shortDecimals, type DecimalMark } from './numbers';
import type { ImportOptions } from './options';
import { shown, type Cell, type Source } from './source';

export const WANTED_TYPES = ['TEXT', 'INTEGER', 'REAL', 'BLOB'] as const;
export type WantedType = (typeof WANTED_TYPES)[number];

export interface Target {
  readonly name: string;
  /** Its type in the table, if that exists. */
  readonly declared: string | undefined;
  readonly wanted: WantedType | undefined;
}

/** It throws a Misfit for a cell that cannot be stored. */
export type Converter = (cell: NonNullable<Cell>) => Stored;

export interface ColumnPlan {
  readonly name: string;
  readonly type: string;
  /** Undefined if the cells go in as they are. */
  readonly convert?: Converter;
  readonly note?: string;
}

/** Its message lacks only the place. */
export class Misfit extends Error {}

/** What SQLite does to values in a column of this type. */
export function affinityOf(type: string): 'TEXT' | 'NUMERIC' | 'REAL' | 'BLOB' {
  if (/INT/i.test(type)) return 'NUMERIC';
  if (/CHAR|CLOB|TEXT/i.test(type)) return 'TEXT';
  return /BLOB|^$/i.test(type) ? 'BLOB' : /REAL|FLOA|DOUB/i.test(type) ? 'REAL' : 'NUMERIC';
}

export const holdsNumbers = (type: string): boolean => affinityOf(type) === 'NUMERIC' || affinityOf(type) === 'REAL';

const MARKS: readonly DecimalMark[] = ['.', ','];
const ASK_FOR_MARK = 'give the decimalMark option';

const cited = ({ cell, line }: Example): string => `${shown(cell)} on line ${line}`;
const asText = (cell: NonNullable<Cell>): string => (typeof cell === 'number' ? realText(cell) : String(cell));

function bytesOf(cell: NonNullable<Cell>): Uint8Array | undefined {
  return /^[\da-f]*$/i.test(asText(cell)) && asText(cell).length % 2 === 0
    ? Buffer.from(asText(cell), 'hex')
    : undefined;
}

export class Planner {
  private readonly given: DecimalMark | undefined;
  /** Whether grouped thousands and decimal commas are read, or stay as they are written. */
  private readonly readsMarks: boolean;
  /** The marks that the columns of numbers prove. */
  private readonly proven: DecimalMark[];

  constructor(
    private readonly source: Source,
    private readonly options: ImportOptions,
    surveys: readonly (ColumnSurvey | undefined)[],
  ) {
    const { decimalMark = options.decimalComma ? ',' : undefined } = options;
    this.given = decimalMark === 'detect' ? undefined : decimalMark;
    this.readsMarks = decimalMark !== undefined;
    this.proven = MARKS.filter((mark) => surveys.some((each) => each && !each.isText && each.marked[mark].proof));
  }

  /** Without a survey, the column is one that takes text as it is. */
  plan({ name, declared, wanted }: Target, survey: ColumnSurvey | undefined): ColumnPlan {
    const type = declared ?? wanted ?? '';
    const { isTyped, layout: { format } } = this.source;
    const misfit = (cell: Cell, kind: string): never => {
      throw new Misfit(`${shown(cell)} in column "${name}" is not ${kind}`);
    };
    if (wanted === 'BLOB') {
      return { name, type, convert: (cell) => bytesOf(cell) ?? misfit(cell, 'pairs of hex digits') };
    }
    if (isTyped && format === 'csv' && /^blob$/i.test(type)) {
      return { name, type, convert: (cell) => bytesOf(cell) ?? cell };
    }
    if (wanted === 'TEXT' || (isTyped && affinityOf(type) === 'TEXT')) return { name, type, convert: asText };
    if (!survey) return { name, type };
    if (wanted) return { name, type, convert: this.strictly(this.numeric(name, survey, wanted), wanted, misfit) };
    if (holdsNumbers(type)) {
      return { name, type, convert: this.numeric(name, survey, type), note: this.oddNote(name, type, survey) };
    }
    const guesses = declared === undefined && this.options.guessTypes;
    if (isTyped) return guesses ? { name, ...this.typeOfValues(name, survey) } : { name, type };
    return this.fromText(name, guesses ? undefined : type, survey);
  }

  /** The mark for a column's numbers; undefined if it matters and nothing settles it. */
  private markOf({ marked, ambiguous, looksGrouped }: ColumnSurvey): DecimalMark | undefined {
    const { given, proven } = this;
    const own = MARKS.filter((mark) => marked[mark].proof);
    if (given) return own.length === 1 && !ambiguous ? own[0] : given;
    if (own.length === 1 || !ambiguous) return own[0] ?? '.';
    const written = String(ambiguous.cell).includes('.') ? '.' : ',';
    if (own.length > 1 || proven.length > 1) return undefined;
    if (proven.length === 1) return looksGrouped && proven[0] === written ? undefined : proven[0];
    // Semicolons are what spreadsheets write where the comma is the decimal mark.
    return written === '.' && !looksGrouped && this.source.layout.separator !== ';' ? '.' : undefined;
  }

  private readingOf(survey: ColumnSurvey, mark: DecimalMark): Reading {
    return this.readsMarks ? survey.marked[mark] : survey.plain;
  }

  /** For a column in which SQLite would turn "1.200" into 1.2. Cells that are not numbers are left to it. */
  private numeric(name: string, survey: ColumnSurvey, type: string): Converter {
    const mark = this.markOf(survey);
    const isClear = this.readsMarks ? mark !== undefined : mark === '.';
    const other = mark === '.' ? ',' : '.';
    const isReal = affinityOf(type) === 'REAL';
    const whole = (digits: string): bigint => {
      if (isReal ? fitsDouble(digits) : isWhole(digits)) return BigInt(digits);
      throw new Misfit(`${digits} would lose digits in column "${name}", which holds numbers: make it a TEXT column`);
    };
    return (cell) => {
      if (typeof cell !== 'string') return typeof cell === 'bigint' && isReal ? whole(String(cell)) : cell;
      const decimals = shortDecimals(cell);
      if (decimals >= 0 && decimals !== 3) return Number(cell);
      const text = cell.trim();
      let plain = plainNumber(text, undefined);
      if (plain !== undefined && !isClear && plainNumber(text, ',') !== undefined && text.includes('.')) {
        const readings = `${Number(text)} or ${plainNumber(text, ',')}`;
        throw new Misfit(`${shown(cell)} in column "${name}" could be ${readings}: ${ASK_FOR_MARK}`);
      }
      if (this.readsMarks && mark) {
        plain = plainNumber(text, mark) ?? plainNumber(text, other) ?? looseNumber(text, mark);
      }
      if (plain === undefined) return cell;
      // The column turns a whole double into an integer, which is quicker than making a BigInt.
      return plain.length < 16 || /[.eE]/.test(plain) ? Number(plain) : whole(plain);
    };
  }

  private strictly(
    convert: Converter,
    wanted: 'INTEGER' | 'REAL',
    misfit: (cell: Cell, kind: string) => never,
  ): Converter {
    return (cell) => {
      const converted = convert(cell);
      const isSpeltOut = typeof converted === 'string' && /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(converted);
      const value = isSpeltOut ? Number(converted) : converted;
      if (wanted === 'INTEGER') {
        return typeof value === 'bigint' || Number.isSafeInteger(value) ? value : misfit(cell, 'an integer');
      }
      return typeof value === 'number' || typeof value === 'bigint' ? Number(value) : misfit(cell, 'a number');
    };
  }

  /** For a column of the table that holds numbers. DATE and BOOLEAN ones may well hold text too. */
  private oddNote(name: string, type: string, survey: ColumnSurvey): string | undefined {
    const mark = this.markOf(survey);
    const { ambiguous, marked, versions: { pair } } = survey;
    const start = `column "${name}" holds numbers`;
    if (pair && mark === '.') {
      return `${start}: if ${pair.map(cited).join(' and ')} are versions, make it a TEXT column`;
    }
    const unread = this.readsMarks
      ? mark
        ? undefined
        : ambiguous
      : (marked[','].proof ?? (mark ? undefined : ambiguous));
    if (unread) return `${start}, but ${cited(unread)} is stored as text: ${ASK_FOR_MARK}`;
    const { odd } = marked[mark ?? '.'];
    if (odd && /INT|REAL|FLOA|DOUB|NUM|DEC/i.test(type)) return `${start}, but ${cited(odd)} is not a plain number`;
    return this.presumption(name, survey);
  }

  /** Where only the separator speaks for a decimal point. */
  private presumption(name: string, survey: ColumnSurvey): string | undefined {
    const { ambiguous } = survey;
    if (!ambiguous || this.given || this.proven.length > 0 || this.markOf(survey) !== '.') return undefined;
    return `in column "${name}", ${cited(ambiguous)} is taken to have a decimal point: if it has not, ${ASK_FOR_MARK}`;
  }

  private typeOfValues(name: string, { first, plain: { large } }: ColumnSurvey): Omit<ColumnPlan, 'name'> {
    const number = first.bigint ?? first.number;
    if (!number) return { type: 'TEXT' };
    if (first.string) {
      return {
        type: '',
        note: `column "${name}" has no type, as it holds both ${cited(number)} and ${cited(first.string)}`,
      };
    }
    if (!first.bigint || !first.number) return { type: first.bigint ? 'INTEGER' : 'REAL' };
    return { type: large || this.options.exact ? '' : 'REAL' };
  }

  /** With a `type`, which does not hold numbers, numbers are only respelt. */
  private fromText(name: string, type: string | undefined, survey: ColumnSurvey): ColumnPlan {
    const mark = this.markOf(survey);
    const reading = this.readingOf(survey, mark ?? '.');
    const { isText, ambiguous, versions: { pair }, count } = survey;
    const text = (why?: string): ColumnPlan => ({
      name,
      type: type ?? 'TEXT',
      note: why && `column "${name}" stays text: ${why}`,
    });
    if (isText || count === 0) return text();
    const asMarked = survey.marked[mark ?? '.'];
    if (asMarked.odd) {
      return text(asMarked.oddCount * 2 <= count ? `${cited(asMarked.odd)} is not a plain number` : undefined);
    }
    if (ambiguous && (this.readsMarks ? !mark : mark !== '.')) {
      return text(`${cited(ambiguous)} could be read in two ways: ${ASK_FOR_MARK}`);
    }
    if (reading.odd) return text(`to read ${cited(reading.odd)} as a number, ${ASK_FOR_MARK}`);
    if (type !== undefined) return { name, type, convert: (cell) => plainNumber(String(cell).trim(), mark) ?? cell };
    if (reading.hasFractions && reading.large) return text(`${cited(reading.large)} has too many digits for a REAL`);
    if (pair && mark === '.') return text(`${pair.map(cited).join(' and ')} may be versions`);
    const guessed = reading.hasFractions ? 'REAL' : 'INTEGER';
    return { name, type: guessed, convert: this.numeric(name, survey, guessed), note: this.presumption(name, survey) };
  }
}

/** Such as "+01,5", where the column is known to hold numbers. */
function looseNumber(text: string, mark: DecimalMark): string | undefined {
  return mark === ',' && /^[-+]?\d*,\d+$/.test(text) ? text.replace(',', '.') : undefined;
}
