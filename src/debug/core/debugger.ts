// The debugger's core: it decides where one interpreter stops, and hands each stop to a front end.
import type { Code } from '../../engine/code';
import type { Frame } from '../../engine/frame';
import type { CallFrame, ScopeView } from '../../engine/inspection';
import type { CallObserver, Ending, Instrumentation, Place } from '../../engine/instrumentation';
import type { Interp } from '../../interp/interp';
import { waitWatchers } from '../../io/event-queue';
import { canonicalPath, isSys, outlinesOf, pointAt, type LocalRoutine, type Point, type Script } from '../outline';
import { Breakpoints, type Breakpoint, type Hit } from './breakpoints';
import { globalScope } from './scopes';

export type Resumption = 'continue' | 'step' | 'next' | 'finish';
export type StopReason = 'entry' | 'step' | 'breakpoint' | 'debugger' | 'pause' | 'exception';

export interface StoppedFrame {
  readonly call: CallFrame;
  readonly routine: LocalRoutine;
  readonly offset: number;
}

export interface Stop {
  readonly reason: StopReason;
  /** Innermost first, without those of Sys. */
  readonly frames: readonly StoppedFrame[];
  readonly hit?: Hit;
  /** What was thrown, if that is the reason. */
  readonly exception?: unknown;
}

export interface FrontEnd {
  /** A script is about to run. `bound` are the breakpoints that were waiting for it. */
  loaded(script: Script, bound: readonly Breakpoint[]): void;
  /** Returns when the script is to go on. What it throws is thrown in the script. */
  stopped(stop: Stop): Resumption;
  /** Called every few milliseconds while the script runs, and when something arrives while it waits for events. */
  poll(): void;
}

/**
 * Where a step ends: in the call `within`, or anywhere if there is none. With `leaves`, only once that call is over.
 */
interface Step {
  readonly reason: 'entry' | 'step';
  readonly within?: Frame;
  readonly leaves?: boolean;
  /** It passes over the imports of a main module, which run before it. */
  readonly seeksMain?: boolean;
}

const POLL_MS = 20;
/** Lets a front end evaluate at a stack overflow. */
const SPARE_DEPTH = 100;

export class Debugger implements Instrumentation {
  /** While this is false the script runs as if nothing watched it. */
  enabled = true;
  private step: Step | undefined;
  private mainPath: string | undefined;
  private pausing = false;
  /** A front end is at work, and what it evaluates must not stop. */
  private busy = false;
  private nextPoll = 0;
  /** What a front end has thrown into the script. It does not count as the script's exception. */
  private injected: { value: unknown } | undefined;
  private readonly hidden = new WeakSet<Script>();

  constructor(
    readonly interp: Interp,
    private readonly frontEnd: FrontEnd,
    readonly breakpoints = new Breakpoints(),
  ) {
    interp.engine.instrument(this);
    waitWatchers.add(this.poll);
    interp.disposers.push(() => this.detach());
  }

  detach(): void {
    this.enabled = false;
    waitWatchers.delete(this.poll);
  }

  /** Stops at the main script's first point. */
  stopOnEntry(): void {
    this.step = { reason: 'entry', seeksMain: true };
  }

  stopAtNextPoint(): void {
    this.step = { reason: 'entry' };
  }

  /** Stops as soon as possible, even within a line. */
  pause(): void {
    this.pausing = true;
  }

  /** Takes back a pause or a step. */
  carryOn(): void {
    this.pausing = false;
    this.step = undefined;
  }

  /** The scopes of a frame, innermost first; the last is the global one. */
  scopesOf({ call }: StoppedFrame): ScopeView[] {
    return [...call.scopes(), globalScope(this.interp, call.file.dialect)];
  }

  /** Evaluates for a front end, and leaves any exception in flight as it was. What fails is thrown as a ScriptError. */
  protect<T>(evaluate: () => T): T {
    const { engine, options } = this.interp;
    const { state } = engine.runtime;
    const { thrown, thrownAt } = state;
    engine.maxDepth = options.maxDepth + SPARE_DEPTH;
    try {
      return this.quietly(() => this.interp.protect(evaluate));
    } finally {
      Object.assign(state, { thrown, thrownAt });
      engine.maxDepth = options.maxDepth;
    }
  }

  /** For `stopped`: throws a value in the script, which then stops where it is caught. */
  raise(value: unknown): never {
    this.injected = { value };
    this.step = { reason: 'step' };
    throw value;
  }

  readonly poll = (): void => {
    if (this.busy) return;
    this.quietly(() => this.frontEnd.poll());
    this.nextPoll = Date.now() + POLL_MS;
  };

  statement({ code, offset, kind }: Place): (() => void) | undefined {
    const routine = this.routineOf(code);
    if (!routine || routine.places.size === 0) return undefined;
    const point = kind === 'turn' ? undefined : pointAt(routine, offset);
    return () => this.reach(point?.offset === offset ? point : undefined, kind === 'debugger');
  }

  call(code: Code): CallObserver | undefined {
    const routine = this.routineOf(code);
    return routine && {
      began: () => routine.places.size === 0 && this.reach(routine.points[0], false),
      ended: (ending) => this.leave(ending),
    };
  }

  threw(exception: unknown): void {
    const { injected, breakpoints: { exceptions } } = this;
    if (!this.enabled || this.busy) return;
    this.injected = undefined;
    if (exceptions === 'none' || (injected && Object.is(injected.value, exception))) return;
    if (exceptions === 'all' || !this.isCaught()) this.stop({ reason: 'exception', exception });
  }

  private quietly<T>(run: () => T): T {
    const { busy } = this;
    this.busy = true;
    try {
      return run();
    } finally {
      this.busy = busy;
    }
  }

  /** Undefined for code that users do not see: Sys, and what a front end evaluates. */
  private routineOf(code: Code): LocalRoutine | undefined {
    if (isSys(code.file)) return undefined;
    const routine = outlinesOf(this.interp).routineOf(code);
    if (!routine || this.breakpoints.scripts.has(routine.script)) return routine;
    const { script } = routine;
    if (this.busy && code.file.isEvaluated) this.hidden.add(script);
    if (this.hidden.has(script)) return undefined;
    this.quietly(() => this.frontEnd.loaded(script, this.breakpoints.addScript(script)));
    return routine;
  }

  private reach(point: Point | undefined, isDebuggerStatement: boolean): void {
    if (!this.enabled || this.busy) return;
    if (Date.now() >= this.nextPoll) this.poll();
    const hit = point && this.breakpoints.hit(point, this.holds);
    if (hit) this.stop({ reason: 'breakpoint', hit }, point);
    else if (isDebuggerStatement) this.stop({ reason: 'debugger' }, point);
    else if (this.pausing) this.stop({ reason: 'pause' }, point);
    else if (point && this.step && this.endsAt(point, this.step)) this.stop({ reason: this.step.reason }, point);
  }

  private readonly holds = (condition: string): boolean =>
    Boolean(this.protect(() => this.interp.caller!.evaluate(condition)));

  /** A main module is loaded before its imports run. If it has nowhere to stop, any point will do. */
  private isBeforeMain({ routine }: Point): boolean {
    const { scriptFile } = this.interp.options;
    if (!scriptFile) return false;
    this.mainPath ??= canonicalPath(this.interp, scriptFile);
    const main = [...this.breakpoints.scripts.keys()].find(({ path }) => path === this.mainPath);
    const top = main?.routines[0] as LocalRoutine | undefined;
    return top !== undefined && routine !== top && top.places.size > 0;
  }

  private endsAt(point: Point, { within, leaves, seeksMain }: Step): boolean {
    if (seeksMain) return !this.isBeforeMain(point);
    return !within || (!leaves && within === this.interp.caller!.frame);
  }

  /** A step goes on in the caller when its call ends or yields. It waits out an `await`. */
  private leave(ending: Ending): void {
    if (!this.step?.within || ending === 'awaited' || this.step.within !== this.interp.caller!.frame) return;
    this.step = { reason: 'step', within: this.frames()[1]?.call.frame };
  }

  private frames(): StoppedFrame[] {
    const frames: StoppedFrame[] = [];
    for (let call = this.interp.caller; call; call = call.caller) {
      const routine = this.routineOf(call.code);
      if (routine) frames.push({ call, routine, offset: call.offset });
    }
    return frames;
  }

  private isCaught(): boolean {
    for (let call = this.interp.caller; call; call = call.caller) {
      const { code, offset } = call;
      if (
        outlinesOf(this.interp)
          .routineOf(code)
          ?.guarded.some(({ start, end }) => start <= offset && offset < end)
      ) {
        return true;
      }
    }
    return false;
  }

  private stop(cause: Omit<Stop, 'frames'>, point?: Point): void {
    const frames = this.frames();
    if (frames.length === 0) return;
    if (point) frames[0] = { ...frames[0], offset: point.offset };
    this.carryOn();
    const how = this.quietly(() => this.frontEnd.stopped({ ...cause, frames }));
    if (how !== 'continue') {
      this.step = {
        reason: 'step',
        within: how === 'step' ? undefined : frames[0].call.frame,
        leaves: how === 'finish',
      };
    }
  }
}
