// On the hub: the answer to one statement. It reads one batch ahead of the script and then stops the socket, so memory
// stays flat.
import { Types, type Connection, type FieldPacket, type Query, type ResultSetHeader } from 'mysql2';
import type { Column, Stored } from '../driver';
import type { Batch, Failure, Outcome, Tally } from './protocol';

const BATCH_BYTES = 256 * 1024;
const CELL_BYTES = 16;

type Reader = (value: never) => Stored;

/** A FLOAT that was stored as 0.1 would otherwise come back as 0.10000000149. */
function shortestFloat(value: number): number {
  for (let digits = 1; ; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value || digits === 9) return short;
  }
}

/** A Buffer is a view of the socket's memory, all of which would be sent along with it. */
const plainReader: Reader = (value: Stored) => (typeof value === 'object' ? new Uint8Array(value!) : value);

const shapeReader: Reader = (value: object) => (Buffer.isBuffer(value) ? new Uint8Array(value) : JSON.stringify(value));

const READERS: Readonly<Record<number, Reader>> = {
  [Types.LONGLONG]: (value: number | string) => (typeof value === 'string' ? BigInt(value) : value),
  [Types.FLOAT]: shortestFloat,
  [Types.BIT]: (bytes: Buffer) => BigInt(`0x0${bytes.toString('hex')}`),
  [Types.GEOMETRY]: shapeReader,
  [Types.VECTOR]: shapeReader,
};

const INTEGERS = new Set([Types.TINY, Types.SHORT, Types.INT24, Types.LONG, Types.LONGLONG, Types.YEAR]);
const AUTO_INCREMENT_FLAG = 0x200;

function columnOf({ name, columnType, columnLength, extendedFormat }: FieldPacket): Column {
  const isBoolean = (columnType === Types.TINY || columnType === Types.BIT) && columnLength === 1;
  const holds = isBoolean ? 'boolean' : columnType === Types.JSON || extendedFormat === 'json' ? 'json' : undefined;
  return { name, holds, isInteger: INTEGERS.has(columnType!) };
}

export const failureOf = ({ message, code, errno, sqlState, fatal }: Failure): Failure => ({
  message,
  code,
  errno,
  sqlState,
  fatal,
});

export class Answer {
  isFinished = false;
  private items: Batch['items'] = [];
  private bytes = 0;
  private readers: Reader[] = [];
  private outcome: Outcome | undefined;
  private failure: Failure | undefined;
  private readonly tally: Tally = { rows: 0, firstId: undefined };
  /** Of the AUTO_INCREMENT column, or -1. */
  private idIndex = -1;
  private isUnwanted = false;
  private wake: (() => void) | undefined;

  constructor(
    private readonly connection: Connection,
    command: Query,
  ) {
    command.on('fields', (fields: unknown) => fields && this.addColumns(fields as FieldPacket[]));
    command.on('result', (result: unknown) =>
      Array.isArray(result) ? this.addRow(result) : this.addOutcome(result as ResultSetHeader),
    );
    command.on('error', (error) => this.finish(error));
    command.on('end', () => this.finish());
  }

  async next(): Promise<Omit<Batch, 'status'>> {
    if (!this.isFinished && this.bytes < BATCH_BYTES) await new Promise<void>((resolve) => (this.wake = resolve));
    const { items, isFinished: isLast, outcome, failure, tally } = this;
    this.items = [];
    this.bytes = 0;
    if (!isLast) setImmediate(() => this.connection.resume());
    return { items, isLast, outcome, failure, tally };
  }

  /** The rest is read and dropped. */
  discard(): void {
    this.isUnwanted = true;
    this.items = [];
    this.bytes = 0;
    this.connection.resume();
  }

  finish(failure?: Failure): void {
    if (this.isFinished) return;
    this.isFinished = true;
    this.failure = failure && failureOf(failure);
    this.wake?.();
  }

  private addColumns(fields: FieldPacket[]): void {
    this.readers = fields.map(({ columnType }) => READERS[columnType!] ?? plainReader);
    this.idIndex = fields.findIndex(({ flags }) => (flags as number) & AUTO_INCREMENT_FLAG);
    this.items.push({ columns: fields.map(columnOf) });
  }

  private addRow(row: Stored[]): void {
    if (this.tally.rows++ === 0) this.tally.firstId = row[this.idIndex];
    if (this.isUnwanted) return;
    for (let index = 0; index < row.length; index++) {
      const value = (row[index] &&= this.readers[index](row[index] as never));
      this.bytes += CELL_BYTES + (typeof value === 'string' || value instanceof Uint8Array ? value.length : 0);
    }
    this.items.push(row);
    if (this.bytes < BATCH_BYTES) return;
    this.connection.pause();
    this.wake?.();
  }

  private addOutcome({ affectedRows, insertId, info, warningStatus }: ResultSetHeader): void {
    this.outcome = {
      affectedRows: Number(affectedRows),
      insertId: BigInt.asUintN(64, BigInt(insertId)),
      info,
      warnings: warningStatus,
    };
  }
}
