// Top-level code: scripts, the text of `eval`, and files that run in a scope of their own.
import { SourceError } from '../../syntax/source-file';
import { Uses } from '../../syntax/tree';
import type { Code } from '../code';
import type { Engine } from '../engine';
import { declaredName, functionsOf, hoistedFrom, lexicalsOf } from '../scope/declarations';
import { ADDED_VARIABLES, Scope } from '../scope/scope';
import { declareLexicals, markUnset } from './blocks';
import { Builder } from './builder';
import { addedVariables, declareBody, hoistFunctions, variableScope } from './hoisting';
import { observedBody } from './observing';
import { statementList } from './statements';
import { LEAVES, exiting, install, plain, sequence, type Step } from './steps';

interface Declared {
  readonly name: string;
  readonly start: number;
}

function refuseRedeclaration(code: Code, { name, start }: Declared): never {
  throw new SourceError(`Identifier '${name}' has already been declared`, code.file, start);
}

/** Whether a `var` of this name would have to pass a `let` on its way from `eval` to the scope that takes it. */
function isBlocked(engine: Engine, code: Code, target: Scope | undefined, name: string): boolean {
  for (let scope = code.outer; scope; scope = scope.parent) {
    const kind = scope.bindings.get(name)?.kind;
    if (kind === 'let' || kind === 'const' || kind === 'blockFunction' || (kind && scope.isParameterList)) return true;
    if (scope === target) return false;
  }
  return engine.cell(name).lexical;
}

/** Declares the variables of code that does not keep them to itself. Nothing is declared if anything is refused. */
function declareOutside(b: Builder, target: Scope | undefined): Step[] {
  const { code, engine, runtime } = b;
  const { vars, blockFunctions } = hoistedFrom(code.body, code.strict);
  const functions = functionsOf(code.body).map(({ id }) => id);
  for (const each of [...vars, ...functions]) {
    if (isBlocked(engine, code, target, each.name)) refuseRedeclaration(code, each);
  }
  const hoisted = blockFunctions.filter(({ id }) => !isBlocked(engine, code, target, id.name));
  b.hoistedFunctions = new Set(hoisted.map(({ start }) => start));
  const variables = new Set([...hoisted.map(declaredName), ...vars.map(({ name }) => name)]);

  if (target) {
    const added = [...variables].filter((name) => !target.bindings.has(name));
    return added.map((name) =>
      plain(b.helper(runtime.ensureProperty, addedVariables(b, target), b.constant(name)), code.start),
    );
  }
  for (const { name } of functions) runtime.vetGlobal(name, true);
  for (const { name } of vars) runtime.vetGlobal(name, false);
  for (const { name } of functions) variables.delete(name);
  return [...variables].map((name) =>
    plain(b.helper(runtime.declareGlobalVariable, b.constant(name), b.constant(code.kind === 'eval')), code.start),
  );
}

function declareGlobals(b: Builder): Step[] {
  const { code, engine, runtime } = b;
  const lexicals = lexicalsOf(code.body);
  // Jsi scripts are sourced more than once, and the prompt repeats declarations.
  if (!b.jsi) {
    for (const each of lexicals) {
      if (engine.cell(each.name).lexical || runtime.isFixedGlobal(each.name)) refuseRedeclaration(code, each);
    }
  }
  const steps = declareOutside(b, undefined);
  for (const { name, kind } of lexicals) {
    Object.assign(engine.cell(name), { lexical: true, constant: kind === 'const', value: runtime.UNSET });
  }
  return steps;
}

/** Whether the code's `var` declarations stay in its own frame. */
function keepsVariables(code: Code): boolean {
  if (code.kind !== 'eval') return code.kind === 'scoped';
  const target = variableScope(code.outer);
  // A debugger can evaluate in a function that has no room for new variables.
  return (code.strict && code.file.isEvaluated) || (target !== undefined && !target.bindings.has(ADDED_VARIABLES));
}

/**
 * Builds the code's tree and installs it. With `givesLastValue`, it returns the value of the last statement that has
 * one.
 */
export function buildScript(engine: Engine, code: Code, givesLastValue: boolean): void {
  const root = (code.root = new Scope(code, code.outer, code.start, code.end));
  const b = new Builder(engine, code, false);
  let declarations: Step[] = [];
  if (keepsVariables(code)) {
    b.hoistedFunctions = declareBody(root, undefined);
    if (code.uses(Uses.NewVariables) && !code.strict) root.declare(ADDED_VARIABLES, 'internal');
  } else if (code.kind === 'eval') {
    declareLexicals(root, lexicalsOf(code.body));
    declarations = declareOutside(b, variableScope(code.outer));
  } else declarations = declareGlobals(b);

  if (givesLastValue) b.completionSlot = code.newSlot();
  const steps = statementList(b, code.body, false);
  if (givesLastValue) steps.push(exiting(b.local(b.completionSlot), code.end, LEAVES));
  const first = [...markUnset(b, root), ...hoistFunctions(b), ...declarations];
  const whole = sequence(b, [...first, observedBody(b, sequence(b, steps, code.start))], code.start);
  install(b, whole);
}
