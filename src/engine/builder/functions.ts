// A function's body: its scopes, the binding of its parameters, and the tree that `enter` runs.
import type { Identifier } from 'acorn';
import { boundNames } from '../../syntax/bound-names';
import { Hidden, Uses, type Parameter } from '../../syntax/tree';
import type { Code } from '../code';
import type { Engine } from '../engine';
import { Limit, Slot, type Node } from '../frame';
import type { Factories } from '../nodes';
import { functionsOf, lexicalsOf } from '../scope/declarations';
import { ADDED_VARIABLES, Scope } from '../scope/scope';
import { ANY_TYPE } from '../signature';
import { markUnset } from './blocks';
import { Builder } from './builder';
import { superCall } from './calls';
import { declareBody, hoistFunctions } from './hoisting';
import { CONSTRUCTED, resultSlot } from './jumps';
import { observedBody } from './observing';
import { bind } from './patterns';
import { statement, statementList } from './statements';
import { LEAVES, alone, breakable, exiting, install, plain, sequence, type Step } from './steps';
import { perform } from './suspensions';
import { checkedParameter } from './type-checks';
import { readBinding, readName, readThis, writeBinding } from './variables';

interface Layout {
  readonly parameters: Scope;
  /** The same scope, unless parameters have expressions, which must not see the body's variables. */
  readonly body: Scope;
  /** The slot of the mapping that ties `arguments` to the parameters, or 0. */
  readonly mappingSlot: number;
  readonly hasArguments: boolean;
  readonly hoistedFunctions: ReadonlySet<number> | undefined;
}

function needsArguments(code: Code, params: readonly Parameter[], simple: boolean): boolean {
  if (!code.fn || code.kind === 'arrow' || !code.uses(Uses.Arguments | Uses.Eval)) return false;
  const declared = simple ? [...lexicalsOf(code.body), ...functionsOf(code.body).map(({ id }) => id)] : [];
  return ![...params.flatMap((each) => boundNames(each)), ...declared].some(({ name }) => name === 'arguments');
}

/** Declares what an arrow can capture of the frame's header. */
function declareHeader(code: Code): void {
  if (code.kind === 'arrow' || code.facts.closures.length === 0) return;
  for (const [name, slot] of [
    [Hidden.This, Slot.This],
    [Hidden.Callee, Slot.Callee],
    [Hidden.NewTarget, Slot.NewTarget],
  ] as const) {
    const exists = slot !== Slot.NewTarget || code.takesList;
    if (exists && code.isNamedByClosure(name, code)) code.root.declare(name, 'internal', -1, slot);
  }
}

function layOut(code: Code): Layout {
  const { fn, takesList, start, end } = code;
  const params = fn?.params ?? [];
  code.passed = takesList ? 2 : code.kind === 'initializer' ? 1 : params.length;
  code.size = code.isResumable ? Slot.Request + 1 : Slot.First + code.passed;

  let parameters = (code.root = new Scope(code, code.outer, start, end));
  declareHeader(code);
  if (fn?.type === 'FunctionExpression' && fn.id) {
    parameters.declare(fn.id.name, 'self', -1, Slot.Callee);
    parameters = new Scope(code, code.root, start, end);
  }
  const firstComplex = params.findIndex(({ type }) => type !== 'Identifier');
  const simple = firstComplex < 0;
  const hasArguments = needsArguments(code, params, simple);
  const mappingSlot = hasArguments && simple && !code.strict ? code.newSlot() : 0;
  params.forEach((parameter, index) => {
    if (!simple && index >= firstComplex) {
      for (const { name } of boundNames(parameter)) parameters.declare(name, 'parameter', parameter.end);
    } else if (mappingSlot !== 0 && index < Limit.MappedArguments) {
      parameters.declare((parameter as Identifier).name, 'mapped', -1, mappingSlot).index = index;
    } else {
      parameters.declare((parameter as Identifier).name, 'parameter', -1, takesList ? undefined : Slot.First + index);
    }
  });
  if (hasArguments) parameters.declare('arguments', 'var');

  const body = simple ? parameters : new Scope(code, parameters, fn!.body.start, end);
  const hoistedFunctions = declareBody(body, parameters);
  if (code.uses(Uses.NewVariables) && (!code.strict || code.file.dialect === 'jsi')) {
    parameters.holdsVars = true;
    parameters.isParameterList = !simple;
    for (const scope of new Set([parameters, body])) scope.declare(ADDED_VARIABLES, 'internal');
  }
  return { parameters, body, mappingSlot, hasArguments, hoistedFunctions };
}

function bindArguments(b: Builder, { parameters, mappingSlot, hasArguments }: Layout): Step[] {
  if (!hasArguments) return [];
  const { start } = b.code;
  const object =
    mappingSlot === 0 ? b.local(Slot.Arguments) : b.n.properties.localProperty(mappingSlot, 'object', start, false);
  return [plain(writeBinding(b, parameters.bindings.get('arguments')!, object), start)];
}

function bindParameter(b: Builder, { parameters }: Layout, parameter: Parameter, index: number): Step[] {
  const { code, n } = b;
  const binding = parameter.type === 'Identifier' ? parameters.bindings.get(parameter.name)! : undefined;
  if (binding && (binding.kind === 'mapped' || (binding.readyAt < 0 && !code.takesList))) return [];
  const given = (): Node => {
    if (parameter.type !== 'RestElement') {
      return code.takesList ? n.functions.argument(index) : b.local(Slot.First + index);
    }
    return index === 0
      ? n.functions.allArguments()
      : b.helper(b.runtime.sliceFrom, b.local(Slot.Arguments), b.constant(index));
  };
  const r = b.rewriter(parameter);
  const step = perform(b, bind(b, r, parameter, r.built(given), 'declare'), parameter.start);
  b.temps = 0;
  return [step];
}

function checkParameter(b: Builder, parameter: Parameter, index: number): Step[] {
  const target = parameter.type === 'AssignmentPattern' ? parameter.left : parameter;
  if (target.type !== 'Identifier' || b.code.signature!.parameters[index].allowed === ANY_TYPE) return [];
  return [plain(checkedParameter(b, readName(b, { ...target, start: b.code.end }), index), parameter.start)];
}

/**
 * Everything that happens before the first statement. Built last, when it is known which variables need marking unset.
 */
function prologue(b: Builder, layout: Layout): Step[] {
  const { code } = b;
  const { parameters, body, mappingSlot } = layout;
  const { root, start } = code;
  const params = code.fn?.params ?? [];
  b.scope = parameters;
  const steps = [
    ...bindArguments(b, layout),
    ...params.flatMap((each, index) => bindParameter(b, layout, each, index)),
  ];
  if (code.checksTypes) steps.push(...params.flatMap((each, index) => checkParameter(b, each, index)));
  const header: Step[] = [];
  if (!code.strict && code.kind !== 'arrow' && code.uses(Uses.This | Uses.Eval)) {
    header.push(plain(b.n.functions.coerceThis(), start));
  }
  if (mappingSlot !== 0) {
    header.push(plain(b.n.functions.mapping(b.engine.realm.factories.sloppyMakers.mapArguments()), start, mappingSlot));
  }
  steps.unshift(...header, ...(root === parameters ? [] : markUnset(b, root)), ...markUnset(b, parameters));
  b.scope = body;
  if (body !== parameters) {
    steps.push(...markUnset(b, body));
    // A `var` that repeats a parameter's name starts with its value.
    for (const [name, variable] of body.bindings) {
      const parameter = variable.kind === 'var' ? parameters.bindings.get(name) : undefined;
      if (parameter) steps.push(plain(writeBinding(b, variable, readBinding(b, parameter)), start));
    }
  }
  return [...steps, ...hoistFunctions(b)];
}

function bodySteps(b: Builder): Step[] {
  const { code } = b;
  const { fn, start, end } = code;
  if (code.kind === 'derivedConstructor') {
    const steps = fn
      ? statementList(b, code.body, false)
      : [plain(superCall(b, start, b.local(Slot.Arguments)), start)];
    const result = b.n.classes.derivedResult(resultSlot(b), readThis(b, code));
    return [breakable(b, CONSTRUCTED, sequence(b, steps, start)), exiting(result, start, LEAVES)];
  }
  // Falling off the end is a return like any other, where the result has a type to check.
  if (!fn?.returnTypes || code.body.at(-1)?.type === 'ReturnStatement') return statementList(b, code.body, true);
  return [...statementList(b, code.body, false), statement(b, { type: 'ReturnStatement', start: end - 1, end }, true)];
}

/** A builder that stands at the start of the function's body. */
function builderFor(engine: Engine, code: Code, fusing?: Factories): [Builder, Layout] {
  const layout = code.memo('layout', 0, () => layOut(code));
  const b = new Builder(engine, code, fusing);
  b.scope = layout.body;
  b.hoistedFunctions = layout.hoistedFunctions;
  return [b, layout];
}

function wholeFunction(b: Builder, layout: Layout): Step {
  const { start } = b.code;
  const steps = bodySteps(b);
  const body = b.engine.instrumentations.length > 0 ? [observedBody(b, sequence(b, steps, start))] : steps;
  return sequence(b, [...prologue(b, layout), ...body], start);
}

const resumableBody = (b: Builder): Step => observedBody(b, sequence(b, bodySteps(b), b.code.start));

/** Builds the tree that is walked, and installs it. */
export function buildFunction(engine: Engine, code: Code): void {
  const [b, layout] = builderFor(engine, code);
  if (!code.isResumable) return install(b, wholeFunction(b, layout));
  code.resume = alone(b, resumableBody(b));
  install(b, sequence(b, [...prologue(b, layout), exiting(b.n.leaves.frame(), code.start, LEAVES)], code.start));
}

/** Builds what is to be fused: the whole function, or only the body of a generator or async function. */
export function rebuildFunction(engine: Engine, code: Code, fusing: Factories): Step {
  const [b, layout] = builderFor(engine, code, fusing);
  return code.isResumable ? resumableBody(b) : wholeFunction(b, layout);
}
