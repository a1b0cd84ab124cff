// What the cells of one column look like. A column is judged whole, as "1.200" alone could be 1.2 or 1200.
import { fitsDouble, isWhole, plainNumber, shortDecimals, type DecimalMark } from './numbers';
import type { Cell } from './source';

export interface Example {
  readonly cell: Cell;
  readonly line: number;
}

/** With more kinds of cells that are not numbers, it is a column of text and needs no remark. */
const MAX_ODD_KINDS = 3;
/** A point and three digits, which may as well be a group of thousands. */
const THOUSANDS_OR_DECIMALS = /^-?[1-9]\d{0,2}[.,]\d{3}$/;
const MAX_VERSION = 10000;

/** How the column reads under one decimal mark. */
export class Reading {
  /** The first cell that is no number, or one that would lose digits. */
  odd: Example | undefined;
  oddCount = 0;
  hasFractions = false;
  /** The first integer that a REAL cannot hold. */
  large: Example | undefined;
  /** The first cell that is a number under this mark alone. */
  proof: Example | undefined;

  see(plain: string | undefined, cell: string, line: number): void {
    if (plain !== undefined && isWhole(plain)) {
      if (!fitsDouble(plain)) this.large ??= { cell, line };
    } else if (plain !== undefined && fitsDouble(plain)) {
      this.hasFractions = true;
    } else {
      this.odd ??= { cell, line };
      this.oddCount++;
    }
  }
}

/** Notices 1.10 beside 1.1 or 1.9. Numbers are written all with one width, or else without closing zeros. */
class VersionSpotter {
  pair: [Example, Example] | undefined;
  /** Both by the number before the point. */
  private readonly shortest: (Example & { cell: string })[] = [];
  private readonly padded: (Example & { cell: string })[] = [];

  see(cell: string, line: number): void {
    if (this.pair || cell[0] === '-') return;
    const major = parseInt(cell);
    if (major >= MAX_VERSION) return;
    const { shortest, padded } = this;
    const { length } = cell;
    if (length < (shortest[major]?.cell.length ?? Infinity)) shortest[major] = { cell, line };
    if (cell[length - 1] === '0' && length > (padded[major]?.cell.length ?? 0)) padded[major] = { cell, line };
    if (shortest[major].cell.length < padded[major]?.cell.length) this.pair = [padded[major], shortest[major]];
  }
}

export class ColumnSurvey {
  /** Without a mark given, only the form of JSON is a number. */
  readonly plain = new Reading();
  readonly marked: Readonly<Record<DecimalMark, Reading>> = { '.': new Reading(), ',': new Reading() };
  readonly versions = new VersionSpotter();
  /** The first of each kind of cell. */
  readonly first: Partial<Record<'string' | 'bigint' | 'number', Example>> = {};
  /** The first cell that is a number under both marks, and not the same one. */
  ambiguous: Example | undefined;
  count = 0;
  private readonly oddKinds = new Set<string>();
  private hasShortWhole = false;
  private hasPaddedAmbiguous = false;

  /** With `isExhaustive`, it goes on after it is clear that the column is text. */
  constructor(private readonly isExhaustive: boolean) {}

  get isText(): boolean {
    return this.oddKinds.size > MAX_ODD_KINDS;
  }

  /** 1.200 beside 950: a writer of three decimals would have put 950.000, and any other 1.2. */
  get looksGrouped(): boolean {
    return this.hasShortWhole && this.hasPaddedAmbiguous;
  }

  see(cell: Cell, line: number): void {
    if (cell === null) return;
    this.count++;
    if (typeof cell === 'string') this.seeText(cell, line);
    else if (typeof cell === 'number') this.first.number ??= { cell, line };
    else {
      this.first.bigint ??= { cell, line };
      if (!Number.isSafeInteger(Number(cell))) this.plain.large ??= { cell, line };
    }
  }

  private seeText(written: string, line: number): void {
    this.first.string ??= { cell: written, line };
    if (this.isText && !this.isExhaustive) return;
    const cell = written.trim();
    const decimals = shortDecimals(cell);
    if (decimals === 0) {
      this.hasShortWhole ||= cell.length < 4 && cell !== '0';
      return;
    }
    const { '.': point, ',': comma } = this.marked;
    if (decimals > 0 && decimals !== 3) {
      this.plain.hasFractions = point.hasFractions = true;
      point.proof ??= { cell, line };
      comma.see(undefined, written, line);
      return this.versions.see(cell, line);
    }
    const plain = plainNumber(cell, undefined);
    const withPoint = plain ?? plainNumber(cell, '.');
    const withComma = plainNumber(cell, ',');
    this.plain.see(plain, written, line);
    point.see(withPoint, written, line);
    comma.see(withComma, written, line);
    if (plain?.includes('.') && !/[eE]/.test(plain)) this.versions.see(cell, line);
    if (withPoint === undefined && withComma === undefined) {
      if (!this.isText) this.oddKinds.add(cell);
    } else if (withPoint === undefined || withComma === undefined) {
      (withPoint === undefined ? comma : point).proof ??= { cell, line };
    } else if (THOUSANDS_OR_DECIMALS.test(cell)) {
      this.ambiguous ??= { cell, line };
      this.hasPaddedAmbiguous ||= cell.endsWith('0');
    }
  }
}
