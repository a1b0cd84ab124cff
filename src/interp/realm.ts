// Each interpreter has a V8 context of its own, with the engine's nodes and runtime loaded into it.
import { Script, compileFunction, constants, createContext, type Context } from 'node:vm';
import { readAsset } from '../assets';
import type { Realm, Runtime } from '../engine/embedder';
import type { Factories } from '../engine/nodes';

let bundle: Script | undefined;
let nothing: Script | undefined;

export class ContextRealm implements Realm {
  readonly context: Context = createContext(constants.DONT_CONTEXTIFY, {
    microtaskMode: 'afterEvaluate',
    codeGeneration: { strings: false, wasm: false },
  });
  readonly runtime: Runtime;
  readonly factories: Factories;

  constructor() {
    bundle ??= new Script(readAsset('realm.js').toString(), { filename: 'jsish:realm' });
    ({ runtime: this.runtime, factories: this.factories } = bundle.runInContext(this.context));
  }

  compile(body: string, parameters: string[]): (...args: unknown[]) => unknown {
    return compileFunction(body, parameters, { parsingContext: this.context, filename: 'jsish:node' }) as (...args: unknown[]) => unknown;
  }

  /** Node runs a context's promise jobs after each script, unless it is in one of those jobs already. */
  runJobs(): void {
    (nothing ??= new Script('')).runInContext(this.context);
  }
}
