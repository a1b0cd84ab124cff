import { Parser, type Options } from 'acorn';
import type { ParserClass } from './acorn-internals';
import { withAnnotations } from './annotations';
import { withFacts } from './facts';
import { withJsiSyntax } from './jsi-syntax';
import { withLargeScopes } from './large-scopes';
import { withNestingLimit } from './nesting';
import { SourceError, type SourceFile } from './source-file';
import type { Program } from './tree';

/** What the code around a direct `eval` lets the evaluated text use. */
export interface Surroundings {
  readonly strict: boolean;
  readonly newTarget: boolean;
  readonly superProperty: boolean;
  readonly superCall: boolean;
}

export interface ParseOptions {
  readonly module?: boolean;
  readonly surroundings?: Surroundings;
}

class BaseParser extends withAnnotations(withNestingLimit(withLargeScopes(Parser as unknown as ParserClass))) {
  surroundings: Surroundings | undefined;

  override get allowSuper(): boolean {
    return super.allowSuper || this.surroundings?.superProperty === true;
  }

  override get allowDirectSuper(): boolean {
    return super.allowDirectSuper || this.surroundings?.superCall === true;
  }

  override get allowNewDotTarget(): boolean {
    return super.allowNewDotTarget || this.surroundings?.newTarget === true;
  }
}

const StandardParser = withFacts(BaseParser);
const JsiParser = withFacts(withJsiSyntax(BaseParser), 'source');

/** Parses a file in its dialect. Throws a SourceError. */
export function parse(file: SourceFile, { module = false, surroundings }: ParseOptions = {}): Program {
  const jsi = file.dialect === 'jsi' && !module;
  const options: Options = {
    ecmaVersion: 2025,
    sourceType: module ? 'module' : 'script',
    allowReturnOutsideFunction: jsi,
    checkPrivateFields: !surroundings,
  };
  const parser = new (jsi ? JsiParser : StandardParser)(options, file.text) as BaseParser;
  parser.surroundings = surroundings;
  if (surroundings?.strict) parser.strict = true;
  try {
    return parser.parse() as Program;
  } catch (error) {
    if (!(error instanceof SyntaxError && 'pos' in error)) throw error;
    throw new SourceError(error.message.replace(/ \(\d+:\d+\)$/, ''), file, error.pos as number);
  }
}
