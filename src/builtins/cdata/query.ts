// A query with the `cdata` option: it fills the structs from its rows, or runs once for each of them.
import type { Interp } from '../../interp/interp';
import { Binder, withLists, type Bind, type Bound } from '../database/binds';
import { ignoringSink, type Column, type Driver, type Prepared, type RowSink } from '../database/driver';
import type { ConnectionOptions, QueryOptions } from '../database/options';
import type { CompiledQuery } from '../database/statement-cache';
import { loadField, storedField } from './columns';
import type { Field, StructType } from './layout';
import { mainVerb, withFields } from './sql';
import { Structs } from './structs';
import { allOrNothing } from './values';

const WRITES = new Set(['INSERT', 'REPLACE', 'UPDATE', 'DELETE']);

interface Connection {
  readonly interp: Interp;
  readonly driver: Driver;
  readonly settings: ConnectionOptions;
  atomically<T>(work: () => T): T;
}

/** The option holds a CData, or the name of a variable that does. */
function structsOf({ interp }: Connection, option: unknown): Structs {
  const found = interp.objects.find(typeof option === 'string' ? interp.caller?.lookUp(option)?.value : option);
  if (!(found?.self instanceof Structs)) {
    throw new TypeError('option "cdata" must be a CData, or the name of a variable that holds one');
  }
  if (found.closed) throw new Error(`${found.name} is closed`);
  return found.self;
}

function refuseOtherOutputs(options: QueryOptions, usualMode: string): void {
  const { callback, exact, noNamedParams, obj, objName, mode } = options;
  const others = { callback, exact, mode: mode !== usualMode, noNamedParams, obj: obj.name ?? obj.getSql, objName };
  const [name] = Object.entries(others).find(([, value]) => value) ?? [];
  if (name) throw new TypeError(`option "cdata" cannot be used with "${name}"`);
}

function fieldFor({ fields }: StructType, { name: column }: Column): [string, Field] {
  const names = [...fields.keys()];
  const name = fields.has(column) ? column : names.find((each) => each.toLowerCase() === column.toLowerCase());
  if (name) return [name, fields.get(name)!];
  throw new TypeError(`there is no field for column "${column}": the fields are ${names.join(', ')}`);
}

function forStruct<T>(index: number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    // What a script's hook threw is not ours to change.
    if (error instanceof Error) error.message += ` (in struct ${index})`;
    throw error;
  }
}

/** The values of a statement, in which those of the fields are still to be put. */
interface Template extends Bound {
  readonly fields: { readonly place: number; readonly name: string; readonly field: Field }[];
}

/** A bind that names no field is found as in any query, once. */
function templateOf(binds: readonly Bind[], { fields }: StructType, binder: Binder): Template {
  const template: Template = { values: [], fields: [] };
  binds.forEach((bind, index) => {
    const place = template.values.length;
    const field = bind.path.length === 0 ? fields.get(bind.variable) : undefined;
    if (field && bind.typeName) throw new Error(`${bind.written} is a field, which has its type already`);
    if (field) template.fields.push({ place, name: bind.variable, field });
    const { values, instants, lists }: Bound = field ? { values: [null] } : binder.bind([bind]);
    template.values.push(...values);
    instants?.forEach((isTimestamp, at) => (template.instants ??= new Map()).set(place + at, isTimestamp));
    if (lists) (template.lists ??= new Map()).set(index, values.length);
  });
  return template;
}

class StructQuery {
  private readonly count: number;

  constructor(
    private readonly connection: Connection,
    private readonly structs: Structs,
    private readonly options: QueryOptions,
    private readonly prepared: Prepared,
    private readonly template: Template,
  ) {
    this.count = Math.min(options.limit || Infinity, structs.length);
  }

  /** Gives the number of rows changed. */
  write(): number {
    const { connection } = this;
    if (this.template.fields.length === 0) throw new Error('with cdata, a write needs %s or a bind that names a field');
    return connection.atomically(() => {
      let changes = 0;
      for (let index = 0; index < this.count; index++) {
        forStruct(index, () => this.run(index, ignoringSink));
        changes += connection.driver.changes;
      }
      return changes;
    });
  }

  /** Gives the number of structs filled. */
  read(): number {
    const { connection, count, options, structs: { type, bytes } } = this;
    if (count === 0 && this.template.fields.length > 0) throw new RangeError('the CData has no struct to bind');
    let targets: [string, Field][] = [];
    let filled = 0;
    allOrNothing(bytes.subarray(0, count * type.size), (draft) => this.run(0, {
      start: (columns) => void (targets = columns.map((column) => fieldFor(type, column))),
      add(row) {
        if (filled === count) {
          if (!options.limit) connection.interp.warn(`the query has more rows than the ${count} that fit the CData`);
          return false;
        }
        const at = filled * type.size;
        forStruct(filled++, () => {
          targets.forEach(([name, field], index) => loadField(name, field, draft, at, row[index]));
        });
        return true;
      },
    }));
    return filled;
  }

  private run(index: number, sink: RowSink): void {
    const { template, connection: { driver }, structs: { type, view } } = this;
    const values = [...template.values];
    for (const { place, name, field } of template.fields) {
      values[place] = storedField(name, field, view, index * type.size, driver.syntax);
    }
    this.prepared.run(values, sink, this.options, template.instants);
  }
}

export function queryStructs(
  connection: Connection, written: string, options: QueryOptions, compile: (sql: string) => CompiledQuery,
): number {
  const { interp, driver, settings } = connection;
  const structs = structsOf(connection, options.cdata);
  refuseOtherOutputs(options, settings.queryOpts.mode);
  const statements = compile(withFields(written, structs.type, driver.syntax));
  if (statements.length !== 1) throw new Error('with cdata, a query must be one statement');
  const [{ statement, binds }] = statements;
  const template = templateOf(binds, structs.type, new Binder(interp, driver.syntax, settings, options));
  const prepared = driver.prepare(template.lists ? withLists(statement, template.lists) : statement);
  try {
    const query = new StructQuery(connection, structs, options, prepared, template);
    return WRITES.has(mainVerb(statement.tokens) ?? '') ? query.write() : query.read();
  } finally {
    prepared.close?.();
  }
}
