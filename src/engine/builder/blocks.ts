// Block scopes: declaring what they hold, and setting it up on entry.
import type { AnyNode, FunctionDeclaration } from 'acorn';
import type { FunctionNode } from '../../syntax/tree';
import { Limit, type Node, type Operand } from '../frame';
import { declaredName, functionsOf, lexicalsOf, type Lexical } from '../scope/declarations';
import { Scope } from '../scope/scope';
import type { Builder } from './builder';
import { closure } from './closures';
import { plain, sequence, type Step } from './steps';
import type { Span } from './synthetic';
import { initializeName, recordOf } from './variables';

const LONGEST_FUSED_RECORD = 64;

export function declareLexicals(scope: Scope, lexicals: readonly Lexical[], readyAt?: number): void {
  for (const lexical of lexicals) scope.declare(lexical.name, lexical.kind, readyAt ?? lexical.readyAt);
}

/** A long record is made as a copy, and then given those values that are not the same each time. */
function newRecord(b: Builder, scope: Scope): Step[] {
  const { recordSlot, recordSize, start } = scope;
  const { variables } = b.n;
  const { UNSET, blankFrame, copyFrame } = b.runtime;
  const blank = blankFrame(recordSize);
  const given = new Map<number, Operand>([[0, recordOf(b, scope.outerKeeper)]]);
  for (const { isCaptured, slot, arrivesIn, readyAt } of scope.bindings.values()) {
    if (isCaptured && arrivesIn !== undefined) given.set(slot, b.local(arrivesIn));
    else if (isCaptured && readyAt >= 0) blank[slot] = UNSET;
  }
  if (recordSize <= (b.hot ? LONGEST_FUSED_RECORD : Limit.Items)) {
    const values = Array.from({ length: recordSize }, (_, slot) => given.get(slot) ?? b.constant(blank[slot]));
    return [plain(variables.newRecord(values), start, recordSlot)];
  }
  const stores = [...given].map(([slot, value]) => plain(variables.setSlotOf(b.local(recordSlot), slot, value), start));
  return [plain(b.helper(copyFrame, b.constant(blank)), start, recordSlot), ...stores];
}

/** What to do on entering a scope: make its record, and mark unset each variable that something could use too early. */
export function markUnset(b: Builder, scope: Scope, always = false): Step[] {
  const steps = scope.recordSlot === 0 ? [] : newRecord(b, scope);
  const marksAll = always || (scope.isKeptWhole && scope.code.facts.closures.length > 0);
  for (const { readyAt, usedEarly, isCaptured, slot } of scope.bindings.values()) {
    const isInFrame = !isCaptured || scope.isKeptWhole;
    if (readyAt >= 0 && isInFrame && (marksAll || usedEarly)) {
      steps.push(plain(b.constant(b.runtime.UNSET), scope.start, slot));
    }
  }
  return steps;
}

/** Builds `inside` in a new scope. Gives that with the steps that enter the scope, which are all expressions. */
export function inScope<T>(b: Builder, span: Span, declare: (scope: Scope) => void, inside: () => T): [Step[], T] {
  const outer = b.scope;
  // The scope starts after its statement's own offset, at which it has not been entered yet.
  const scope = b.code.memo('scope', span.start, () => {
    const made = new Scope(b.code, outer, span.start + 1, span.end);
    declare(made);
    return made;
  });
  b.scope = scope;
  const built = inside();
  b.scope = outer;
  return [markUnset(b, scope).map((step) => ({ ...step, at: span.start })), built];
}

export function scoped(b: Builder, span: Span, declare: (scope: Scope) => void, inside: () => Step[]): Step {
  const [entry, steps] = inScope(b, span, declare, inside);
  return sequence(b, [...entry, ...steps], span.start);
}

export function functionValue(b: Builder, declaration: FunctionDeclaration): Node {
  return closure(b, declaration as FunctionNode, declaration.id?.name ?? 'default');
}

/** Builds `inside` in the scope of a block's statements. In a `switch`, a case can be entered past a declaration. */
export function inBlock(
  b: Builder,
  span: Span,
  statements: readonly AnyNode[],
  isSwitch: boolean,
  inside: () => Step[],
): Step {
  const lexicals = lexicalsOf(statements);
  const functions = functionsOf(statements);
  if (lexicals.length + functions.length === 0) return sequence(b, inside(), span.start);
  const declare = (scope: Scope): void => {
    declareLexicals(scope, lexicals, isSwitch ? Infinity : undefined);
    for (const name of new Set(functions.map(declaredName))) scope.declare(name, 'blockFunction');
  };
  const hoist = (each: FunctionDeclaration): Step =>
    plain(initializeName(b, declaredName(each), functionValue(b, each)), span.start);
  return scoped(b, span, declare, () => [...functions.map(hoist), ...inside()]);
}
