// A script's MySql object.
import type { Interp } from '../../../interp/interp';
import { Connection } from '../connection';
import { DatabaseError } from '../driver';
import type { Lexicon, Statement } from '../sql/scanner';
import { toPlain } from '../values';
import { MySqlDriver } from './driver';
import { mysqlOptions, type MySqlOptions } from './options';

/** 101119 for "10.11.19-MariaDB". */
const versionNumber = (text: string): number =>
  text.split('.', 3).reduce((number, part) => number * 100 + parseInt(part), 0);

export class MySqlConnection extends Connection<MySqlDriver, MySqlOptions> {
  private readonly serverInfo: string;

  constructor(interp: Interp, settings: MySqlOptions) {
    super(interp, new MySqlDriver(interp, settings), mysqlOptions, settings);
    this.serverInfo = String(this.driver.firstRow('SELECT VERSION()')[0]);
  }

  info(): object {
    const { driver, serverInfo, settings: { host, port } } = this;
    const [threadId, protocolVersion] = driver.firstRow('SELECT CONNECTION_ID(), @@protocol_version');
    const [, cipher] = driver.firstRow("SHOW SESSION STATUS LIKE 'Ssl_cipher'");
    return {
      clientInfo: 'mysql2',
      hostInfo: `${host}:${port} via TCP/IP`,
      protocolVersion,
      serverInfo,
      serverVersion: versionNumber(serverInfo),
      sslCipher: toPlain(cipher) || null,
      threadId,
      warningCount: driver.outcome.warnings,
    };
  }

  /** Gives 0, or the number of the error. */
  ping(noError: boolean): number {
    try {
      this.driver.firstRow('DO 0');
      return 0;
    } catch (error) {
      if (!(error instanceof DatabaseError)) throw error;
      const errno = this.driver.failure!.errno!;
      if (noError) return errno;
      throw new DatabaseError(error.reason, error.code, `ping failed: (${errno}) `);
    }
  }

  protected status(): Partial<MySqlOptions> {
    return { errorCnt: this.driver.failureCount, version: versionNumber(this.serverInfo) / 10000 };
  }

  /** The host and TLS options take effect at the next reconnection. */
  protected apply(): void {}

  protected override statementsOf(sql: string, lexicon: Lexicon): Iterable<Statement> {
    if (this.settings.enableMulti) return super.statementsOf(sql, lexicon);
    const statements = [...super.statementsOf(sql, lexicon)];
    if (statements.length > 1) throw new Error('the SQL has several statements, and enableMulti is off');
    return statements;
  }
}
