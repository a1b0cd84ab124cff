import { Parser, tokTypes, type BlockStatement, type Node, type Options } from 'acorn';
import type { ParserClass } from './acorn-internals';
import { withAnnotations } from './annotations';
import { withDroppedBodies, type Dropping } from './dropped-bodies';
import { withFacts } from './facts';
import { withJsiSyntax } from './jsi-syntax';
import { withLargeScopes } from './large-scopes';
import { withModuleAdvice } from './module-syntax';
import { withNestingLimit } from './nesting';
import { withRegExpChecks } from './regexp-checks';
import { SourceError, type SourceFile } from './source-file';
import { demandSpareStack } from './spare-stack';
import type { FunctionNode, Program } from './tree';

/** In characters. A longer file does not keep its functions' bodies: see dropped-bodies.ts. */
const LARGE_FILE = 3_000_000;

/** What the code around a direct `eval` lets the evaluated text use. */
export interface Surroundings {
  readonly strict: boolean;
  readonly newTarget: boolean;
  readonly superProperty: boolean;
  readonly superCall: boolean;
}

export interface ParseOptions {
  readonly module?: boolean;
  /** A script that may also `await` at its top level and, in the standard dialect, `import`. It cannot run as it is. */
  readonly isEntry?: boolean;
  readonly surroundings?: Surroundings;
}

class BaseParser extends withAnnotations(
  withNestingLimit(withLargeScopes(withRegExpChecks(Parser as unknown as ParserClass))),
) {
  surroundings: Surroundings | undefined;

  override get allowSuper(): boolean {
    return super.allowSuper || this.surroundings?.superProperty === true;
  }

  override get allowDirectSuper(): boolean {
    return super.allowDirectSuper || this.surroundings?.superCall === true;
  }

  /** acorn's tokenizer knows that it is in a generator only if that began with `function`. */
  override parseYield(forInit: unknown): Node {
    this.exprAllowed = true;
    return super.parseYield(forInit);
  }

  override get allowNewDotTarget(): boolean {
    return super.allowNewDotTarget || this.surroundings?.newTarget === true;
  }
}

const StandardParser = withDroppedBodies(withFacts(BaseParser));
const JsiParser = withDroppedBodies(withFacts(withJsiSyntax(BaseParser), 'source'));

type OurParser = BaseParser & Dropping;

function parserFor(
  file: SourceFile,
  { module = false, isEntry = false, surroundings }: ParseOptions,
  text: string,
): OurParser {
  demandSpareStack();
  const jsi = file.dialect === 'jsi' && !module;
  const options: Options = {
    ecmaVersion: 2026,
    sourceType: module ? 'module' : 'script',
    allowReturnOutsideFunction: jsi,
    allowAwaitOutsideFunction: module || isEntry,
    allowImportExportEverywhere: isEntry && !jsi,
    checkPrivateFields: !surroundings,
  };
  const parser = new (jsi ? JsiParser : StandardParser)(options, text) as OurParser;
  parser.surroundings = surroundings;
  if (surroundings?.strict) parser.strict = true;
  return parser;
}

/** The first parse found no fault, so this one can allow whatever the code around the function might have. */
function parseAgain(file: SourceFile, module: boolean | undefined, fn: FunctionNode, strict: boolean): BlockStatement {
  const parser = parserFor(
    file,
    { module, surroundings: { strict, newTarget: true, superProperty: true, superCall: true } },
    '',
  );
  parser.input = file.text.slice(0, fn.end);
  parser.pos = fn.start;
  parser.nextToken();
  const isMethod = fn.type === 'FunctionExpression' && parser.type === tokTypes.parenL;
  const isStatement = fn.type === 'FunctionDeclaration' && fn.id !== null;
  const again = isMethod
    ? parser.parseMethod(fn.generator, fn.async, true)
    : isStatement
      ? parser.parseStatement(null)
      : parser.parseMaybeAssign();
  return (again as FunctionNode).body as BlockStatement;
}

function programOrError(file: SourceFile, options: ParseOptions): Program | SourceError {
  const parser = parserFor(file, options, file.text);
  if (file.text.length > LARGE_FILE) parser.reparse = (fn, strict) => parseAgain(file, options.module, fn, strict);
  try {
    return parser.parse() as Program;
  } catch (error) {
    if (!(error instanceof SyntaxError && 'pos' in error)) throw error;
    return new SourceError(error.message.replace(/ \(\d+:\d+\)$/, ''), file, error.pos as number);
  }
}

/** Parses a file in its dialect. Throws a SourceError. */
export function parse(file: SourceFile, options: ParseOptions = {}): Program {
  const result = programOrError(file, options);
  if (!(result instanceof SourceError)) return result;
  if (options.module) throw result;
  throw withModuleAdvice(result, () => {
    const again = programOrError(file, { ...options, isEntry: true });
    return again instanceof SourceError ? again : undefined;
  });
}
