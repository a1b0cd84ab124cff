// Finds the value of each bind of a statement, among the query's `values` or the caller's variables.
import type { CallFrame } from '../../engine/inspection';
import type { Interp } from '../../interp/interp';
import { BIND_TYPES, type BindType } from './bind-types';
import type { Stored, Syntax } from './driver';
import type { ConnectionOptions, QueryOptions } from './options';
import type { Statement } from './sql/scanner';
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
  return statements.map(({ tokens }) => tokens.filter(({ kind }) => kind === 'bind').map(({ text }) => bindOf(text)));
}

const MISSING = Symbol('missing');

function variableValue(caller: CallFrame | undefined, name: string): unknown {
  const found = caller?.lookUp(name);
  return found ? found.value : MISSING;
}

/** Gives the values of one query's binds. */
export class Binder {
  private readonly caller: CallFrame | undefined;

  constructor(
    private readonly interp: Interp,
    private readonly syntax: Syntax,
    private readonly settings: ConnectionOptions,
    private readonly options: QueryOptions,
  ) {
    this.caller = interp.caller;
  }

  valuesOf(binds: readonly Bind[]): Stored[] {
    const values: Stored[] = [];
    for (const bind of binds) values.push(this.stored(bind, bind.index < 0 ? this.named(bind) : this.positional(bind)));
    return values;
  }

  private positional({ index }: Bind): unknown {
    const { varName, values = varName === undefined ? undefined : variableValue(this.caller, varName) } = this.options;
    if (values === undefined) throw new Error(`? bind without values for param ${index + 1}`);
    if (!Array.isArray(values)) throw new TypeError(`varName must name an array: ${varName}`);
    if (index >= values.length) throw new Error(`array element ${index + 1} missing: ${values.length} given for the ? binds`);
    return values[index];
  }

  private named({ written, variable, path }: Bind): unknown {
    if (this.options.exact) throw new Error(`no value for ${written}: the exact option allows only ? binds`);
    let value = variableValue(this.caller, variable);
    for (const { text, isVariable } of path) {
      const key = isVariable ? variableValue(this.caller, text) : text;
      if (typeof value !== 'object' || value === null || (typeof key !== 'string' && typeof key !== 'number')) return MISSING;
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
    const isTyped = bind.typeName !== undefined && options.typeCheck !== 'disable' && value !== undefined && value !== null;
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
