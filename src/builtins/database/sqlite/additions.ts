// The functions and extensions of a connection. They are kept, as a restore or a VACUUM may open another.
import type Database from 'better-sqlite3';
import type { Interp } from '../../../interp/interp';
import { DatabaseError, type Stored } from '../driver';
import { unquoted, type Token } from '../sql/scanner';
import { standardFunctions, type SqlFunction } from './functions';
import type { SqliteOptions } from './options';

type Extension = [file: string, entryPoint: string | undefined];

function define(database: Database.Database, { name, argumentCount, run, isDirectOnly = false }: SqlFunction): void {
  // The library takes the number of arguments from the function's length.
  const counted = Object.defineProperty((...args: never[]) => run(...args), 'length', { value: argumentCount });
  const options = { varargs: argumentCount < 0, safeIntegers: true, directOnly: isDirectOnly };
  database.function(name, options, counted as () => unknown);
}

function load(database: Database.Database, [file, entryPoint]: Extension): void {
  try {
    (database.loadExtension as (...args: string[]) => unknown)(file, ...(entryPoint === undefined ? [] : [entryPoint]));
  } catch (error) {
    throw new DatabaseError(`cannot load the extension "${file}": ${(error as Error).message}`, 'SQLITE_ERROR');
  }
}

export class Additions {
  private readonly own: SqlFunction[];
  private readonly fromScript: SqlFunction[] = [];
  private readonly extensions: Extension[] = [];
  /** The library loads nothing while a statement runs. */
  private requested: Extension[] = [];

  constructor(
    private readonly interp: Interp,
    private readonly settings: SqliteOptions,
  ) {
    const run = (file: Stored, entryPoint?: Stored): null => this.request(file, entryPoint);
    // A view or a trigger in someone else's file must not run native code.
    const loaders = [1, 2].map((argumentCount) => ({ name: 'load_extension', argumentCount, run, isDirectOnly: true }));
    this.own = [...standardFunctions(settings), ...loaders];
  }

  equip(database: Database.Database): void {
    for (const each of this.own) define(database, each);
    for (const each of this.extensions) load(database, each);
    for (const each of this.fromScript) define(database, each);
  }

  addFunction(database: Database.Database, added: SqlFunction): void {
    define(database, added);
    this.fromScript.push(added);
  }

  /** Whether the SQL names a function of the script's. */
  areCalledBy(tokens: readonly Token[]): boolean {
    const names = new Set(this.fromScript.map(({ name }) => name.toLowerCase()));
    return tokens.some((token) => names.has(unquoted(token).toLowerCase()));
  }

  /** For after each statement. */
  loadRequested(database: Database.Database): void {
    const { requested } = this;
    if (requested.length === 0) return;
    this.requested = [];
    for (const each of requested) {
      load(database, each);
      this.extensions.push(each);
    }
  }

  /** A bare name is left to the system, which looks for it among its libraries. */
  private request(file: Stored, entryPoint: Stored | undefined): null {
    const { interp, settings } = this;
    interp.rights.demand('load', 'load_extension');
    if (!settings.load) throw new Error('load_extension() needs the load option');
    if (typeof file !== 'string') throw new TypeError('load_extension() needs the name of a file');
    const place = file.includes('/') ? interp.files.diskPath(file, 'read') : file;
    this.requested.push([place, typeof entryPoint === 'string' ? entryPoint : undefined]);
    return null;
  }
}
