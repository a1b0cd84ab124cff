// The contract between the two halves of the engine: the builder, which runs in the host, and the nodes and their
// runtime, which run inside each script's realm.

/** Whatever a script can hold. Nodes apply JavaScript's own operators to it, so it has to be `any`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Value = any;

/**
 * One activation of a function or script: a header, then parameters, variables and temporaries.
 * A closure keeps its defining frame as its parent, so every variable in scope stays reachable by name.
 * A block that needs fresh variables on each turn of a loop keeps them in a record, `[parent, ...variables]`.
 */
export type Frame = Value[];

/** An executable node. An expression returns its value; a statement returns undefined or the signal of a jump. */
export type Node = (f: Frame) => Value;

/**
 * A child node, or in cold code the Address of a variable or of a common constant. Most of a tree is such leaves, and
 * reading one in place is far cheaper than a call.
 */
export type Operand = Node | number;

/** An address is a slot, plus a Hop for each step out to a parent. A negative one is the complement of an index in COMMON_VALUES. */
export const enum Address {
  Hop = 1 << 16,
  SlotMask = Hop - 1,
}

export const COMMON_VALUES: readonly Value[] = [undefined, null, true, false, 0, 1, 2, 3, 4, 5, 6, 7, 8, -1, ''];

/** What to do with the result of a child statement. A positive one is a slot to store it in, which spares cold code a node. */
export const enum Use {
  /** It is a signal, or undefined. */
  Signal = -1,
  Ignore = 0,
}

export const enum Slot {
  /** The frame or record in which this function was made. */
  Parent = 0,
  /** The function being run, or the Code of a script. */
  Callee = 1,
  /** The source offset of the statement or call in progress. */
  Site = 2,
  This = 3,
  /** The first argument, when arguments are passed one to a slot. */
  First = 4,

  // A function that takes its arguments as a list has these in their place.
  Arguments = First,
  NewTarget = 5,
  /** A generator or async function: how it is being resumed, or undefined once it runs normally again. */
  Resumption = 6,
  /** The value that it yields or awaits, and then the one that it is resumed with. */
  Transfer = 7,
  Request = 8,
}

export const enum Limit {
  /** How many arguments can be passed one to a slot. */
  DirectArguments = 6,
  MappedArguments = 10,
  /** The slots of the commonest size of frame. */
  SmallFrame = 8,
}

export const enum Resumption {
  Next,
  Throw,
  Return,
}

export const enum Request {
  Await,
  Yield,
  /** `yield*` hands over an iterator result of the inner iterator as it is. */
  YieldResult,
}

export type Enter = (
  parent: Frame | undefined, callee: Value, self: Value, a?: Value, b?: Value, c?: Value, d?: Value, e?: Value, g?: Value,
) => Value;

/** What the realm needs to know of a function's code. All closures of one function share it. */
export interface Runnable {
  /** Makes a frame and runs the body; for a generator or async function, binds the parameters and returns the frame. */
  readonly enter: Enter;
  readonly isHot: boolean;
  /** Runs left before it is built, for the first time or as hot code. */
  budget: number;
  /** The number of slots in a frame, and how many of them are filled with arguments. */
  readonly size: number;
  readonly passed: number;
  /** The cold body: its source offset, its node and whether it can exit. */
  readonly at: number;
  readonly tree: Node;
  readonly exits: boolean;
  /** What to copy for a very large frame. */
  blank: Frame | undefined;
  /** Runs a generator or async function from where it stopped. */
  readonly resume: Node;
  /** A plain `function` outside strict mode, the only kind that has a `caller`. */
  readonly isSloppyFunction: boolean;
  /** The argument counts that a call from jsi code may have. */
  readonly minArguments: number;
  readonly maxArguments: number;
}

/** A call in the source. */
export interface CallSite {
  /** The last function found to suit this call. */
  admitted: Value;
  /** What that function would enter, if the call is cold and can go straight there. */
  code: Runnable | undefined;
  parent: Frame | undefined;
  /** How many more callees it will note. A call that keeps changing is better off going through the function object. */
  patience: number;
  /** Whether the dialect checks the number of arguments. */
  readonly counts: boolean;
}

/** A global name. `let`, `const` and `class` live here; `var` and functions are properties of the global object. */
export interface Cell {
  readonly name: string;
  lexical: boolean;
  constant: boolean;
  value: Value;
}

/** The script's call stack at one moment, innermost first. A long one loses its middle. */
export interface Trace {
  readonly code: Runnable;
  readonly offset: number;
  /** How many calls were left out between this one and the next. */
  readonly skipped: number;
  readonly next: Trace | undefined;
}

export const enum TypeBit {
  Number = 1 << 0,
  String = 1 << 1,
  Boolean = 1 << 2,
  Function = 1 << 3,
  Object = 1 << 4,
  Array = 1 << 5,
  RegExp = 1 << 6,
  UserObject = 1 << 7,
  Null = 1 << 8,
  Undefined = 1 << 9,
  BigInt = 1 << 10,
  Symbol = 1 << 11,
}

/** What the jsi dialect's `Object.freeze` has forbidden on an object. */
export const enum Freeze {
  Adding = 1,
  Modifying = 2,
  ReadingMissing = 4,
}

export type HostFunction = (a?: Value, b?: Value, c?: Value, d?: Value) => Value;

/** What the realm asks of the host. Each goes through `callHost`. */
export interface Host {
  /** Runs a host function, and turns whatever it throws into a script value. */
  cross(run: HostFunction, a: Value, b: Value, c: Value, d: Value): Value;
  /** Builds the code's tree, or its hot one if it has a cold one. */
  build(code: Runnable): void;
  sourceOf(code: Runnable): string;
  formatTrace(trace: Trace | undefined, limit: number): string;
  /** Throws, or gives the value of a global that has only now been defined. */
  missingGlobal(name: string): Value;
  evalGlobal(source: string): Value;
  makeFunction(prefix: string, parameters: string, body: string): Value;
  /** Throws, or returns a function to call instead. */
  notCallable(site: CallSite, callee: Value, self: Value): Value;
  wrongCount(code: Runnable, count: number): void;
  /** The jsi dialect's version of a standard function. */
  overlayFunction(index: number): Value;
  threw(value: Value): void;
}
