// The console of standard code, which formats as Node's does.
import { Console } from 'node:console';
import { formatEntries, traceEntries } from '../../engine/traces';
import type { Command, Commands } from '../../interp/declarations';
import { perInterp, type Interp } from '../../interp/interp';
import { formattedValues, inspected } from '../inspecting';
import { write, type Stream } from '../system/logging';

export type StandardMethod = 'log' | 'warn' | 'error' | 'assert' | 'table' | 'group' | 'groupEnd';

const consoleOf = perInterp((interp) => {
  const sink = (stream: Stream): NodeJS.WritableStream =>
    ({ write: (text: string) => write(interp, stream, text) }) as unknown as NodeJS.WritableStream;
  // A custom inspector would be handed host objects.
  return new Console({
    stdout: sink('out'),
    stderr: sink('error'),
    ignoreErrors: false,
    colorMode: false,
    inspectOptions: { customInspect: false },
  });
});

const counts = perInterp(() => new Map<string, number>());
const timers = perInterp(() => new Map<string, number>());

export function showStandard(interp: Interp, method: StandardMethod, values: readonly unknown[]): void {
  const shown = values.map((value) => interp.objects.find(value)?.name ?? value);
  const isFormatted = shown.length > 0 && method !== 'table' && method !== 'assert';
  Reflect.apply(consoleOf(interp)[method], undefined, isFormatted ? [formattedValues(interp, shown)] : shown);
}

const delegated = (method: StandardMethod, signature: string, help: string): Command => ({
  signature, help, run: ({ interp }, ...values: unknown[]) => showStandard(interp, method, values),
});

const labelled = (help: string, run: (interp: Interp, label: string) => unknown): Command => ({
  signature: '(label=void):void',
  help,
  run: ({ interp }, label: unknown = 'default') => void run(interp, interp.print(label)),
});

function showTime(interp: Interp, label: string): void {
  const started = timers(interp).get(label);
  if (started === undefined) interp.warn(`console.time() has not been called for "${label}"`);
  else showStandard(interp, 'log', [`${label}: ${(performance.now() - started).toFixed(3)}ms`]);
}

/** The methods that Jsi's console lacks. They are the same in both dialects. */
export const standardCommands = {
  table: delegated('table', '(data, columns:array=void):void', 'Print rows as a table.'),
  group: {
    ...delegated('group', '(...):void', 'Print a heading, and indent what standard code logs next.'),
    aliases: ['groupCollapsed'],
  },
  groupEnd: delegated('groupEnd', '():void', 'End the indentation of console.group.'),
  dir: {
    signature: '(val, settings:object=void):void',
    help: 'Print a value, to the depth in settings.depth.',
    run({ interp }, value: unknown, { depth = 2 }: { depth?: unknown } = {}) {
      consoleOf(interp).log(
        inspected(interp, value, { depth: typeof depth === 'number' ? depth : null, customInspect: false }),
      );
    },
  },
  trace: {
    signature: '(...):void',
    help: 'Print a message and the call stack to standard error.',
    run({ interp }, ...values: unknown[]) {
      showStandard(interp, 'error', [values.length > 0 ? 'Trace:' : 'Trace', ...values]);
      write(interp, 'error', `${formatEntries(traceEntries(interp.engine.runtime.captureTrace())).slice(1)}\n`);
    },
  },
  count: labelled('Print how often this label has been counted.', (interp, label) => {
    const count = (counts(interp).get(label) ?? 0) + 1;
    counts(interp).set(label, count);
    showStandard(interp, 'log', [`${label}: ${count}`]);
  }),
  countReset: labelled('Start the count of a label again.', (interp, label) => counts(interp).delete(label)),
  time: labelled('Start a timer.', (interp, label) => timers(interp).set(label, performance.now())),
  timeLog: labelled("Print a timer's time so far.", showTime),
  timeEnd: labelled("Print a timer's time and forget it.", (interp, label) => {
    showTime(interp, label);
    timers(interp).delete(label);
  }),
} satisfies Commands;
