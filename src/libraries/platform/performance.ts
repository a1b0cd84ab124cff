// The clock, with the marks and measures of User Timing.
import type { platformHost } from '../../builtins/web-apis/platform';
import { DOMException, EventTarget } from '../events';
import { hostFunctions } from '../shared/host';
import { INTERNAL, finishInterface, isObject, refuseScripts, requireArguments } from '../shared/interfaces';
import { structuredClone } from './structured-clone';

const host = hostFunctions<typeof platformHost>();

interface Entry {
  readonly name: string;
  readonly entryType: 'mark' | 'measure';
  readonly startTime: number;
  readonly duration: number;
  readonly detail: unknown;
}

/** A time, or the name of a mark. */
type Moment = number | string;

interface Span {
  start?: Moment;
  end?: Moment;
  duration?: number;
  detail?: unknown;
}

export class Performance extends EventTarget {
  #entries: Entry[] = [];

  constructor(key: unknown = undefined) {
    refuseScripts(key);
    super();
  }

  get timeOrigin(): number {
    return host.timeOrigin();
  }

  now(): number {
    return host.now();
  }

  mark(name: string, { startTime = host.now(), detail }: { startTime?: number; detail?: unknown } = {}): Entry {
    requireArguments(arguments.length, 1, 'performance.mark');
    return this.#add('mark', name, Number(startTime), 0, detail);
  }

  measure(name: string, from: Moment | Span | undefined = undefined, to: Moment | undefined = undefined): Entry {
    requireArguments(arguments.length, 1, 'performance.measure');
    const span: Span = isObject(from) ? from : { start: from, end: to };
    const { duration, detail } = span;
    const [start, end] = [span.start, span.end].map((moment) => this.#timeOf(moment));
    const endTime = end ?? (start === undefined || duration === undefined ? host.now() : start + duration);
    const startTime = start ?? (duration === undefined ? 0 : endTime - duration);
    return this.#add('measure', name, startTime, endTime - startTime, detail);
  }

  getEntries(): Entry[] {
    return this.#entries.toSorted((a, b) => a.startTime - b.startTime);
  }

  getEntriesByType(type: string): Entry[] {
    return this.getEntries().filter(({ entryType }) => entryType === type);
  }

  getEntriesByName(name: string, type: string | undefined = undefined): Entry[] {
    return (type ? this.getEntriesByType(type) : this.getEntries()).filter((entry) => entry.name === name);
  }

  clearMarks(name: string | undefined = undefined): void {
    this.#clear('mark', name);
  }

  clearMeasures(name: string | undefined = undefined): void {
    this.#clear('measure', name);
  }

  toJSON(): object {
    return { timeOrigin: host.timeOrigin() };
  }

  #add(
    entryType: Entry['entryType'],
    name: string,
    startTime: number,
    duration: number,
    detail: unknown = null,
  ): Entry {
    const entry = Object.freeze({ name: `${name}`, entryType, startTime, duration, detail: structuredClone(detail) });
    this.#entries.push(entry);
    return entry;
  }

  #clear(type: Entry['entryType'], name: string | undefined): void {
    const stays = (entry: Entry): boolean => entry.entryType !== type || (name !== undefined && entry.name !== name);
    this.#entries = this.#entries.filter(stays);
  }

  #timeOf(moment: Moment | undefined): number | undefined {
    if (typeof moment !== 'string') return moment;
    const mark = this.#entries.findLast(({ name, entryType }) => entryType === 'mark' && name === moment);
    if (!mark) throw new DOMException(`there is no mark named "${moment}"`, 'SyntaxError');
    return mark.startTime;
  }

  static {
    finishInterface('Performance', this, ['timeOrigin']);
  }
}

export const performance = new Performance(INTERNAL);
