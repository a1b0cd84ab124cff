// A sub-interpreter's end of the link with its parent, on whichever thread it runs.
import { Interp, type InterpSetup } from '../../interp/interp';
import { Interrupted } from '../../interp/interruption';
import { LimitExceeded } from '../../interp/limits';
import { isHostObject } from '../../interp/realm';
import { Exit, ScriptError } from '../../interp/script-error';
import { exported, failed, imported, outcomeOf, resultOf, type Callback, type Outcome, type Request } from './messages';
import { perform } from './operations';

export interface ChildSetup extends InterpSetup {
  /** The options that are functions of the parent. */
  readonly callbacks: readonly string[];
}

export const optionCallback = (option: string): string => `option ${option}`;

export class Child {
  readonly interp: Interp;

  constructor(setup: ChildSetup, private readonly askParent: (callback: Callback, wait: boolean) => Outcome) {
    this.interp = new Interp(setup);
    // The script can read its options, so it gets no stand-in for a function that only we should call.
    const callable = setup.callbacks.filter((name) => name !== 'onExit' && name !== 'busyCallback');
    Object.assign(this.interp.options, this.standIns(callable));
    if (setup.callbacks.includes('busyCallback')) this.reportBusy();
  }

  serve({ operation, args, callbacks = [], queuesCalls }: Request): Outcome {
    const { interp } = this;
    const isOutermost = !interp.isRunning;
    return this.attempt(() => {
      const given = args.map((each) => imported(interp, each));
      if (operation === 'conf' && callbacks.length > 0) {
        given[0] = { ...(given[0] as object), ...this.standIns(callbacks) };
      } else if (operation === 'define') given.push(...callbacks.map((name) => this.standIn(name, !queuesCalls)));
      else if (operation === 'source') interp.rights.admitScript(given[0] as string);
      const value = perform(interp, operation, given);
      if (operation === 'eval' || operation === 'source') interp.options.retValue = value;
      if (isOutermost) interp.runJobs();
      return value;
    });
  }

  /** The child's exit and its limits end only the child. */
  attempt(run: () => unknown): Outcome {
    try {
      return outcomeOf(this.interp, run);
    } catch (error) {
      // Only the end of the stack can throw an object of some realm here, and the parent's script must not get it.
      if (!isHostObject(error)) return failed('Maximum call stack size exceeded');
      if (error === this.interp.parent?.engine.runtime.state.abort) throw error;
      if (error instanceof Exit) return { exitStatus: error.status };
      if (error instanceof LimitExceeded || error instanceof Interrupted || error instanceof ScriptError) {
        return failed(error.message);
      }
      throw error;
    }
  }

  private standIn(name: string, wait = true): unknown {
    const { interp } = this;
    const run = (_: unknown, args: unknown[]): unknown =>
      resultOf(interp, this.askParent({ name, args: exported(interp, args) as unknown[] }, wait));
    return interp.engine.runtime.bridgedFunction(name.replace(/^\w+ (.*\.)?/, ''), run, false);
  }

  private standIns(options: readonly string[]): object {
    return Object.fromEntries(options.map((option) => [option, this.standIn(optionCallback(option))]));
  }

  private reportBusy(): void {
    const { options, steps } = this.interp;
    steps.every(options.busyInterval || 1, () => {
      const { failure } = this.askParent({ name: optionCallback('busyCallback'), args: [steps.count] }, false);
      if (failure) throw new LimitExceeded(failure.message);
    });
  }
}
