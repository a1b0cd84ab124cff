// An editor sets all the breakpoints of a file, or all those on functions, at once.
import type { DebugProtocol } from '@vscode/debugprotocol';
import { existsSync, realpathSync } from 'node:fs';
import type { Breakpoint, Breakpoints, Location } from '../core/breakpoints';

/** Editors may count lines from 0. */
export interface LineCounting {
  toEditor(line: number): number;
  fromEditor(line: number): number;
}

type Wish = Pick<DebugProtocol.SourceBreakpoint, 'condition' | 'hitCondition' | 'logMessage'> & { location: Location };

const FUNCTIONS = Symbol('functions');

export class EditorBreakpoints {
  private readonly groups = new Map<string | symbol, Breakpoint[]>();

  constructor(
    private readonly breakpoints: Breakpoints,
    private readonly lines: LineCounting,
  ) {}

  setLines({ source, breakpoints = [] }: DebugProtocol.SetBreakpointsArguments): DebugProtocol.Breakpoint[] {
    const path = source.path ?? source.name ?? '';
    const file = existsSync(path) ? realpathSync(path) : path;
    return this.replace(
      file,
      breakpoints.map((each) => ({ ...each, location: { file, line: this.lines.fromEditor(each.line) } })),
    );
  }

  setFunctions({ breakpoints }: DebugProtocol.SetFunctionBreakpointsArguments): DebugProtocol.Breakpoint[] {
    return this.replace(FUNCTIONS, breakpoints.map((each) => ({ ...each, location: { name: each.name } })));
  }

  describe({ id, points: [point] }: Breakpoint): DebugProtocol.Breakpoint {
    return point
      ? { id, verified: true, line: this.lines.toEditor(point.line) }
      : { id, verified: false, reason: 'pending', message: 'Not loaded yet' };
  }

  private replace(group: string | symbol, wishes: readonly Wish[]): DebugProtocol.Breakpoint[] {
    for (const earlier of this.groups.get(group) ?? []) this.breakpoints.remove(earlier);
    const added: Breakpoint[] = [];
    this.groups.set(group, added);
    return wishes.map(({ location, condition, hitCondition, logMessage }) => {
      try {
        if (hitCondition || logMessage) {
          throw new Error(`${logMessage ? 'logMessage' : 'hitCondition'} is not supported`);
        }
        added.push(this.breakpoints.add(location, { condition }));
        return this.describe(added.at(-1)!);
      } catch (error) {
        return { verified: false, reason: 'failed', message: (error as Error).message };
      }
    });
  }
}
