// Expands `%s` and `%v` into the members of an object: columns for CREATE, named binds for INSERT and UPDATE.
// The two differ in CREATE, where `%v` also makes defaults and checks.
import { types } from 'node:util';
import type { Interp } from '../../interp/interp';
import { SQL_KEYWORDS } from '../info/sql-keywords';
import type { Syntax } from './driver';
import type { ObjectOptions } from './options';
import { enclosed, literal } from './sql/literals';
import { tokensOf, writtenText } from './sql/scanner';
import { toJson, toStored } from './values';

type Kind = keyof Syntax['columnTypes'];

const CHECKS: Partial<Record<Kind, (column: string) => string>> = {
  boolean: (column) => `typeof(${column}) == 'integer' AND ${column} IN (0,1)`,
  number: (column) => `typeof(${column}) IN ('real','integer')`,
  string: (column) => `typeof(${column}) == 'text'`,
};

const isSimple = (key: string): boolean => /^[A-Za-z_]\w*$/.test(key);
const needsQuotes = (key: string): boolean => !isSimple(key) || SQL_KEYWORDS.has(key.toUpperCase());

function kindOf(value: unknown): Kind {
  const type = typeof value;
  if (type === 'boolean' || type === 'number' || type === 'bigint') return type;
  if (types.isUint8Array(value) || types.isArrayBuffer(value)) return 'blob';
  if (types.isDate(value)) return 'date';
  return type === 'object' && value !== null ? 'json' : 'string';
}

class Expansion {
  private readonly keys: string[];

  constructor(
    private readonly interp: Interp,
    private readonly syntax: Syntax,
    private readonly options: ObjectOptions & { name: string },
    private readonly object: Record<string, unknown>,
    /** For `%v`. */
    private readonly isFull: boolean,
  ) {
    this.keys = Object.keys(object).sort().filter((key) => key !== 'rowid' && !options.skip?.includes(key));
    if (this.keys.length === 0) throw new Error(`${options.name} has no members to make columns of`);
  }

  create(): string {
    return `(${this.list((key) => this.definition(key))}) `;
  }

  insert(): string {
    return `(${this.list((key) => this.column(key))})  VALUES(${this.list((key) => this.bind(key))})`;
  }

  update(): string {
    return `SET ${this.list((key) => `${this.column(key)} = ${this.bind(key)}`)}`;
  }

  private list(write: (key: string) => string): string {
    return this.keys.map(write).join(this.isFull ? ', ' : ',');
  }

  /** SQLite's forms are Jsi's, which scripts see through `echo` and `getSql`. */
  private column(key: string): string {
    if (!this.syntax.isLooselyTyped) return this.syntax.quoteName(key);
    if (this.isFull) return key.includes(']') ? this.syntax.quoteName(key) : `[${key}]`;
    return needsQuotes(key) ? enclosed(key, "'") : key;
  }

  private bind(key: string): string {
    return `$${this.options.name}(${isSimple(key) ? key : `[${JSON.stringify(key)}]`})`;
  }

  private definition(key: string): string {
    const { syntax, isFull, options: { noTypes, noDefaults, noChecks, defaultNull } } = this;
    const value = this.object[key] ?? null;
    const kind = kindOf(value);
    const isLoose = syntax.isLooselyTyped;
    const isTyped = !(isLoose && (noTypes || (isFull && value === null)));
    const parts = [this.column(key)];
    if (isTyped) parts.push(syntax.columnTypes[kind]);
    if (defaultNull) parts.push('DEFAULT NULL');
    else if (isFull && !noDefaults && !noTypes) {
      const text = literal(toStored(value, syntax, true) ?? toJson(this.interp, value) ?? null, syntax);
      parts.push(`DEFAULT ${isLoose && !text.startsWith('CAST') ? text : `(${text})`}`);
    }
    const check = isLoose && isTyped && isFull && !noChecks && !(defaultNull && kind === 'string') && CHECKS[kind];
    if (check) {
      parts.push(
        `CONSTRAINT ${enclosed(`${key} Invalid`, "'")} CHECK(${check(needsQuotes(key) ? this.column(key) : key)})`,
      );
    }
    return parts.join(' ');
  }
}

const EXPANSIONS = new Map<string, 'create' | 'insert' | 'update'>([
  ['CREATE', 'create'], ['INSERT', 'insert'], ['REPLACE', 'insert'], ['UPDATE', 'update'],
]);

export function expandObject(
  interp: Interp,
  sql: string,
  syntax: Syntax,
  options: ObjectOptions & { name: string },
): string {
  const { name } = options;
  const object = interp.caller?.lookUp(name)?.value;
  if (interp.typeOf(object) !== 'object') throw new TypeError(`varName must be an Object: ${name}`);
  if (options.noTypes && !syntax.isLooselyTyped) {
    throw new Error('option "noTypes" is not supported: each column of this database needs a type');
  }
  const tokens = tokensOf(sql, syntax);
  const form = EXPANSIONS.get(tokens.find(({ kind }) => kind === 'word')?.text.toUpperCase() ?? '');
  if (!form) return sql;
  const at = tokens.findIndex(({ text }, index) => text === '%' && /^[sv]$/.test(tokens[index + 1]?.text));
  if (at < 0) throw new Error(`the SQL must contain %s or %v to take the members of ${name}`);
  const expansion = new Expansion(
    interp,
    syntax,
    options,
    object as Record<string, unknown>,
    tokens[at + 1].text === 'v',
  );
  return writtenText(tokens.slice(0, at)) + expansion[form]() + writtenText(tokens.slice(at + 2));
}
