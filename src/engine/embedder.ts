// What the engine needs from the layers above it.
import type { Code } from './code';
import type { Value } from './frame';
import type { ModuleFinder } from './modules/loading';
import type { Factories } from './nodes';

export type Runtime = typeof import('./runtime');

/** A fresh realm with the engine's bundle loaded. */
export interface Realm {
  readonly runtime: Runtime;
  readonly factories: Factories;
  /** Compiles the engine's own text, never a script's, as a function of the realm. */
  compile(body: string, parameters: string[]): (...args: unknown[]) => unknown;
}

/** A call whose callee turned out not to be a function. */
export interface FailedCall {
  /** The callee as written. */
  readonly text: string;
  /** Its last name, if it has one. */
  readonly name: string | undefined;
  readonly isGlobal: boolean;
  readonly isMethod: boolean;
  readonly constructs: boolean;
}

/** The parts of the jsi dialect that depend on an interpreter's options and builtins. */
export interface DialectRules {
  /** Property names under which jsi code may find one of the dialect's own methods. */
  readonly overlayNames: ReadonlySet<string>;
  /** Builtins whose arguments are not evaluated while they are switched off. */
  readonly mutableNames: ReadonlySet<string>;
  overlayFunction(index: number): Value;
  /** Throws, or gives a function to call instead. */
  notCallable(call: FailedCall, self: Value): Value;
  /** These two throw, warn or do nothing. An `index` of -1 is the return value. */
  wrongCount(code: Code, count: number): void;
  typeMismatch(code: Code, index: number, value: Value): void;
  /** `delete name` is dropping this value. */
  deleted(value: Value): void;
}

export interface Embedder extends ModuleFinder {
  readonly rules: DialectRules;
  /** Throws if scripts may not evaluate text. */
  vetEval(): void;
  /** Standard code has read a global that is not declared. Unless this defines it, that is a ReferenceError. */
  missingGlobal?(name: string): void;
}

/** Thrown by host code to end the running script. Nothing in the script can catch it. */
export class Abort extends Error {
  /** For whoever ran the script. Unless the options give one, it is the reason. */
  declare readonly value: unknown;

  constructor(reason?: unknown, options: ErrorOptions & { readonly value?: unknown } = {}) {
    super(
      Object(reason) === reason && !(reason instanceof Error) ? 'stopped by the host' : reason?.toString(),
      options,
    );
    Object.defineProperty(this, 'value', {
      value: 'value' in options ? options.value : reason,
      writable: true,
      configurable: true,
    });
  }
}
