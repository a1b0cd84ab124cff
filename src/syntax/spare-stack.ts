// The V8 of Node 20 ends the process if the stack runs out while it compiles a regular expression, which it may do at
// any use of one. Work that a runaway recursion can set off asks for room first.

/** As arguments, these take 32 KiB of stack. */
const FILLER: readonly number[] = Array(4096).fill(0);

/** Throws V8's own RangeError if the stack is nearly full. */
export function demandSpareStack(): void {
  Reflect.apply(Function.prototype, undefined, FILLER);
}
