// Stops running code from outside, which V8 can do even in a native call or a wait.
import { Script, createContext, type Context } from 'node:vm';
import { Abort } from '../engine/embedder';

export class Interrupted extends Abort {}

export interface Interruptions {
  /** In milliseconds; 0 is no limit. */
  readonly timeout?: number;
  readonly onCtrlC?: boolean;
}

let launcher: { script: Script; context: Context } | undefined;

/** Throws Interrupted. No `finally` inside `run` runs then, so `interp.protect` belongs outside this. */
export function interruptibly<T>(run: () => T, { timeout = 0, onCtrlC = false }: Interruptions): T {
  const { script, context } = (launcher ??= { script: new Script('run()'), context: createContext() });
  let outcome!: () => T;
  context.run = (): void => {
    try {
      const value = run();
      outcome = () => value;
    } catch (error) {
      outcome = () => {
        throw error;
      };
    }
  };
  try {
    script.runInContext(context, { timeout: timeout || undefined, breakOnSigint: onCtrlC });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw new Interrupted(`timed out after ${timeout} ms`);
    throw code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED' ? new Interrupted('interrupted') : error;
  } finally {
    context.run = undefined;
  }
  return outcome();
}
