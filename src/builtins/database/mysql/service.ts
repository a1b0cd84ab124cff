// On the hub: one connection to a MySQL or MariaDB server.
import type { Socket } from 'node:net';
import { TypedParameter, createConnection, type Connection, type Query, type TypeCast } from 'mysql2';
import type { Peer } from '../../../io/hub-protocol';
import type { Stored } from '../driver';
import { Answer, failureOf } from './answer';
import type { Batch, Failure, Login } from './protocol';

/** With the members that the library's types leave out. */
type Link = Connection & { stream: Socket & { _host?: string }; serverStatus: number };

const PATIENCE_MS = 100;
const INTERRUPTED = 1317;

/** A prepared statement would keep to the database and the SQL mode that it was prepared under. */
const CHANGES_MEANING = /^USE\b|^SET\b.*\bsql_mode\b/is;

/** The library's own reading of a shape leaves out its kind and its reference system. */
const shapesAsBytes: TypeCast = (field, next) =>
  field.type === 'GEOMETRY' || field.type === 'VECTOR' ? field.buffer() : next();

function parameterOf(value: Stored): unknown {
  if (typeof value !== 'bigint') return value;
  if (BigInt.asIntN(64, value) === value) return TypedParameter.BIGINT(value);
  return BigInt.asUintN(64, value) === value ? TypedParameter.BIGINT.unsigned(value) : String(value);
}

async function connect(login: Login): Promise<Link> {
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
  // Node checks the certificate against this name. For an address it is unset, and "localhost" would be checked
  // instead.
  link.stream._host = login.host;
  const failure = await new Promise((resolve) => link.on('error', resolve).connect(resolve));
  if (!(failure instanceof Error)) return link;
  link.stream.destroy();
  throw failure;
}

/** Only another connection can stop a statement. If none can be had, the statement runs to its end. */
async function interrupt(login: Login, threadId: number): Promise<void> {
  const other = await connect(login).catch(() => undefined);
  if (other) await new Promise((resolve) => other.query(`KILL QUERY ${threadId}`, () => other.end(resolve)));
}

export class MySqlSession {
  private answer: Answer | undefined;
  private loss: Failure | undefined;
  private readonly prepared = new Set<string>();

  constructor(
    private readonly link: Link,
    private readonly login: Login,
  ) {
    link.on('error', (error: Failure) => {
      this.loss ??= { ...failureOf(error), fatal: true };
      this.answer?.finish(this.loss);
    });
  }

  /** With `values` the statement is prepared, and they travel apart from it. Without, it is sent as text. */
  start(sql: string, values: Stored[] | undefined, wantsBytes = false): Promise<Batch> | Batch {
    if (this.loss) return { items: [], isLast: true, failure: this.loss, status: 0, wasUnsent: true };
    this.answer?.discard();
    if (values) this.prepared.add(sql);
    else if (CHANGES_MEANING.test(sql)) this.prepared.forEach((each) => this.unprepare(each));
    const query = { sql, ...(wantsBytes && { typeCast: shapesAsBytes }) };
    const command = values ? this.link.execute(query, values.map(parameterOf) as never[]) : this.link.query(query);
    this.answer = new Answer(this.link, command as Query);
    return this.next();
  }

  async next(): Promise<Batch> {
    return { ...(await this.answer!.next()), status: this.link.serverStatus };
  }

  /** Drops the rows that are still to come. A read that has many of them is called off. */
  async skipRest(isRead: boolean): Promise<Batch> {
    this.answer!.discard();
    let interruption: Promise<void> | undefined;
    const timer = isRead
      ? setTimeout(() => (interruption = interrupt(this.login, this.link.threadId)), PATIENCE_MS)
      : undefined;
    const batch = await this.next();
    clearTimeout(timer);
    // It must not arrive during the next statement.
    await interruption;
    return interruption && batch.failure?.errno === INTERRUPTED ? { ...batch, failure: undefined } : batch;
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
  return new MySqlSession(await connect(login), login);
}
