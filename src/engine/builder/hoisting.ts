// Where `var` and function declarations go: a scope's slots, the variables that `eval` adds, or the global object.
import type { Node } from '../frame';
import { declaredName, functionsOf, hoistedFrom, lexicalsOf } from '../scope/declarations';
import { ADDED_VARIABLES, type Scope } from '../scope/scope';
import { declareLexicals, functionValue } from './blocks';
import type { Builder } from './builder';
import { plain, type Step } from './steps';
import { readBinding, writeBinding } from './variables';

/** The scope that takes the `var` declarations written in `from`. Undefined for the global one. */
export function variableScope(from: Scope | undefined): Scope | undefined {
  let scope = from;
  while (scope && !scope.holdsVars) scope = scope.parent;
  return scope;
}

/** Declares a body's names in `scope`. Returns the block-level functions that also get a variable. */
export function declareBody(scope: Scope, parameters: Scope | undefined): Set<number> | undefined {
  const { body, strict } = scope.code;
  const { vars, blockFunctions } = hoistedFrom(body, strict);
  const hoisted = blockFunctions.filter(({ id }) => !parameters?.bindings.has(id.name));
  scope.holdsVars = true;
  const declare = (name: string): unknown => scope.bindings.has(name) || scope.declare(name, 'var');
  for (const { name } of vars) declare(name);
  for (const each of functionsOf(body)) declare(declaredName(each));
  for (const each of hoisted) declare(declaredName(each));
  declareLexicals(scope, lexicalsOf(body));
  return hoisted.length > 0 ? new Set(hoisted.map(({ start }) => start)) : undefined;
}

/** The object that holds the variables that `eval` has added to a scope. It is made when the first one comes. */
export function addedVariables(b: Builder, scope: Scope): Node {
  const binding = scope.bindings.get(ADDED_VARIABLES)!;
  return writeBinding(b, binding, b.n.variables.orNewObject(readBinding(b, binding)));
}

/** Assigns to a hoisted variable, passing over any block or `with` that has the same name. */
export function storeVariable(b: Builder, name: string, value: Node): Node {
  const scope = variableScope(b.scope);
  if (!scope) return b.stores.setGlobal(b.engine.cell(name), name, value, b.code.start, undefined);
  const binding = scope.bindings.get(name);
  return binding
    ? writeBinding(b, binding, value)
    : b.helper(b.runtime.putOwn, addedVariables(b, scope), b.constant(name), value);
}

/** Makes the functions that are declared at the top of the code's body. */
export function hoistFunctions(b: Builder): Step[] {
  const isGlobal = !variableScope(b.scope);
  return functionsOf(b.code.body).map((each) => {
    const name = declaredName(each);
    const value = functionValue(b, each);
    const store = isGlobal
      ? b.helper(b.runtime.declareGlobalFunction, b.constant(name), value, b.constant(b.code.kind === 'eval'))
      : storeVariable(b, name, value);
    return plain(store, each.start);
  });
}
