// A Date is sent as the time in UTC, which a DATETIME keeps as it is. A TIMESTAMP takes it for a time in the session's
// zone, so for such a column it is sent in that zone.
import type { Instants, Stored } from '../driver';
import type { Token } from '../sql/scanner';
import { toPlain } from '../values';
import { BindTargets } from './bind-targets';
import { mysqlSyntax } from './syntax';

/** Runs a query of our own. It gives no rows if that fails. */
type Ask = (sql: string) => Stored[][];

interface TableColumn {
  readonly name: string;
  readonly isTimestamp: boolean;
  readonly isInvisible: boolean;
}

export interface Zoned {
  readonly values: Stored[];
  /** If the session's zone cannot name an instant, it is left for a fixed offset while the statement runs. */
  readonly detour?: { readonly offset: string; readonly back: string };
}

const MINUTE = 60_000;
const OFFSET = /^([-+])(\d+):(\d\d)$/;

const textOf = (value: Stored | undefined): string => String(toPlain(value ?? null));
const timeOf = (text: Stored): number => Date.parse(`${textOf(text).replace(' ', 'T')}Z`);

function minutesOf(offset: string): number {
  const [, sign, hours, minutes] = OFFSET.exec(offset)!;
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}

const offsetOf = (minutes: number): string =>
  (minutes < 0 ? '-' : '+') + new Date(Math.abs(minutes) * MINUTE).toJSON().slice(11, 16);

export class SessionZone {
  private zone: string | undefined;
  private tables = new Map<string, TableColumn[]>();
  /** For each statement, whether each of its binds goes to a TIMESTAMP, if that can be told. */
  private targets = new WeakMap<readonly Token[], (index: number) => boolean | undefined>();

  constructor(private readonly ask: Ask) {}

  /** For after a statement that may have changed the zone or a table. */
  forget(): void {
    this.zone = undefined;
    this.tables = new Map();
    this.targets = new WeakMap();
  }

  apply(tokens: readonly Token[], given: readonly Stored[], instants: Instants): Zoned {
    const zone = (this.zone ??= this.askZone());
    const values = [...given];
    if (zone === '+00:00') return { values };
    const isTimestamp = this.targets.get(tokens) ?? this.targets.set(tokens, this.judge(tokens)).get(tokens)!;
    const places = [...instants].filter(([place, isStated]) => isTimestamp(place) ?? isStated).map(([place]) => place);
    if (places.length === 0) return { values };
    const offsets = OFFSET.test(zone)
      ? places.map(() => ({ minutes: minutesOf(zone), isAmbiguous: false }))
      : this.askOffsets(places.map((place) => given[place]));
    const ambiguous = offsets.find(({ isAmbiguous }) => isAmbiguous);
    places.forEach((place, index) => {
      values[place] = mysqlSyntax.moment(
        timeOf(given[place]) + (ambiguous ?? offsets[index]).minutes * MINUTE,
        'datetime',
      );
    });
    return { values, detour: ambiguous && { offset: offsetOf(ambiguous.minutes), back: zone } };
  }

  private askZone(): string {
    const [zone, system] = this.ask('SELECT @@session.time_zone, @@system_time_zone')[0]?.map(textOf) ?? [];
    return zone === undefined || (zone === 'SYSTEM' ? system : zone) === 'UTC' ? '+00:00' : zone;
  }

  /** When clocks go back, an hour comes twice, and its local times lead to only one of the two. */
  private askOffsets(moments: readonly Stored[]): { minutes: number; isAmbiguous: boolean }[] {
    const local = (moment: Stored): string => `CONVERT_TZ('${moment}', '+00:00', @@session.time_zone)`;
    const both = (moment: Stored): string =>
      `SELECT ${local(moment)}, CONVERT_TZ(${local(moment)}, @@session.time_zone, '+00:00')`;
    const rows = this.ask(moments.map(both).join(' UNION ALL '));
    return moments.map((moment, index) => {
      const [there, back] = rows[index]?.map(timeOf) ?? [];
      if (!Number.isFinite(there)) throw new Error(`the server cannot give ${moment} UTC in the session's time zone`);
      return { minutes: (there - timeOf(moment)) / MINUTE, isAmbiguous: back !== timeOf(moment) };
    });
  }

  private judge(tokens: readonly Token[]): (index: number) => boolean | undefined {
    const targets = new BindTargets(tokens);
    const tables = targets.tables();
    const verdicts = new Map<number, boolean | undefined>();
    const verdictOn = (index: number): boolean | undefined => {
      const target = targets.targetOf(index);
      if (target && 'routine' in target) return this.parametersOf(target.routine, target.database)[target.parameter];
      if (!target || tables.length === 0) return undefined;
      if ('place' in target) {
        return this.columnsOf(tables[0].sql).filter(({ isInvisible }) => !isInvisible)[target.place]?.isTimestamp;
      }
      const named = tables.filter(({ label }) => label === target.table);
      const columns = (named.length > 0 ? named : tables).flatMap(({ sql }) => this.columnsOf(sql));
      return columns.find(({ name }) => name === target.column)?.isTimestamp;
    };
    return (index) => (verdicts.has(index) ? verdicts : verdicts.set(index, verdictOn(index))).get(index);
  }

  /** Whether each is a TIMESTAMP. */
  private parametersOf(routine: string, database: string | undefined): boolean[] {
    if (routine === 'unix_timestamp') return [true];
    const named = (name: string): string => `_utf8mb4 X'${Buffer.from(name).toString('hex')}'`;
    const rows = this.ask(`SELECT data_type FROM information_schema.parameters
      WHERE specific_schema = ${database === undefined ? 'DATABASE()' : named(database)}
      AND specific_name = ${named(routine)} AND ordinal_position > 0 ORDER BY ordinal_position`);
    return rows.map(([type]) => textOf(type).toLowerCase() === 'timestamp');
  }

  private columnsOf(table: string): TableColumn[] {
    const columnOf = ([name, type, , , , extra]: Stored[]): TableColumn => ({
      name: textOf(name).toLowerCase(),
      isTimestamp: /^timestamp/i.test(textOf(type)),
      isInvisible: /invisible/i.test(textOf(extra)),
    });
    return (
      this.tables.get(table) ?? this.tables.set(table, this.ask(`SHOW COLUMNS FROM ${table}`).map(columnOf)).get(table)!
    );
  }
}
