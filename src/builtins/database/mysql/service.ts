// On the hub: one connection to a MySQL or MariaDB server.
import type { Socket } from 'node:net';
import { TypedParameter, createConnection, type Connection, type Query } from 'mysql2';
import type { Peer } from '../../../io/hub-protocol';
import type { Stored } from '../driver';
import { Answer, failureOf } from './answer';
import type { Batch, Failure, Login } from './protocol';

/** With the members that the library's types leave out. */
type Link = Connection & { stream: Socket & { _host?: string }; serverStatus: number };

/** A prepared statement would keep to the database and the SQL mode that it was prepared under. */
const CHANGES_MEANING = /^USE\b|^SET\b.*\bsql_mode\b/is;

function parameterOf(value: Stored): unknown {
  if (typeof value !== 'bigint') return value;
  if (BigInt.asIntN(64, value) === value) return TypedParameter.BIGINT(value);
  return BigInt.asUintN(64, value) === value ? TypedParameter.BIGINT.unsigned(value) : String(value);
}

export class MySqlSession {
  private answer: Answer | undefined;
  private loss: Failure | undefined;
  private readonly prepared = new Set<string>();

  constructor(private readonly link: Link) {
    link.on('error', (error: Failure) => {
      this.loss ??= { ...failureOf(error), fatal: true };
      this.answer?.finish(this.loss);
    });
  }

  /** With `values` the statement is prepared, and they travel apart from it. Without, it is sent as text. */
  start(sql: string, values: Stored[] | undefined): Promise<Batch> | Batch {
    if (this.loss) return { items: [], isLast: true, failure: this.loss, status: 0, wasUnsent: true };
    this.answer?.discard();
    if (values) this.prepared.add(sql);
    else if (CHANGES_MEANING.test(sql)) this.prepared.forEach((each) => this.unprepare(each));
    const command = values ? this.link.execute(sql, values.map(parameterOf) as never[]) : this.link.query(sql);
    this.answer = new Answer(this.link, command as Query);
    return this.next();
  }

  async next(): Promise<Batch> {
    return { ...(await this.answer!.next()), status: this.link.serverStatus };
  }

  skipRest(): Promise<Batch> {
    this.answer!.discard();
    return this.next();
  }

  unprepare(sql: string): void {
    if (this.prepared.delete(sql) && !this.loss) this.link.unprepare(sql);
  }

  reset(): Promise<Failure | undefined> {
    return new Promise((resolve) => this.link.reset((error) => resolve(error ? failureOf(error) : undefined)));
  }

  async close(): Promise<void> {
    if (!this.loss && this.answer?.isFinished !== false) await new Promise((resolve) => this.link.end(resolve));
    this.link.stream.destroySoon();
    this.answer?.discard();
  }
}

export async function service(_: Peer, login: Login): Promise<MySqlSession> {
  const link = createConnection({
    ...login,
    charset: 'utf8mb4',
    rowsAsArray: true,
    supportBigNumbers: true,
    dateStrings: true,
    jsonStrings: true,
    // The compiled row parser drops the connection over a column called __proto__.
    disableEval: true,
    // The server may not ask for our files, and counts rows as it does for its own client.
    flags: ['-LOCAL_FILES', '-FOUND_ROWS', '-IGNORE_SPACE'],
  }) as Link;
  // Node checks the certificate against this name. For an address it is unset, and "localhost" would be checked instead.
  link.stream._host = login.host;
  const session = new MySqlSession(link);
  const failure = await new Promise((resolve) => link.connect(resolve));
  if (!(failure instanceof Error)) return session;
  link.stream.destroy();
  throw failure;
}
