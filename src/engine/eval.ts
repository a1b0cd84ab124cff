// Running text that a script supplies: `eval` and `Function`.
import type { ExpressionStatement } from 'acorn';
import { parse, type ParseOptions } from '../syntax/parse';
import { SourceError, SourceFile, type Dialect } from '../syntax/source-file';
import { Uses, type FunctionNode, type Program } from '../syntax/tree';
import type { Engine, Within } from './engine';
import type { Frame, Value } from './frame';
import { resolve, type Scope } from './scope/scope';

const EVAL_NAME = '<eval>';

/** In the jsi dialect, text that could be a block or an object literal is an object literal. */
export function parseEvaluated(
  name: string,
  text: string,
  dialect: Dialect,
  options?: ParseOptions,
): [SourceFile, Program] {
  const attempt = (source: string): [SourceFile, Program] => {
    const file = new SourceFile(name, source, dialect, true);
    return [file, parse(file, options)];
  };
  if (dialect === 'jsi' && /^\s*\{/.test(text) && /\}[\s;]*$/.test(text)) {
    try {
      return attempt(`(${text.replace(/[\s;]+$/, '')})`);
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
    }
  }
  return attempt(text);
}

/** Evaluates `source` in `scope`, whose frame is `f`. */
export function evalDirectly(engine: Engine, f: Frame, scope: Scope, strict: boolean, source: Value): Value {
  if (typeof source !== 'string') return source;
  engine.embedder.vetEval();
  return evaluateIn(engine, pointIn(f, scope, scope), strict, source);
}

/** A scope that is around `from`, whose frame is `f`. */
export function pointIn(f: Frame, from: Scope, scope: Scope): Within {
  const { keeper } = scope;
  const record = keeper && from.pathTo(keeper)?.reduce((holder: Frame, slot) => holder[slot], f);
  return { scope, record, frame: scope.code === from.code ? f : undefined };
}

export function evaluateIn(engine: Engine, within: Within, strict: boolean, source: string): Value {
  const { scope } = within;
  const { kind, isTopLevel } = scope.code.thisOwner;
  const surroundings = {
    strict,
    newTarget: !isTopLevel,
    superProperty: !isTopLevel && kind !== 'function',
    superCall: kind === 'derivedConstructor',
  };
  const [file, program] = parseEvaluated(EVAL_NAME, source, scope.code.file.dialect, { surroundings });
  if (kind === 'initializer' && program.facts.uses & Uses.Arguments) {
    throw new SourceError("'arguments' is not allowed in a class field initializer or static block", file, 0);
  }
  const undeclared = program.facts.names.find((name) => name.startsWith('#') && !resolve(scope, name).binding);
  if (undeclared) {
    throw new SourceError(
      `Private field '${undeclared}' must be declared in an enclosing class`,
      file,
      source.indexOf(undeclared),
    );
  }
  return engine.run(file, program, { kind: 'eval', within, strict, givesLastValue: true });
}

export function evalGlobally(engine: Engine, source: string): Value {
  engine.embedder.vetEval();
  return engine.run(...parseEvaluated(EVAL_NAME, source, engine.currentDialect), {
    kind: 'eval',
    givesLastValue: true,
  });
}

/** `prefix` is `function`, `async function*` or the like. */
export function makeFunction(engine: Engine, prefix: string, parameters: string, body: string): Value {
  engine.embedder.vetEval();
  const head = `(${prefix} anonymous(${parameters}\n) `;
  const file = new SourceFile(EVAL_NAME, `${head}{\n${body}\n})`, engine.currentDialect, true);
  const program = parse(file);
  const statement = program.body[0] as ExpressionStatement;
  const fn = statement.expression as FunctionNode;
  // Either text could close the function early and open another.
  if (program.body.length !== 1 || fn.type !== 'FunctionExpression' || fn.body.start !== head.length) {
    throw new SourceError('The parameters or body of the function are not complete', file, 0);
  }
  // The function is called `anonymous`, but cannot use that name.
  Object.assign(fn, { id: null, inferredName: 'anonymous' });
  return engine.run(file, program, { kind: 'eval', givesLastValue: true });
}
