// The breakpoints of a session, and the points that they stand at. One that has none yet is pending.
import { basename } from 'node:path';
import { Abort } from '../../engine/embedder';
import type { Point, Script } from '../outline';

export type Location =
  { readonly file: string; readonly line: number } | { readonly name: string } | { readonly point: Point };

export const EXCEPTION_MODES = ['all', 'uncaught', 'none'] as const;
export type ExceptionMode = (typeof EXCEPTION_MODES)[number];

export interface BreakpointOptions {
  /** An expression. The breakpoint stops only where it is true. */
  readonly condition?: string;
  /** It is deleted when it stops. */
  readonly temporary?: boolean;
}

export interface Breakpoint extends BreakpointOptions {
  readonly id: number;
  readonly location: Location;
  readonly points: Point[];
  enabled: boolean;
  hits: number;
}

/** The breakpoints that stop at a point. `problem` tells of a condition that failed, which stops too. */
export interface Hit {
  readonly ids: number[];
  problem?: string;
}

/** A file can be named by any end of its path. */
export function isNamed({ name, path }: Script, file: string): boolean {
  return name === file || path === file || path.endsWith(`/${file.replace(/^\.\//, '')}`);
}

function pointsIn(script: Script, location: Location): Point[] {
  if ('point' in location) return location.point.routine.script === script ? [location.point] : [];
  if ('name' in location) {
    return script.routines.filter(({ name }) => name === location.name).map(({ points }) => points[0]);
  }
  if (!isNamed(script, location.file)) return [];
  // A line without code stands for the next that has some. Where functions share a line, the outermost wins.
  const after = script.routines.flatMap(({ points }) => points.find(({ line }) => line >= location.line) ?? []);
  return after.sort((a, b) => a.line - b.line).slice(0, 1);
}

export class Breakpoints {
  /** Which exceptions stop the script. */
  exceptions: ExceptionMode = 'uncaught';
  /** Those loaded so far, oldest first, each with its number. */
  readonly scripts = new Map<Script, number>();
  private readonly byId = new Map<number, Breakpoint>();
  private readonly byPoint = new Map<Point, Set<Breakpoint>>();
  private lastId = 0;

  get all(): Breakpoint[] {
    return [...this.byId.values()];
  }

  get(id: number): Breakpoint {
    const breakpoint = this.byId.get(id);
    if (!breakpoint) throw new Error(`there is no breakpoint #${id}`);
    return breakpoint;
  }

  add(location: Location, options: BreakpointOptions = {}): Breakpoint {
    const scripts = [...this.scripts.keys()];
    const points = scripts.flatMap((script) => pointsIn(script, location));
    if ('file' in location && points.length === 0 && scripts.some((script) => isNamed(script, location.file))) {
      throw new Error(`${basename(location.file)} has no code at or after line ${location.line}`);
    }
    const breakpoint: Breakpoint = { ...options, id: ++this.lastId, location, points: [], enabled: true, hits: 0 };
    this.byId.set(breakpoint.id, breakpoint);
    this.bind(breakpoint, points);
    return breakpoint;
  }

  remove(breakpoint: Breakpoint): void {
    this.byId.delete(breakpoint.id);
    for (const point of breakpoint.points) this.byPoint.get(point)?.delete(breakpoint);
  }

  /** Gives the breakpoints that were pending and now are not. */
  addScript(script: Script): Breakpoint[] {
    this.scripts.set(script, this.scripts.size + 1);
    return this.all.filter((breakpoint) => {
      const wasPending = breakpoint.points.length === 0;
      this.bind(breakpoint, pointsIn(script, breakpoint.location));
      return wasPending && breakpoint.points.length > 0;
    });
  }

  /** Makes every breakpoint pending again, for a new run. */
  forgetScripts(): void {
    this.scripts.clear();
    this.byPoint.clear();
    for (const { points } of this.all) points.length = 0;
  }

  /** Counts a visit to a point. `holds` evaluates a condition, and may throw. */
  hit(point: Point, holds: (condition: string) => boolean): Hit | undefined {
    const candidates = this.byPoint.get(point);
    if (!candidates) return undefined;
    const hit: Hit = { ids: [] };
    for (const breakpoint of candidates) {
      const { condition, enabled, id, temporary } = breakpoint;
      try {
        if (!enabled || (condition && !holds(condition))) continue;
      } catch (error) {
        if (error instanceof Abort) throw error;
        hit.problem = `the condition of breakpoint #${id} failed: ${(error as Error).message}`;
      }
      breakpoint.hits++;
      hit.ids.push(id);
      if (temporary) this.remove(breakpoint);
    }
    return hit.ids.length > 0 ? hit : undefined;
  }

  private bind(breakpoint: Breakpoint, points: readonly Point[]): void {
    for (const point of points) {
      breakpoint.points.push(point);
      this.byPoint.set(point, (this.byPoint.get(point) ?? new Set<Breakpoint>()).add(breakpoint));
    }
  }
}
