// What the terminal, the page and editors debug: a script in this process or behind the remote protocol. All is plain
// data.
import type { Routine, Script } from '../outline';
import type { Breakpoint, Breakpoints } from './breakpoints';
import type { Resumption, StopReason } from './debugger';
import type { OutputListener } from './output';

export interface FrameSummary {
  /** Empty for top-level code. */
  readonly name: string;
  /** The `path` of its script. */
  readonly file: string;
  /** Which of the loaded scripts it is in, counting from 1. Evaluated texts share one path. */
  readonly script: number;
  readonly line: number;
  readonly column: number;
  /** Their names. The remote protocol does not tell them. */
  readonly parameters?: readonly string[];
}

export interface TargetStop {
  readonly reason: StopReason;
  /** Innermost first. */
  readonly frames: readonly FrameSummary[];
  readonly breakpoints: readonly number[];
  /** The exception, or why a condition failed. Otherwise empty. */
  readonly message: string;
}

export interface Variable {
  readonly name: string;
  readonly value: string;
  readonly type: string;
  /** Gives its members to `variables` until the script goes on; 0 if it has none. */
  readonly reference: number;
}

export interface TargetListener {
  /** `bound` are the breakpoints that were waiting for the script. */
  loaded(script: Script, bound: readonly Breakpoint[]): void;
  stopped(stop: TargetStop): Resumption;
  /** Called now and then while the script runs or waits. */
  poll(): void;
  output: OutputListener;
}

export type Interruption = 'quit' | 'restart';

export interface Target {
  readonly breakpoints: Breakpoints;
  /** Runs the script to its end, and gives its exit code. */
  run(listener: TargetListener, stopOnEntry: boolean): number;
  pause(): void;
  /** Takes effect when the listener returns. */
  interrupt(how: Interruption): void;

  // These work only while the script is stopped. What fails is thrown as an Error. `frame` 0 is the innermost.
  scopes(frame: number): Variable[];
  variables(reference: number): Variable[];
  evaluate(source: string, frame: number): Variable;
  /** Sets a member that `variables` gave to the value of an expression. */
  assign(reference: number, name: string, source: string): Variable;
}

export function summarize({ scripts }: Breakpoints, routine: Routine, line: number, column: number): FrameSummary {
  const { script, name } = routine;
  return {
    name: routine === script.routines[0] ? '' : name || '<anonymous>',
    file: script.path,
    script: scripts.get(script)!,
    line,
    column,
  };
}

export function scriptNumbered({ scripts }: Breakpoints, number: number): Script {
  const script = [...scripts.keys()][number - 1];
  if (!script) throw new Error(`there is no script numbered ${number}`);
  return script;
}

export function frameAt<T>(frames: readonly T[] | undefined, index: number): T {
  if (!frames) throw new Error('the script is not stopped');
  if (!(index in frames)) throw new Error(`there is no frame ${index}`);
  return frames[index];
}

export const scopeVariable = (kind: string, reference: number): Variable => ({
  name: kind[0].toUpperCase() + kind.slice(1),
  value: '',
  type: 'scope',
  reference,
});
