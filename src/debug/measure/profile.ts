// Times each function and command.
import type { Code } from '../../engine/code';
import type { CallObserver, Instrumentation } from '../../engine/instrumentation';
import type { BoundCommand } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import { isFile, isSys, outlinesOf, type LocalRoutine } from '../outline';
import { commandName, watchCommands } from './commands';
import { coverageOf, functionName, functionsOf, percentCovered } from './coverage';

/** Times are in milliseconds. */
interface Tally {
  calls: number;
  self: number;
  all: number;
  /** Calls in progress. Only the outermost adds to `all`, so that recursion does not count twice. */
  active: number;
  since: number;
}

const seconds = (milliseconds: number): string => (milliseconds / 1000).toFixed(6);
const sum = (tallies: Iterable<Tally>, field: 'self' | 'calls'): number =>
  [...tallies].reduce((total, each) => total + each[field], 0);

function tallyIn<Key>(tallies: Map<Key, Tally>, key: Key): Tally {
  return tallies.get(key) ?? tallies.set(key, { calls: 0, self: 0, all: 0, active: 0, since: 0 }).get(key)!;
}

function figures({ self, all, calls }: Tally): string {
  const counted = `#calls=${String(calls).padEnd(8)}`;
  return `self=${seconds(self)}  all=${seconds(all)}  ${counted}  self/call=${seconds(self / calls)}  all/call=${seconds(all / calls)}`;
}

export class Profiler implements Instrumentation {
  private readonly functions = new Map<LocalRoutine, Tally>();
  private readonly commands = new Map<string, Tally>();
  private readonly running: Tally[] = [];
  private readonly started = performance.now();
  private lastSwitch = this.started;

  constructor(private readonly interp: Interp) {
    coverageOf(interp);
    interp.engine.instrument(this);
    watchCommands(interp, (bound, _, run) => this.timeCommand(bound, run));
  }

  call(code: Code): CallObserver | undefined {
    const routine = isSys(code.file) ? undefined : outlinesOf(this.interp).routineOf(code);
    if (routine?.kind !== 'function') return undefined;
    const tally = tallyIn(this.functions, routine);
    return { began: (resumed) => this.enter(tally, resumed), ended: () => this.leave(tally) };
  }

  /** The totals, then a line for each function and command, by its own time. */
  report(): string {
    // `exit()` ends calls without their leaving.
    while (this.running.length > 0) this.leave(this.running[0]);
    const coverage = coverageOf(this.interp);
    const describe = (routine: LocalRoutine): string => {
      const cover = isFile(routine.script) ? `cover=${percentCovered([coverage.of(routine)]).padStart(5)}%  ` : '';
      return `${cover}func=${functionName(routine)} file=${routine.script.path}:${routine.line}`;
    };
    const rows = [
      ...Array.from(this.functions, ([routine, tally]) => ({ tally, subject: describe(routine) })),
      ...Array.from(this.commands, ([name, tally]) => ({ tally, subject: `cmd=${name}` })),
    ].filter(({ tally }) => tally.calls > 0).sort((a, b) => b.tally.self - a.tally.self);
    const totals = [
      `time=${seconds(performance.now() - this.started)}`,
      `func=${seconds(sum(this.functions.values(), 'self'))}`,
      `cmd=${seconds(sum(this.commands.values(), 'self'))}`,
      `#funcs=${sum(this.functions.values(), 'calls')}`,
      `#cmds=${sum(this.commands.values(), 'calls')}`,
      `cover=${percentCovered(functionsOf(coverage))}%`,
    ];
    return `PROFILE: TOTAL: ${totals.join(', ')}\n${rows.map(({ tally, subject }) => `PROFILE:  ${figures(tally)}  ${subject}\n`).join('')}`;
  }

  private timeCommand(bound: BoundCommand, run: () => unknown): unknown {
    const tally = tallyIn(this.commands, commandName(bound));
    this.enter(tally, false);
    try {
      return run();
    } finally {
      this.leave(tally);
    }
  }

  /** Charges the time since the last call or return to what was running. */
  private charge(): number {
    const now = performance.now();
    if (this.running.length > 0) this.running.at(-1)!.self += now - this.lastSwitch;
    return (this.lastSwitch = now);
  }

  private enter(tally: Tally, resumed: boolean): void {
    const now = this.charge();
    if (!resumed) tally.calls++;
    if (tally.active++ === 0) tally.since = now;
    this.running.push(tally);
  }

  /** Also ends the calls inside it that were cut short. */
  private leave(tally: Tally): void {
    const now = this.charge();
    for (const ended of this.running.splice(this.running.lastIndexOf(tally))) {
      if (--ended.active === 0) ended.all += now - ended.since;
    }
  }
}
