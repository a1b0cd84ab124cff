// VACUUM of a database whose tables or indexes have double-quoted strings. It makes them anew from their stored text,
// which this build of SQLite cannot do. So for that time the text has single quotes, which mean the same.
import Database from 'better-sqlite3';
import { enclosed } from '../sql/literals';
import { copyToFile, createDatabaseFile } from './copying';
import { LenientCompiler } from './quoted-strings';

type Equip = (database: Database.Database) => void;

export function vacuum(database: Database.Database, schema: string): void {
  new LenientCompiler(database).withSingleQuotes(schema, () => database.exec(`VACUUM ${enclosed(schema, '"')}`));
}

/**
 * The source may be read-only, so it is its copy that is changed. `equip` defines the functions that a CHECK may call.
 */
export function vacuumInto(source: Database.Database, schema: string, place: string, equip: Equip): void {
  createDatabaseFile(place, (draft) => {
    copyToFile(source, schema, draft);
    const copy = new Database(draft).unsafeMode();
    try {
      equip(copy);
      copy.pragma('journal_mode = DELETE');
      vacuum(copy, 'main');
    } finally {
      copy.close();
    }
  });
}
