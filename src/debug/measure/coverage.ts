// Counts how often each place runs.
import type { Code } from '../../engine/code';
import type { CallObserver, Instrumentation, Place } from '../../engine/instrumentation';
import { perInterp, type Interp } from '../../interp/interp';
import { isFile, isSys, outlinesOf, type LocalRoutine, type LocalScript } from '../outline';

interface Counter {
  count: number;
}

export interface RoutineCoverage {
  readonly routine: LocalRoutine;
  readonly calls: number;
  /** How often each line with code ran, in line order. */
  readonly lines: ReadonlyMap<number, number>;
}

class Coverage implements Instrumentation {
  private readonly places = new Map<LocalScript, Map<number, Counter>>();
  private readonly calls = new Map<LocalRoutine, Counter>();

  constructor(private readonly interp: Interp) {
    interp.engine.instrument(this);
  }

  /** Every routine of every file that has run. */
  get results(): RoutineCoverage[] {
    return [...this.places.keys()].flatMap(({ routines }) => routines.map((routine) => this.of(routine)));
  }

  of(routine: LocalRoutine): RoutineCoverage {
    const counters = this.places.get(routine.script);
    const lines = new Map<number, number>();
    for (const [offset, line] of [...routine.places].sort(([a], [b]) => a - b)) {
      lines.set(line, Math.max(lines.get(line) ?? 0, counters?.get(offset)?.count ?? 0));
    }
    return { routine, calls: this.calls.get(routine)?.count ?? 0, lines };
  }

  statement({ code, offset, kind }: Place): (() => void) | undefined {
    const routine = kind === 'turn' ? undefined : this.routineOf(code);
    if (!routine) return undefined;
    const counter = counterIn(this.places.get(routine.script)!, offset);
    return () => counter.count++;
  }

  call(code: Code): CallObserver | undefined {
    const routine = this.routineOf(code);
    if (!routine) return undefined;
    const counter = counterIn(this.calls, routine);
    return { began: (resumed) => resumed || counter.count++, ended() {} };
  }

  private routineOf(code: Code): LocalRoutine | undefined {
    const routine = isFile(code.file) && !isSys(code.file) ? outlinesOf(this.interp).routineOf(code) : undefined;
    if (routine && !this.places.has(routine.script)) this.places.set(routine.script, new Map());
    return routine;
  }
}

function counterIn<Key>(counters: Map<Key, Counter>, key: Key): Counter {
  return counters.get(key) ?? counters.set(key, { count: 0 }).get(key)!;
}

/** Starts to count at the first call. */
export const coverageOf = perInterp((interp) => new Coverage(interp));

export const functionName = ({ name }: { name: string }): string => name || '<anonymous>';

const hitsOf = ({ lines }: RoutineCoverage): number => [...lines.values()].filter((count) => count > 0).length;

/** The share of the functions' lines that ran, such as `75.0`. A function without code counts as one line. */
export function percentCovered(functions: readonly RoutineCoverage[]): string {
  let [hits, all] = [0, 0];
  for (const each of functions) {
    hits += each.lines.size > 0 ? hitsOf(each) : Math.min(each.calls, 1);
    all += each.lines.size || 1;
  }
  return (all === 0 ? 100 : (100 * hits) / all).toFixed(1);
}

export function functionsOf({ results }: Coverage): RoutineCoverage[] {
  return results.filter(({ routine }) => routine.kind === 'function');
}

/** Such as `10-13,18`. Lines without code do not end a range. */
function missedRanges({ lines }: RoutineCoverage): string {
  const ranges: number[][] = [];
  let open = false;
  for (const [line, count] of lines) {
    if (count === 0 && open) ranges.at(-1)![1] = line;
    else if (count === 0) ranges.push([line]);
    open = count === 0;
  }
  return ranges.map((range) => range.join('-')).join(',');
}

/** A line for each function that did not run in full. */
export function coverageReport(coverage: Coverage): string {
  const lineFor = (each: RoutineCoverage): string => {
    const { routine, calls, lines } = each;
    const head = `COVERAGE: func=${functionName(routine)}  file=${routine.script.path}:${routine.line}`;
    if (calls === 0) return `${head}  cover=0%\n`;
    const hits = hitsOf(each);
    return hits === lines.size
      ? ''
      : `${head}  cover=${percentCovered([each])}%  hits=${hits},  all=${lines.size},  misses=${missedRanges(each)}\n`;
  };
  return functionsOf(coverage).map(lineFor).join('');
}
