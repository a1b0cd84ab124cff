// Finds the value of each bind of a statement, among the query's `values` or the caller's variables.
import { types } from 'node:util';
import type { CallFrame, Finder } from '../../engine/inspection';
import type { Interp } from '../../interp/interp';
import { BIND_TYPES, type BindType } from './bind-types';
import type { Stored, Syntax } from './driver';
import type { ConnectionOptions, QueryOptions } from './options';
import { isWord, solidTokens, type Statement, type Token } from './sql/scanner';
import { toJson, toStored } from './values';

/** A member of a `$x(...)` path: a key, or the variable that holds one. */
interface Step {
  readonly text: string;
  readonly isVariable: boolean;
}

export interface Bind {
  readonly written: string;
  /** For a `?`, its place in `values`; otherwise -1. */
  readonly index: number;
  readonly variable: string;
  readonly path: readonly Step[];
  readonly typeName: string | undefined;
  /** Whether it is in the list of an IN, where an array must not become one JSON text. */
  readonly inList?: 'alone' | 'with others';
}

/** What to run a statement with. */
export interface Bound {
  readonly values: Stored[];
  instants?: Map<number, boolean>;
  /** How many values stand for each bind that is a list, by its place among the binds. */
  lists?: Map<number, number>;
}

const STEP = /(?:^|\.)([^.[\]:"]+)|\[(\d+)\]|\[("(?:[^"\\]|\\.)*")\]|\[([^.[\]:"]+)\]/y;

function stepOf([, member, digits, quoted, variable]: RegExpExecArray): Step | undefined {
  try {
    return { text: member ?? digits ?? variable ?? JSON.parse(quoted), isVariable: variable !== undefined };
  } catch {
    return undefined;
  }
}

function namedBind(written: string): Bind {
  const [, variable, inner] = /^.([^(]+)(?:\((.*)\))?$/s.exec(written)!;
  const [, route, typeName] = /^(.*?)(?::(\w*))?$/s.exec(inner ?? '')!;
  if (typeName !== undefined && !BIND_TYPES.has(typeName)) {
    throw new Error(`bind type "${typeName}" is not one of: ${[...BIND_TYPES.keys()].join(', ')}`);
  }
  const path: Step[] = [];
  for (STEP.lastIndex = 0; STEP.lastIndex < route.length; ) {
    const match = STEP.exec(route);
    const step = match && stepOf(match);
    if (!step) throw new Error(`bad bind ${written}: expected members and indexes, as in $x(a.b) or $x([i].c)`);
    path.push(step);
  }
  return { written, index: -1, variable, path, typeName };
}

/** For each bind of a statement. */
function placesInLists(tokens: readonly Token[]): Bind['inList'][] {
  const solid = solidTokens(tokens);
  const isList: boolean[] = [];
  return solid.flatMap(({ kind, text }, at) => {
    if (text === '(') isList.push(isWord(solid[at - 1], 'IN') && !isWord(solid[at + 1], 'SELECT'));
    if (text === ')') isList.pop();
    if (kind !== 'bind') return [];
    const around = `${solid[at - 1]?.text}${solid[at + 1]?.text}`;
    return [isList.at(-1) && /^[(,][,)]$/.test(around) ? (around === '()' ? 'alone' : 'with others') : undefined];
  });
}

/** The statement with a bind for each member of its lists. */
export function withLists(statement: Statement, lists: ReadonlyMap<number, number>): Statement {
  const sign = (text: string): Token => ({ kind: 'other', text, sent: text });
  let place = 0;
  const tokens = statement.tokens.flatMap((token) => {
    const length = token.kind === 'bind' ? lists.get(place++) : undefined;
    if (length === undefined) return { ...token };
    if (length === 0) return sign('SELECT NULL FROM (SELECT 1) AS one WHERE 0');
    return Array.from({ length }, () => [sign(','), { ...token }]).flat().slice(1);
  });
  return { ...statement, tokens };
}

/** The binds of each statement. The `?` binds are counted through all of them. */
export function bindsOf(statements: readonly Statement[]): Bind[][] {
  let count = 0;
  const bindOf = (written: string): Bind => {
    if (written[0] !== '?') return namedBind(written);
    const number = written === '?' ? count + 1 : Number(written.slice(1));
    if (number === 0) throw new Error(`bad bind ${written}: they are numbered from ?1`);
    count = Math.max(count, number);
    return { written, index: number - 1, variable: '', path: [], typeName: undefined };
  };
  return statements.map(({ tokens }) => {
    const places = placesInLists(tokens);
    return tokens
      .filter(({ kind }) => kind === 'bind')
      .map(({ text }, at) => ({ ...bindOf(text), inList: places[at] }));
  });
}

const MAX_LIST_LENGTH = 32766;
const MISSING = Symbol('missing');

/** Gives the values of one query's binds. */
export class Binder {
  private readonly caller: CallFrame | undefined;
  private find: Finder | undefined;

  constructor(
    private readonly interp: Interp,
    private readonly syntax: Syntax,
    private readonly settings: ConnectionOptions,
    private readonly options: QueryOptions,
  ) {
    this.caller = interp.caller;
  }

  bind(binds: readonly Bind[]): Bound {
    const bound: Bound = { values: [] };
    for (let place = 0; place < binds.length; place++) {
      const bind = binds[place];
      const value = bind.index < 0 ? this.named(bind) : this.positional(bind);
      if (bind.inList && bind.typeName !== 'json' && Array.isArray(value)) this.addList(bound, bind, place, value);
      else this.add(bound, bind, value);
    }
    return bound;
  }

  private addList(bound: Bound, bind: Bind, place: number, list: readonly unknown[]): void {
    if (bind.inList !== 'alone') throw new Error(`${bind.written} is an array, so it must be alone in its IN (...)`);
    const { length } = list;
    if (length > MAX_LIST_LENGTH) {
      throw new RangeError(`${bind.written} has more members than the limit of ${MAX_LIST_LENGTH}`);
    }
    (bound.lists ??= new Map()).set(place, length);
    for (let index = 0; index < length; index++) this.add(bound, bind, list[index]);
  }

  private add(bound: Bound, bind: Bind, value: unknown): void {
    const stored = this.stored(bind, value);
    const place = bound.values.push(stored) - 1;
    if (typeof stored !== 'string' || typeof value === 'string') return;
    const { typeName = types.isDate(value) ? 'datetime' : '' } = bind;
    if (typeName === 'datetime' || typeName === 'timestamp') {
      (bound.instants ??= new Map()).set(place, typeName === 'timestamp');
    }
  }

  private variable(name: string): unknown {
    const found = (this.find ??= this.caller?.finder())?.(name);
    return found ? found.value : MISSING;
  }

  private positional({ index }: Bind): unknown {
    const { varName, values = varName === undefined ? undefined : this.variable(varName) } = this.options;
    if (values === undefined) throw new Error(`? bind without values for param ${index + 1}`);
    if (!Array.isArray(values)) throw new TypeError(`varName must name an array: ${varName}`);
    if (index >= values.length) {
      throw new Error(`array element ${index + 1} missing: ${values.length} given for the ? binds`);
    }
    return values[index];
  }

  private named({ written, variable, path }: Bind): unknown {
    if (this.options.exact) throw new Error(`no value for ${written}: the exact option allows only ? binds`);
    let value = this.variable(variable);
    for (const { text, isVariable } of path) {
      const key = isVariable ? this.variable(text) : text;
      if (typeof value !== 'object' || value === null || (typeof key !== 'string' && typeof key !== 'number')) {
        return MISSING;
      }
      const holder = value as Record<string, unknown>;
      value = holder[key];
      if (value === undefined && !this.options.mapundef && !(key in holder)) return MISSING;
    }
    return value;
  }

  private stored(bind: Bind, value: unknown): Stored {
    const { settings, options } = this;
    if (value === MISSING) return this.failed(`unknown bind param: ${bind.written}`);
    if (value === undefined && options.mapundef) return null;
    const isTyped = bind.typeName !== undefined && options.typeCheck !== 'disable' && value !== undefined;
    if (value === null && bind.typeName !== 'json') return null;
    if (isTyped) return this.typed(bind, BIND_TYPES.get(bind.typeName)!, value);
    return this.untyped(bind, value, settings.forceInt && !options.exact);
  }

  private untyped({ written, path, index }: Bind, value: unknown, forceInt: boolean): Stored {
    const stored = toStored(value, this.syntax, forceInt);
    if (stored !== undefined) return stored;
    const json = path.length > 0 && !this.settings.noJsonConv ? toJson(this.interp, value) : undefined;
    return json ?? this.failed(`bind param must be string/number/bool/null: ${index < 0 ? written : `?${index + 1}`}`);
  }

  private typed(bind: Bind, type: BindType, value: unknown): Stored {
    const { typeCheck } = this.options;
    const mismatch = `bind param "${bind.written}" type is not "${bind.typeName}"`;
    if (typeCheck !== 'convert' && !type.suits(value)) {
      if (typeCheck === 'error') throw new TypeError(mismatch);
      this.interp.warn(mismatch);
      return this.untyped(bind, value, this.settings.forceInt);
    }
    const stored = type.convert(value, this.syntax, this.interp);
    if (stored === null) this.interp.warn(`${mismatch} and cannot be converted: it is bound as NULL`);
    return stored;
  }

  private failed(message: string): null {
    if (!this.settings.bindWarn) throw new Error(message);
    this.interp.warn(message);
    return null;
  }
}
