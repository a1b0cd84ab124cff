// Each interpreter has a V8 context of its own, with the engine's nodes and runtime loaded into it.
import { types } from 'node:util';
import { Script, compileFunction, constants, createContext, type Context } from 'node:vm';
import { compileAsset } from '../assets/code-cache';
import type { Realm, Runtime } from '../engine/embedder';
import type { Factories } from '../engine/nodes';
import { mayHaveLazyIntrinsics, settleIntrinsics } from './lazy-intrinsics';

let bundle: Script | undefined;
let nothing: Script | undefined;

/** Looks along a prototype chain, but not past a Proxy, whose trap is a script's code. */
export function findInChain<T>(value: unknown, pick: (object: object) => T | undefined): T | undefined {
  for (
    let object = value;
    Object(object) === object && !types.isProxy(object);
    object = Object.getPrototypeOf(object)
  ) {
    const found = pick(object as object);
    if (found !== undefined) return found;
  }
  return undefined;
}

export function isHostObject(value: unknown): boolean {
  return findInChain(value, (object) => object === Object.prototype || undefined) ?? false;
}

/** Well-known symbols are the same in every realm. */
const NEWER_SYMBOLS = { dispose: Symbol('Symbol.dispose'), asyncDispose: Symbol('Symbol.asyncDispose') };

function supplySymbols({ Symbol: own }: Context): void {
  for (const [name, value] of Object.entries(NEWER_SYMBOLS)) if (!own[name]) Object.defineProperty(own, name, { value });
}

export class ContextRealm implements Realm {
  readonly context: Context = createContext(constants.DONT_CONTEXTIFY, {
    microtaskMode: 'afterEvaluate',
    codeGeneration: { strings: false, wasm: false },
  });
  readonly runtime: Runtime;
  readonly factories: Factories;

  constructor(isSafe: boolean) {
    bundle ??= compileAsset('realm.js', 'jsish:realm');
    try {
      supplySymbols(this.context);
      if (isSafe || mayHaveLazyIntrinsics) settleIntrinsics(this.context);
      ({ runtime: this.runtime, factories: this.factories } = bundle.runInContext(this.context));
      if (isSafe) this.runtime.hardenRealm();
    } catch (error) {
      // If the stack runs out here, the error would hand the creator's script a realm that is only half made.
      throw new RangeError((error as Error).message);
    }
  }

  compile(body: string, parameters: string[]): (...args: unknown[]) => unknown {
    return compileFunction(body, parameters, { parsingContext: this.context, filename: 'jsish:node' }) as (
      ...args: unknown[]
    ) => unknown;
  }

  /** Node runs a context's promise jobs after each script, unless it is in one of those jobs already. */
  runJobs(): void {
    (nothing ??= new Script('')).runInContext(this.context);
  }
}
