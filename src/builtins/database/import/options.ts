// The options of Sqlite's import and previewImport.
import type { OptionTable, Options } from '../../../interp/option-tables';

export const importOptions = {
  conflict: {
    type: 'choice',
    choices: ['ROLLBACK', 'ABORT', 'FAIL', 'IGNORE', 'REPLACE'],
    default: 'ABORT',
    help: 'What a row that breaks a constraint does. Unless it is IGNORE or REPLACE, nothing is imported.',
  },
  csv: {
    type: 'boolean',
    help: 'True for commas or semicolons, false for tabs. The default is to tell from the file.',
  },
  decimalComma: { type: 'boolean', default: false, help: 'Short for a decimalMark of ",".' },
  decimalMark: {
    type: 'choice',
    choices: ['.', ',', 'detect'],
    help: 'What comes before the decimals of a number. The other of the two may then group its thousands.',
  },
  encoding: {
    type: 'string',
    help: 'Such as "shift_jis". The default is to tell UTF-8, UTF-16 and Windows-1252 apart.',
  },
  exact: {
    type: 'boolean',
    default: false,
    help: 'Read CSV as the database browser writes it: what is quoted is text, and rows that are all NULL are kept.',
  },
  format: {
    type: 'choice',
    choices: ['csv', 'json', 'jsonl', 'xlsx'],
    help: 'The default is to tell from the content.',
  },
  guessTypes: {
    type: 'boolean',
    default: false,
    help: 'Give the columns of a new table the types INTEGER, REAL and TEXT, as suits.',
  },
  headers: {
    type: 'boolean',
    default: false,
    aliases: ['header'],
    help: 'The first row names the columns. A missing table is created.',
  },
  limit: { type: 'integer', default: 0, min: 0, help: 'The most rows to read, counting the header; 0 is all.' },
  nullvalue: { type: 'string', help: 'Text that stands for NULL, as an empty field does.' },
  onNote: { type: 'function', help: 'Gets each remark, such as why a column stays text, in place of a warning.' },
  ragged: { type: 'boolean', default: false, help: 'Fill rows that are too short with NULL.' },
  separator: { type: 'string', help: 'What is between the fields.' },
  sheet: { type: 'string', help: 'The sheet of a workbook. The default is the first.' },
  skip: { type: 'integer', default: 0, min: 0, help: 'Lines to pass over at the start, such as a title.' },
  types: {
    type: 'object',
    help: 'TEXT, INTEGER, REAL or BLOB, by column name. A value that does not fit is an error.',
  },
} as const satisfies OptionTable;

export type ImportOptions = Options<typeof importOptions>;
