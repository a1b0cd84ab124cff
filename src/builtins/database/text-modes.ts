// The output modes that give text. Spacing follows Jsi to the character, since scripts compare it in their tests.
import type { Interp } from '../../interp/interp';
import type { Column, Stored, Syntax } from './driver';
import type { QueryOptions } from './options';
import { enclosed, literal, numberText } from './sql/literals';
import { toPlain, type Plain } from './values';

export interface TextMode {
  /** The line for the `headers` option. */
  heading?(): string;
  line(row: readonly Stored[]): string;
  /** Without it, the lines are joined by newlines. */
  finish?(lines: readonly string[]): string;
}

interface Setting {
  readonly interp: Interp;
  readonly options: QueryOptions;
  readonly syntax: Syntax;
  readonly columns: readonly Column[];
}

const DEFAULT_WIDTH = 10;
const MAX_WIDTH = 10000;
const HTML_ESCAPES: Readonly<Record<string, string>> = {
  '<': '&lt;',
  '>': '&gt;',
  '&': '&amp;',
  '"': '&quot;',
  "'": '&#39;',
};

const namesOf = ({ columns }: Setting): string[] => columns.map(({ name }) => name);

function cells({ columns }: Setting, row: readonly Stored[], write: (value: Plain, index: number) => string): string[] {
  return row.map((value, index) => write(toPlain(value, columns[index].holds), index));
}

/** For people to read: numbers are as `puts` prints them. */
function shown(setting: Setting, row: readonly Stored[]): string[] {
  return cells(setting, row, (value) => setting.interp.print(value ?? setting.options.nullvalue ?? ''));
}

/** For programs to read: numbers keep every digit. */
function exported(value: Plain, { nullvalue = '', noFormulas }: QueryOptions): string {
  return noFormulas && typeof value === 'string' && /^[=+\-@\t\r]/.test(value)
    ? `'${value}`
    : String(value ?? nullvalue);
}

function jsonCells(setting: Setting, row: readonly Stored[]): string[] {
  return cells(setting, row, (value) =>
    typeof value === 'number' || typeof value === 'bigint' ? numberText(value) : JSON.stringify(value),
  );
}

const jsonNames = (setting: Setting): string[] => namesOf(setting).map((name) => JSON.stringify(name));

function htmlRow(tag: string, texts: readonly string[]): string {
  return `<TR>${texts.map((text) => `<${tag}>${text.replace(/[<>&"']/g, (character) => HTML_ESCAPES[character])}</${tag}>`).join('')}</TR>`;
}

function fitted(text: string, width: number): string {
  const characters = [...text.slice(0, width * 2)].slice(0, width);
  return characters.join('') + ' '.repeat(width - characters.length);
}

function widthsOf({ columns, options: { width = [] } }: Setting): number[] {
  if (!width.every((each) => typeof each === 'number' && each <= MAX_WIDTH)) {
    throw new TypeError(`option "width" must be an array of numbers up to ${MAX_WIDTH}`);
  }
  return columns.map(
    ({ name }, index) => Math.max(Math.trunc((width[index] as number) ?? 0), 0) || Math.max(name.length, DEFAULT_WIDTH),
  );
}

const modes: Readonly<Record<string, (setting: Setting) => TextMode>> = {
  list(setting) {
    const { separator = '|' } = setting.options;
    return { heading: () => namesOf(setting).join(separator), line: (row) => shown(setting, row).join(separator) };
  },

  tabs(setting) {
    const { options, options: { separator = '\t' } } = setting;
    const line = (values: readonly Stored[]): string =>
      cells(setting, values, (value) => exported(value, options)).join(separator);
    return { heading: () => line(namesOf(setting)), line };
  },

  csv(setting) {
    const { options, options: { separator = ',', nullvalue } } = setting;
    const field = (value: Plain, special: RegExp): string => {
      const text = exported(value, options);
      return special.test(text) || text.includes(separator) ? enclosed(text, '"') : text;
    };
    const [alwaysQuoted, oftenQuoted] = [/["\r\n]/, /^$|[^!#-&(-~]/];
    const cell = (value: Plain): string =>
      field(value, value === null && nullvalue !== undefined ? alwaysQuoted : oftenQuoted);
    return {
      heading: () => namesOf(setting).map((name) => field(name, alwaysQuoted)).join(separator),
      line: (row) => cells(setting, row, cell).join(separator),
    };
  },

  column(setting) {
    const { separator = ' ' } = setting.options;
    const widths = widthsOf(setting);
    const aligned = (texts: readonly string[]): string =>
      texts.map((text, index) => fitted(text, widths[index])).join(separator);
    return {
      heading: () =>
        `${aligned(namesOf(setting))}${' '.repeat(widths.length)}\n${aligned(widths.map((width) => '-'.repeat(width)))}`,
      line: (row) => aligned(shown(setting, row)),
    };
  },

  line(setting) {
    const names = namesOf(setting);
    const width = Math.max(5, ...names.map(({ length }) => length));
    return {
      line: (row) =>
        shown(setting, row)
          .map((text, index) => `${names[index].padStart(width)} = ${text}`)
          .join('\n'),
    };
  },

  html: (setting) => ({
    heading: () => htmlRow('TH', namesOf(setting)),
    line: (row) => htmlRow('TD', shown(setting, row)),
  }),

  insert({ syntax, options: { table = 'table' } }) {
    const start = `INSERT INTO ${syntax.quoteName(table)} VALUES(`;
    return {
      line: (row) => `${start}${row.map((value) => literal(value, syntax)).join(',')});\n`,
      finish: (lines) => lines.join(''),
    };
  },

  json(setting) {
    const names = jsonNames(setting);
    const asObject = (texts: string[]): string =>
      `{${texts.map((text, index) => `${names[index]}:${text}`).join(', ')}}`;
    const asArray = (texts: string[]): string => `[${texts.join(', ')}]`;
    const write = setting.options.headers ? asArray : asObject;
    return {
      heading: () => asArray(names),
      line: (row) => write(jsonCells(setting, row)),
      finish: (lines) => `[ ${lines.join(', ')} ]`,
    };
  },

  json2: (setting) => ({
    line: (row) => `[${jsonCells(setting, row).join(', ')} ]`,
    finish: (lines) => `{ "names": [ ${jsonNames(setting).join(', ')} ], "values": [ ${lines.join(', ')} ] } `,
  }),
};

export function textMode(setting: Setting): TextMode {
  return modes[setting.options.mode](setting);
}
