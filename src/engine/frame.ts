// The contract between the two halves of the engine: the builder, which runs in the host, and the nodes and their
// runtime, which run inside each script's realm.

/** Whatever a script can hold. Nodes apply JavaScript's own operators to it, so it has to be `any`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Value = any;

/**
 * One activation of a function or script: a header, then parameters, variables and temporaries.
 * No closure keeps a function's frame. The variables of a scope that a closure can name are in a record instead,
 * `[parent, ...variables]`, which is made on entering the scope. Top-level code has its frame as its outermost record.
 */
export type Frame = Value[];

/** An executable node. An expression returns its value; a statement returns undefined or the signal of a jump. */
export type Node = (f: Frame) => Value;

/**
 * A child node, or the Address of a variable or of a common constant. Most of a tree is such leaves, and reading one in
 * place is far cheaper than a call.
 */
export type Operand = Node | number;

/**
 * An address is a slot, plus a Hop for each record on the way to it. The first of those is in the frame's slot Via,
 * and the others are parents. A negative address is the complement of an index in COMMON_VALUES.
 */
export const enum Address {
  HopShift = 16,
  Hop = 1 << HopShift,
  SlotMask = Hop - 1,
  MostHops = 63,
  ViaShift = 22,
  LastVia = 255,
}

export const COMMON_VALUES: readonly Value[] = [undefined, null, true, false, 0, 1, 2, 3, 4, 5, 6, 7, 8, -1, ''];

/**
 * What to do with the result of a child statement. A positive one is a slot to store it in, which spares cold code a
 * node.
 */
export const enum Use {
  /** It is a signal, or undefined. */
  Signal = -1,
  Ignore = 0,
}

/** What a `break` or `continue` gives to its target. In a fused node it is a label. */
export interface Signal {
  readonly label: string;
}

/** A statement, as its parent sees it. */
export interface Child {
  readonly node: Operand;
  readonly at: number;
  readonly use: Use;
  /** The signals with which it can end early. */
  readonly exits: readonly Signal[];
}

/**
 * Standard code leaves it to V8 to find that a callee is no function. V8's message quotes the variable that held the
 * callee, which always has this name, so the error can be recognised and given the script's own words.
 */
export const UNCHECKED_CALLEE = '$callee';

export const enum Slot {
  /** The innermost record in which this function can name a variable. */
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
  /** Set only while it is suspended. */
  Request = 8,
}

export const enum Limit {
  /** How many arguments can be passed one to a slot. */
  DirectArguments = 6,
  MappedArguments = 10,
  /** The slots of the commonest size of frame. */
  SmallFrame = 8,
  // The most children that a shared node takes. A fused one takes any number.
  CallArguments = DirectArguments,
  HelperArguments = 5,
  Items = CallArguments,
  Steps = CallArguments,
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
  parent: Frame | undefined,
  callee: Value,
  self: Value,
  a?: Value,
  b?: Value,
  c?: Value,
  d?: Value,
  e?: Value,
  g?: Value,
) => Value;

/** The way into a function's code, which its function objects hold. */
export interface Entry {
  readonly code: Runnable;
  /** Runs the body. For a generator or async function, binds the parameters and returns the frame. */
  enter: Enter;
}

/** What the realm needs to know of a function's code. All closures of one function share it. */
export interface Runnable {
  readonly isFused: boolean;
  readonly isResumable: boolean;
  /** Runs left before it is built, for the first time or as a fused node. */
  budget: number;
  /** Its tree is out of date if this is not the state's. */
  readonly edition: number;
  /** The number of slots in a frame, and how many of them are filled with arguments. */
  readonly size: number;
  readonly passed: number;
  /** The walked body: its source offset and its node, which gives the result or VOID. */
  readonly at: number;
  readonly tree: Node;
  /** What to copy for a very large frame. */
  blank: Frame | undefined;
  /** Runs a generator or async function from where it stopped. */
  readonly resume: Node;
  /** A plain `function` outside strict mode, the only kind that has a `caller`. */
  readonly isSloppyFunction: boolean;
  /** Whether its closures keep the variables of some function's call. */
  readonly keepsData: boolean;
  /** The argument counts that a call from jsi code may have. */
  readonly minArguments: number;
  readonly maxArguments: number;
}

/** What stands on the stack for a call of a fused function that has no frame. There is one for each depth. */
export interface BareCall {
  code: Runnable | undefined;
  at: number;
}

/** How a walked loop hands over to its fused form. */
export interface LoopTier {
  /** Turns left before `warm` is asked. */
  budget: number;
  fused: Node | undefined;
  readonly warm: HostFunction;
}

/** A call in the source whose callee is vetted. */
export interface CallSite {
  /** The last function found to suit this call, unless holding on to that could keep a script's data alive. */
  admitted: Value;
  /** Whether the dialect checks the number of arguments. */
  readonly counts: boolean;
  readonly hasFixedCount: boolean;
}

/** One call of an async function. It is emptied when that ends. */
export interface Task {
  readonly code: Runnable;
  frame: Frame | undefined;
  /** The one that was running when this began. */
  caller: Task | undefined;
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
  /** The call is not on the stack, but suspended at an `await`. */
  readonly awaits: boolean;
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
  /** Builds the code's tree, or fuses it if it has one. */
  build(code: Runnable): void;
  sourceOf(code: Runnable): string;
  formatTrace(trace: Trace | undefined, limit: number): string;
  /** Throws, or gives the value of a global that has only now been defined. */
  missingGlobal(name: string): Value;
  evalGlobal(source: string): Value;
  makeFunction(prefix: string, parameters: string, body: string): Value;
  /** Throws, or returns a function to call instead. */
  notCallable(site: CallSite, callee: Value, self: Value): Value;
  /** The source text of the callee of an unchecked call. */
  calleeAt(code: Runnable, offset: number): string;
  /** The `caller` or `arguments` of a sloppy function. */
  activation(fn: Value, property: string): Value;
  wrongCount(code: Runnable, count: number): void;
  /** The jsi dialect's version of a standard function. */
  overlayFunction(index: number): Value;
  threw(value: Value): void;
}
