// The host's object behind a Debugger: a target, with the script's callbacks as its listener.
import { Breakpoints, type Breakpoint } from '../../debug/core/breakpoints';
import type { Resumption } from '../../debug/core/debugger';
import type { Target, TargetListener, TargetStop } from '../../debug/core/target';
import type { Script } from '../../debug/outline';
import type { ScriptFunction } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import type { OptionTable, Options } from '../../interp/option-tables';
import { makeTarget, targetOptions } from './targets';

export const sessionOptions = {
  ...targetOptions,
  onLoad: { type: 'function', help: 'Called with {script, file} before each file or evaluated text runs.' },
  onOutput: {
    type: 'function',
    help: 'Called with (text, isError) for what the script writes, which is also printed.',
  },
  onPoll: { type: 'function', help: 'Called every few milliseconds while the script runs.' },
  onStop: {
    type: 'function',
    help: "Called with {reason, frames, breakpoints, message} at each stop. It returns 'continue', 'step', 'next' or 'finish'.",
  },
  stopOnEntry: { type: 'boolean', default: true, help: 'Stop before the first statement.' },
} as const satisfies OptionTable;

const RESUMPTIONS: readonly unknown[] = ['continue', 'step', 'next', 'finish'] satisfies Resumption[];

export function describeBreakpoint({
  id,
  location,
  points,
  condition = '',
  temporary = false,
  enabled,
  hits,
}: Breakpoint): object {
  const places = points.map(({ routine, line }) => ({ file: routine.script.path, line }));
  return { id, ...location, places, condition, temporary, enabled, hits };
}

export class Session implements TargetListener {
  readonly breakpoints = new Breakpoints();
  readonly target: Target;
  private isRunning = false;
  /** What a callback threw. It ends the run, and must not reach the script that is being debugged. */
  private failure: { error: unknown } | undefined;

  constructor(
    private readonly interp: Interp,
    readonly options: Options<typeof sessionOptions>,
  ) {
    this.target = makeTarget(interp, options, this.breakpoints);
    if (options.connect) this.breakpoints.exceptions = 'all';
  }

  run(): number {
    if (this.isRunning) throw new Error('the script is running already');
    this.isRunning = true;
    this.failure = undefined;
    try {
      const status = this.target.run(this, this.options.stopOnEntry);
      if (this.failure) throw (this.failure as { error: unknown }).error;
      return status;
    } finally {
      this.isRunning = false;
    }
  }

  loaded(script: Script): void {
    this.call(this.options.onLoad, { script: this.breakpoints.scripts.get(script), file: script.path });
  }

  stopped(stop: TargetStop): Resumption {
    const how = this.call(this.options.onStop, stop) ?? 'continue';
    if (RESUMPTIONS.includes(how)) return how as Resumption;
    this.fail(new TypeError(`onStop must return one of ${RESUMPTIONS.join(', ')}`));
    return 'continue';
  }

  poll(): void {
    this.interp.stdio.flush();
    this.call(this.options.onPoll);
  }

  output(text: string, isError: boolean): void {
    this.interp.stdio[isError ? 'writeError' : 'write'](text);
    this.call(this.options.onOutput, text, isError);
  }

  private call(callback: ScriptFunction | undefined, ...args: unknown[]): unknown {
    try {
      return callback && !this.failure ? this.interp.call(callback, args) : undefined;
    } catch (error) {
      return this.fail(error);
    }
  }

  private fail(error: unknown): void {
    this.failure ??= { error };
    this.target.interrupt('quit');
  }
}
