import type { AnyNode } from 'acorn';

/** Every node of a tree, parents first. */
export function* nodesOf(tree: unknown): Generator<AnyNode> {
  if (Array.isArray(tree)) {
    for (const item of tree) yield* nodesOf(item);
  } else if (typeof tree === 'object' && tree !== null && 'type' in tree && 'start' in tree) {
    yield tree as AnyNode;
    yield* nodesOf(Object.values(tree));
  }
}
