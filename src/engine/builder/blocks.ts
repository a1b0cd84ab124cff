// Block scopes: declaring what they hold, and setting it up on entry.
import type { AnyNode, FunctionDeclaration } from 'acorn';
import type { FunctionNode } from '../../syntax/tree';
import type { Node } from '../frame';
import { declaredName, functionsOf, lexicalsOf, type Lexical } from '../scope/declarations';
import { Scope, type Binding } from '../scope/scope';
import type { Builder } from './builder';
import { closure } from './closures';
import { plain, sequence, type Step } from './steps';
import type { Span } from './synthetic';
import { initializeName } from './variables';

export function declareLexicals(scope: Scope, lexicals: readonly Lexical[], readyAt?: number): void {
  for (const lexical of lexicals) scope.declare(lexical.name, lexical.kind, readyAt ?? lexical.readyAt);
}

/** Marks the scope's `let` and `const` variables unset, if anything could use one too early. */
export function markUnset(b: Builder, scope: Scope, always = false): Step[] {
  const pending: Binding[] = [];
  for (const binding of scope.bindings.values()) if (binding.readyAt >= 0) pending.push(binding);
  if (pending.length === 0 || !(always || scope.isCaptured || pending.some(({ usedEarly }) => usedEarly))) return [];
  // They are declared together, so their slots are adjacent.
  return [plain(b.n.variables.unset(pending[0].slot, pending.at(-1)!.slot + 1), scope.start)];
}

/**
 * Builds `inside` in a new scope. If closures made on different turns of a loop could each keep its variables, they go
 * in a record of their own; otherwise they are slots of the frame, and entering costs nothing.
 */
export function inScope<T>(b: Builder, span: Span, repeats: boolean, declare: (scope: Scope) => void, inside: () => T): [Step[], T] {
  const outer = b.scope;
  // The scope starts after its statement's own offset, at which it has not been entered yet.
  const scope = b.code.memo('scope', span.start, () => {
    const made = new Scope(b.code, outer, span.start + 1, span.end);
    if ((repeats || b.inLoop) && made.isCaptured) made.recordSlot = b.code.newSlot();
    declare(made);
    return made;
  });
  b.scope = scope;
  const built = inside();
  b.scope = outer;
  if (scope.recordSlot === 0) return [markUnset(b, scope), built];
  return [[plain(b.n.variables.newRecord(scope.recordSlot, outer.capturedSlot, scope.recordSize), span.start)], built];
}

export function scoped(b: Builder, span: Span, declare: (scope: Scope) => void, inside: () => Step[], repeats = false): Step {
  const [entry, steps] = inScope(b, span, repeats, declare, inside);
  return sequence(b, [...entry, ...steps], span.start);
}

export function functionValue(b: Builder, declaration: FunctionDeclaration): Node {
  return closure(b, declaration as FunctionNode, declaration.id?.name ?? 'default');
}

/** Builds `inside` in the scope of a block's statements. In a `switch`, a case can be entered past a declaration. */
export function inBlock(b: Builder, span: Span, statements: readonly AnyNode[], isSwitch: boolean, inside: () => Step[]): Step {
  const lexicals = lexicalsOf(statements);
  const functions = functionsOf(statements);
  if (lexicals.length + functions.length === 0) return sequence(b, inside(), span.start);
  const declare = (scope: Scope): void => {
    declareLexicals(scope, lexicals, isSwitch ? Infinity : undefined);
    for (const name of new Set(functions.map(declaredName))) scope.declare(name, 'blockFunction');
  };
  const hoist = (each: FunctionDeclaration): Step => plain(initializeName(b, declaredName(each), functionValue(b, each)), span.start);
  return scoped(b, span, declare, () => [...functions.map(hoist), ...inside()]);
}
