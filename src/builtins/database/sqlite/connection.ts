// A script's Sqlite object.
import type Database from 'better-sqlite3';
import { statSync } from 'node:fs';
import type { ScriptFunction } from '../../../interp/declarations';
import type { Interp } from '../../../interp/interp';
import { isSameFile } from '../../../vfs/disk';
import { naming } from '../../../vfs/errors';
import { Connection } from '../connection';
import { DatabaseError } from '../driver';
import { toPlain } from '../values';
import { Additions } from './additions';
import { copyToFile, createDatabaseFile } from './copying';
import { SqliteDriver } from './driver';
import { scriptFunction } from './functions';
import { Hooks } from './hooks';
import { sqliteOptions, type SqliteOptions } from './options';
import { databasePath, isOnDisk, openDatabase, openImage } from './paths';

export class SqliteConnection extends Connection<SqliteDriver, SqliteOptions> {
  private readonly additions: Additions;
  /** The path of a database that was read from a mounted archive. */
  private readonly mountedPath: string | undefined;

  constructor(interp: Interp, path: string, settings: SqliteOptions) {
    if (settings.load) interp.rights.demand('load', 'load');
    const database = openDatabase(interp, path, settings);
    const additions = new Additions(interp, settings);
    const hooks = new Hooks(settings, (hook, args) => interp.call(hook, [this, ...args]));
    super(interp, new SqliteDriver(interp, database, hooks, additions), sqliteOptions, settings);
    this.mountedPath = isOnDisk(path) && interp.files.isMounted(path) ? interp.files.resolve(path) : undefined;
    settings.readonly = database.readonly;
    this.additions = additions;
    this.equip();
  }

  /** Empty for a database in memory, and undefined if there is none of that name. */
  filename(schema: string): string | undefined {
    const found = this.schemas().find(({ name }) => name.toLowerCase() === schema.toLowerCase());
    return found?.name === 'main' && this.driver.database.memory ? (this.mountedPath ?? '') : found?.file;
  }

  func(name: string, callback: ScriptFunction, argumentCount: number | undefined): void {
    const added = scriptFunction(this.interp, this.settings, name, callback, argumentCount);
    if (this.driver.isReading) throw new Error('a function cannot be defined inside a row callback');
    this.driver.reporting(() => this.additions.addFunction(this.driver.database, added));
  }

  backup(file: string, schema: string): void {
    const { interp, driver } = this;
    const target = databasePath(interp, file, 'write');
    const failed = `backup to "${file}" failed: `;
    if (driver.inTransaction) throw new Error(`${failed}a transaction is open`);
    const old = statSync(target, { throwIfNoEntry: false });
    const isTarget = ({ file: own }: { file: string }): boolean => {
      const status = statSync(own, { throwIfNoEntry: false });
      return old !== undefined && status !== undefined && isSameFile(old, status);
    };
    if (this.schemas().some(isTarget)) throw new Error(`${failed}it is the database's own file`);
    // A file that exists may be open elsewhere, so SQLite itself replaces its contents, in a transaction.
    const copy = (place: string): void => copyToFile(driver.database, schema, place);
    this.copying(failed, () => (old ? copy(target) : naming('write', file, () => createDatabaseFile(target, copy))));
  }

  restore(file: string, schema: string): void {
    const { driver } = this;
    const failed = `restore from "${file}" failed: `;
    const target = this.filename(schema);
    if (target === undefined) throw new Error(`${failed}unknown database ${schema}`);
    if (driver.database.readonly) throw new Error(`${failed}the database is read-only`);
    if (driver.inTransaction || driver.isReading) throw new Error(`${failed}a transaction or query is open`);
    if (!target && !this.isAlone(schema)) {
      throw new Error(`${failed}a database in memory must have nothing attached and no temporary tables`);
    }
    const source = openDatabase(this.interp, file, { readonly: true });
    try {
      this.copying(failed, () => {
        source.prepare('SELECT count(*) FROM sqlite_schema').get();
        if (target) copyToFile(source, 'main', target);
        else this.replaceWith(openImage(source.serialize(), false));
      });
    } finally {
      source.close();
    }
    this.cache.trim(0);
  }

  protected status(): Partial<SqliteOptions> {
    const { database, errorCode, hooks } = this.driver;
    const [changes, allChanges, lastRowid] = this.driver.counts();
    const [libVer, hdrSrcId] = database
      .prepare<[], string[]>('SELECT sqlite_version(), sqlite_source_id()')
      .raw()
      .get()!;
    const hdrNum = libVer.split('.').reduce((number, part) => number * 1000 + Number(part), 0);
    return {
      changeCnt: Number(changes),
      changeCntAll: Number(allChanges),
      lastInsertId: toPlain(lastRowid),
      errorCode,
      errCnt: hooks.failures,
      version: { libVer, hdrVer: libVer, hdrNum, hdrSrcId },
    };
  }

  protected apply({ timeout }: SqliteOptions): void {
    this.driver.database.pragma(`busy_timeout = ${timeout}`);
  }

  private schemas(): { name: string; file: string }[] {
    return this.driver.database.pragma('database_list') as { name: string; file: string }[];
  }

  /** Whether replacing the connection would lose nothing but `schema`. */
  private isAlone(schema: string): boolean {
    const hasTemporaries = this.driver.database.prepare('SELECT 1 FROM sqlite_temp_schema').get() !== undefined;
    return (
      schema.toLowerCase() === 'main' &&
      !hasTemporaries &&
      this.schemas().every(({ name }) => name === 'main' || name === 'temp')
    );
  }

  /** The library can fill a database in memory only by opening a new one. */
  private replaceWith(database: Database.Database): void {
    const { driver } = this;
    const foreignKeys = driver.database.pragma('foreign_keys', { simple: true });
    driver.close();
    driver.use(database);
    database.pragma(`foreign_keys = ${foreignKeys}`);
    this.equip();
  }

  private copying(failed: string, copy: () => void): void {
    try {
      copy();
    } catch (error) {
      const { message, code } = error as DatabaseError;
      throw new DatabaseError(message, code, failed);
    }
  }

  private equip(): void {
    this.apply(this.settings);
    this.driver.reporting(() => this.additions.equip(this.driver.database));
  }
}
