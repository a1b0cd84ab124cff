import type { AnyNode } from 'acorn';
import type { Code } from './code';

const IS_NO_PLACE = /^(Empty|Block|Labeled)Statement$|^(Import|ExportAll|ExportNamed|Function|Variable)Declaration$/;

/** Whether a node is a place: a statement that does something when reached, or one variable's initialisation. */
export function isPlace(node: AnyNode): boolean {
  return node.type === 'VariableDeclarator'
    ? Boolean(node.init)
    : /(Statement|Declaration)$/.test(node.type) && !IS_NO_PLACE.test(node.type);
}

export interface Place {
  readonly code: Code;
  readonly offset: number;
  /** `turn` is a loop about to test its condition, which makes even an empty loop observable. */
  readonly kind: 'statement' | 'debugger' | 'turn';
}

export type Ending = 'returned' | 'threw' | 'yielded' | 'awaited';

export interface CallObserver {
  /** The function's frame is the current one. A generator or async function begins and ends each time it resumes. */
  began(resumed: boolean): void;
  ended(ending: Ending, value: unknown): void;
}

/**
 * Watches a script run. The engine asks once, as it builds a piece of the tree, and wraps only the nodes for which it
 * gets something back, so a plain run pays nothing. A hot function is built, and so asked about, a second time.
 */
export interface Instrumentation {
  statement?(place: Place): (() => void) | undefined;
  call?(code: Code): CallObserver | undefined;
  /**
   * An exception has been thrown, and the frame that threw it is still the current one. Only a debugger asks
   * this, so it also makes the engine keep every variable.
   */
  threw?(value: unknown): void;
}
