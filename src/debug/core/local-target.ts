// Debugs a script in an interpreter of its own, on this thread.
import { namesIn } from '../../syntax/bound-names';
import { Abort } from '../../engine/embedder';
import type { Interp } from '../../interp/interp';
import { Exit, ScriptError } from '../../interp/script-error';
import type { Stdio } from '../../io/stdio';
import { previewBare } from '../preview';
import type { Breakpoints } from './breakpoints';
import { Debugger, type Resumption, type Stop } from './debugger';
import { Inspector } from './inspector';
import { summarize, type Interruption, type Target, type TargetListener, type Variable } from './target';

/** A script that can be run any number of times. */
export interface Program {
  create(stdio: Stdio): Interp;
  run(interp: Interp): void;
}

const MESSAGE_WIDTH = 1000;

class Interrupted extends Abort {}

export class LocalTarget implements Target {
  private core: Debugger | undefined;
  private current: Inspector | undefined;
  private interruption: Interruption | undefined;

  /** The script reads from `input`. What it writes goes to the listener. */
  constructor(
    private readonly program: Program,
    private readonly input: Pick<Stdio, 'readLine' | 'flush'>,
    readonly breakpoints: Breakpoints,
  ) {}

  run(listener: TargetListener, stopOnEntry: boolean): number {
    let status: number;
    do {
      this.interruption = undefined;
      status = this.runOnce(listener, stopOnEntry);
    } while (this.interruption === 'restart');
    return status;
  }

  pause(): void {
    this.core?.pause();
  }

  interrupt(how: Interruption): void {
    this.interruption = how;
  }

  scopes(frame: number): Variable[] {
    return this.inspector.scopes(frame);
  }

  variables(reference: number): Variable[] {
    return this.inspector.variables(reference);
  }

  evaluate(source: string, frame: number): Variable {
    return this.inspector.evaluate(source, frame);
  }

  assign(reference: number, name: string, source: string): Variable {
    return this.inspector.assign(reference, name, source);
  }

  private get inspector(): Inspector {
    if (!this.current) throw new Error('the script is not stopped');
    return this.current;
  }

  private runOnce(listener: TargetListener, stopOnEntry: boolean): number {
    const { input, breakpoints, program } = this;
    // A script flushes before it blocks, and no poll would come until it is through.
    const flush = (): void => {
      input.flush();
      this.core?.poll();
    };
    const interp = program.create({
      write: (text) => listener.output(text, false),
      writeError: (text) => listener.output(text, true),
      flush,
      readLine: () => (flush(), input.readLine()),
    });
    breakpoints.forgetScripts();
    const core: Debugger = (this.core = new Debugger(interp, {
      loaded: (script, bound) => listener.loaded(script, bound),
      stopped: (stop) => this.heeding(this.stopped(core, stop, listener)),
      poll: () => this.heeding(listener.poll()),
    }, breakpoints));
    if (stopOnEntry) core.stopOnEntry();
    const status = statusOf(interp, () => program.run(interp));
    core.detach();
    this.core = undefined;
    const closingStatus = statusOf(interp, () => interp.dispose());
    return status || closingStatus;
  }

  private heeding<T>(result: T): T {
    if (this.interruption) throw new Interrupted();
    return result;
  }

  private stopped(core: Debugger, stop: Stop, listener: TargetListener): Resumption {
    const { reason, hit, exception } = stop;
    const frames = stop.frames.map(({ call, routine, offset }) => {
      const { line, column } = routine.script.file.position(offset);
      const parameters = call.code.fn?.params.flatMap(namesIn) ?? [];
      return { ...summarize(this.breakpoints, routine, line, column), parameters };
    });
    const message = reason === 'exception' ? previewBare(core.interp, exception, MESSAGE_WIDTH) : (hit?.problem ?? '');
    this.current = new Inspector(core, stop);
    try {
      return listener.stopped({ reason, frames, breakpoints: hit?.ids ?? [], message });
    } finally {
      this.current = undefined;
    }
  }
}

/** Reports what `run` throws as a plain run would, and gives the exit code. */
function statusOf(interp: Interp, run: () => void): number {
  try {
    interp.protect(run);
    return 0;
  } catch (error) {
    if (error instanceof Exit) return error.status;
    if (error instanceof Interrupted) return 0;
    interp.stdio.writeError(error instanceof ScriptError ? error.report() : `error: ${(error as Error).message}\n`);
    return 1;
  }
}
