// What passes between the MySql driver and its session on the I/O hub.
import type { SslOptions } from 'mysql2';
import type { Column, Stored } from '../driver';

export interface Login {
  readonly host: string;
  readonly port: number;
  readonly user: string;
  readonly password: string | undefined;
  readonly database: string | undefined;
  readonly connectTimeout: number;
  readonly multipleStatements: boolean;
  readonly serverPublicKey: string | undefined;
  readonly allowPublicKeyRetrieval: boolean;
  readonly ssl: SslOptions | undefined;
}

export interface Failure {
  readonly message: string;
  readonly code?: string;
  readonly errno?: number;
  readonly sqlState?: string;
  /** The connection is gone. */
  readonly fatal?: boolean;
}

/** What a statement that gives no rows reports. */
export interface Outcome {
  readonly affectedRows: number;
  readonly insertId: bigint;
  readonly info: string;
  readonly warnings: number;
}

/** The rows of an answer so far, whether or not they were wanted. */
export interface Tally {
  rows: number;
  /** The first row's AUTO_INCREMENT value, if that is among the columns. */
  firstId: Stored | undefined;
}

/** The next part of a statement's answer. */
export interface Batch {
  /** Rows, with the columns before those of each result. */
  readonly items: (Stored[] | { columns: Column[] })[];
  readonly isLast: boolean;
  readonly outcome?: Outcome;
  readonly tally?: Tally;
  readonly failure?: Failure;
  /** The connection had been lost before, so the server never saw the statement. */
  readonly wasUnsent?: boolean;
  /** The server's status flags. */
  readonly status: number;
}

export const ServerStatus = { inTransaction: 0x1, noBackslashEscapes: 0x200 } as const;
