// Adds up the coverage of many interpreters, and writes it as an lcov tracefile.
import type { Interp } from '../../interp/interp';
import { isInNodeModules } from '../../syntax/dialect';
import { coverageOf, functionName, type RoutineCoverage } from './coverage';

interface FunctionTotal {
  readonly name: string;
  readonly line: number;
  readonly calls: number;
}

interface FileTotal {
  /** By line and column. */
  readonly functions: Map<string, FunctionTotal>;
  readonly lines: Map<number, number>;
}

function record(path: string, total: FileTotal): string {
  const lines = [...total.lines].sort(([a], [b]) => a - b);
  // Readers tell functions apart by name alone.
  const uses = new Map<string, number>();
  const functions = [...total.functions.values()].map(({ name, line, calls }) => {
    const use = (uses.get(name) ?? 0) + 1;
    uses.set(name, use);
    return { name: (use > 1 ? `${name}#${use}` : name).replace(/[,\s]/g, '_'), line, calls };
  });
  return [
    'TN:',
    `SF:${path}`,
    ...functions.map(({ line, name }) => `FN:${line},${name}`),
    ...functions.map(({ calls, name }) => `FNDA:${calls},${name}`),
    `FNF:${functions.length}`,
    `FNH:${functions.filter(({ calls }) => calls > 0).length}`,
    ...lines.map(([line, count]) => `DA:${line},${count}`),
    `LF:${lines.length}`,
    `LH:${lines.filter(([, count]) => count > 0).length}`,
    'end_of_record\n',
  ].join('\n');
}

const isOwn = ({ routine }: RoutineCoverage): boolean => !isInNodeModules(routine.script.path);

export class CoverageTotal {
  private readonly files = new Map<string, FileTotal>();

  /** Call it before the interpreter runs anything. Its counts are added when it is disposed. */
  watch(interp: Interp): void {
    const coverage = coverageOf(interp);
    interp.disposers.push(() => this.add(coverage.results.filter(isOwn)));
  }

  lcov(): string {
    return [...this.files.keys()].sort().map((path) => record(path, this.files.get(path)!)).join('');
  }

  private add(results: readonly RoutineCoverage[]): void {
    const before = new Map<FileTotal, ReadonlyMap<number, number>>();
    for (const { routine, calls, lines } of results) {
      const { script: { path }, line, column, kind } = routine;
      const total = this.files.get(path) ?? this.files.set(path, { functions: new Map(), lines: new Map() }).get(path)!;
      const earlier = before.get(total) ?? before.set(total, new Map(total.lines)).get(total)!;
      // A line that several functions share has run as often as in the one that ran it most.
      for (const [number, count] of lines) {
        total.lines.set(number, Math.max(total.lines.get(number) ?? 0, (earlier.get(number) ?? 0) + count));
      }
      if (kind !== 'function') continue;
      const key = `${line}:${column}`;
      total.functions.set(key, {
        name: functionName(routine),
        line,
        calls: calls + (total.functions.get(key)?.calls ?? 0),
      });
    }
  }
}
