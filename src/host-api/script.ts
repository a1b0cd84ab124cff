// Parses a host's text, to be run later.
import type { ExpressionStatement } from 'acorn';
import { Script } from '../interp/parsed-script';
import { ScriptError } from '../interp/script-error';
import { declaredDialect, dialectOfName } from '../syntax/dialect';
import { parse } from '../syntax/parse';
import { SourceError, SourceFile, type Dialect } from '../syntax/source-file';
import type { FunctionNode } from '../syntax/tree';
import { refuseUnknown } from './settings';

export { Script };

export interface ParseOptions {
  /** Shown in errors and stack traces. */
  readonly name?: string;
  /** By default standard, or what a name's extension says. A "use jsi" or "use standard" in the code comes first. */
  readonly dialect?: Dialect;
  readonly strict?: boolean;
}

export const PARSE_OPTIONS = ['name', 'dialect', 'strict'] as const satisfies readonly (keyof ParseOptions)[];

const UNNAMED = '<eval>';

function syntaxError({ message, name, file, offset }: SourceError): ScriptError {
  return new ScriptError(message, name, new SyntaxError(message), [
    { file, name: '', skipped: 0, ...file.position(offset) },
  ]);
}

/** Throws a ScriptError. */
export function parseFile(file: SourceFile, strict = false): Script {
  const surroundings = strict ? { strict, newTarget: false, superProperty: false, superCall: false } : undefined;
  try {
    return new Script(file, parse(file, { surroundings }), strict);
  } catch (error) {
    throw error instanceof SourceError ? syntaxError(error) : error;
  }
}

export function parseScript(source: string, options: ParseOptions = {}): Script {
  refuseUnknown(options, PARSE_OPTIONS, 'option');
  const { name = UNNAMED, dialect, strict } = options;
  if (dialect && dialect !== 'jsi' && dialect !== 'standard') {
    throw new TypeError(`option "dialect" must be "jsi" or "standard", not "${String(dialect)}"`);
  }
  if (typeof source !== 'string') throw new TypeError(`the source must be a string, not ${typeof source}`);
  const byName = /\.\w+$/.test(name) ? dialectOfName(name) : 'standard';
  return parseFile(new SourceFile(name, source, declaredDialect(source) ?? dialect ?? byName), strict);
}

/** A script whose value is the function. `parameters` is written as between its brackets. */
export function parseFunction(parameters: string, body: string, options?: ParseOptions): Script {
  const head = `(function (${parameters}) `;
  const script = parseScript(`${head}{${body}\n})`, options);
  const [statement, ...more] = script.program.body;
  const fn = (statement as ExpressionStatement).expression as FunctionNode;
  // Either text could close the function early and open another.
  if (more.length === 0 && fn.type === 'FunctionExpression' && fn.body.start === head.length) return script;
  throw syntaxError(new SourceError('the parameters or body of the function are not complete', script, 0));
}
