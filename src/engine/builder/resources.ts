// `using` and `await using`.
import type { AnyNode, Identifier, VariableDeclaration } from 'acorn';
import type { Builder } from './builder';
import { closing, closingAsync, plain, sequence, type Step } from './steps';
import { readBinding } from './variables';

export function isUsing(
  node: AnyNode | null | undefined,
): node is VariableDeclaration & { kind: 'using' | 'await using' } {
  return node?.type === 'VariableDeclaration' && (node.kind === 'using' || node.kind === 'await using');
}

/** Runs `rest`, and then disposes of the value that the declaration's first variable has just been given. */
export function disposing(
  b: Builder,
  { kind, declarations: [{ id }], start }: VariableDeclaration,
  rest: () => Step,
): Step {
  const { dispose, disposeAsync, resourceOf } = b.runtime;
  const isAsync = kind === 'await using';
  const [slot, ending] = [b.temp(), b.temp()];
  const value = readBinding(b, b.scope.bindings.get((id as Identifier).name)!);
  const take = plain(b.helper(resourceOf, value, b.constant(isAsync)), start, slot);
  return sequence(
    b,
    [take, isAsync ? closingAsync(b, disposeAsync, slot, ending, rest()) : closing(b, dispose, slot, rest())],
    start,
  );
}
