// The V8 of Node 20 ends the process if the stack runs out while it compiles a regular expression, which it may do at
// any use of one. Work that a runaway recursion can set off asks for room first.

export const OUT_OF_STACK = 'Not enough stack space to parse input';

const ARGUMENTS_PER_KIB = 128;
const fillers: number[][] = [];

/** Throws V8's own RangeError if the stack has less room than this. */
export function demandSpareStack(kibibytes = 32): void {
  Reflect.apply(Function.prototype, undefined, (fillers[kibibytes] ??= Array(kibibytes * ARGUMENTS_PER_KIB).fill(0)));
}

/** Whether this is the message of a SyntaxError, the parser's or a regular expression's, that means a full stack. */
export function isOutOfStack(message: unknown): boolean {
  if (typeof message !== 'string') return false;
  const isOfRegExp = message.startsWith('Invalid regular expression') && message.endsWith(': Stack overflow');
  return isOfRegExp || message === OUT_OF_STACK;
}
