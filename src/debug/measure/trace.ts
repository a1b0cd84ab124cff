// Prints calls as they happen, as the traceCall option says.
import { basename } from 'node:path';
import type { Code } from '../../engine/code';
import type { CallFrame } from '../../engine/inspection';
import type { CallObserver, Ending, Instrumentation } from '../../engine/instrumentation';
import type { BoundCommand } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import type { TRACE_FLAGS } from '../../interp/options';
import { isSys, outlinesOf } from '../outline';
import { preview } from '../preview';
import { commandName, isConstructor, watchCommands } from './commands';
import { functionName } from './coverage';

const USUAL_WIDTH = 60;
const UNTRUNCATED_WIDTH = 1_000_000;
const DEEPEST_INDENT = 100;

interface TracedCall {
  readonly name: string;
  /** `file:line` of the call. */
  readonly place: string;
}

export class Tracer implements Instrumentation {
  /** The calls in progress. One that is not shown is undefined, and still makes a level. */
  private readonly open: (TracedCall | undefined)[] = [];

  constructor(private readonly interp: Interp) {
    interp.engine.instrument(this);
    watchCommands(interp, (bound, args, run) => this.traceCommand(bound, args, run));
  }

  call(code: Code): CallObserver | undefined {
    const routine = isSys(code.file) ? undefined : outlinesOf(this.interp).routineOf(code);
    if (routine?.kind !== 'function') return undefined;
    const began = (): void => {
      const frame = this.interp.caller!;
      const { caller } = frame;
      const isShown = this.has('funcs') || (this.has('new') && (code.kind.endsWith('Constructor') || isAtNew(caller)));
      // What a timer, a promise or Sys calls has no call in the user's source, so its own place stands in.
      const place = caller && !isSys(caller.file) ? this.placeOf(caller) : this.placeOf({ code, line: routine.line });
      this.enter(isShown ? { name: functionName(routine), place } : undefined, frame.arguments);
    };
    return { began, ended: (ending, value) => this.leave(ending, value) };
  }

  private has(flag: (typeof TRACE_FLAGS)[number]): boolean {
    return this.interp.options.traceCall.includes(flag);
  }

  private placeOf({ code, line }: Pick<CallFrame, 'code' | 'line'>): string {
    const path = outlinesOf(this.interp).routineOf(code)?.script.path ?? code.file.name;
    return `${this.has('full') ? path : basename(path)}:${line}`;
  }

  private traceCommand(bound: BoundCommand, args: readonly unknown[], run: () => unknown): unknown {
    const { caller } = this.interp;
    if (!caller || isSys(caller.file) || !(this.has('cmds') || (this.has('new') && isConstructor(bound)))) return run();
    const level = this.open.length;
    const leave = (ending: Ending, value: unknown): unknown => {
      this.open.length = level + 1;
      this.leave(ending, value);
      return value;
    };
    this.enter({ name: this.has('noparent') ? bound.name : commandName(bound), place: this.placeOf(caller) }, args);
    try {
      return leave('returned', run());
    } catch (error) {
      throw leave('threw', error);
    }
  }

  private enter(call: TracedCall | undefined, args: readonly unknown[]): void {
    this.open.push(call);
    if (call) this.print(call, `> ${call.name}(${this.has('args') ? this.show(args) : ''})`, '');
  }

  private leave(ending: Ending, value: unknown): void {
    const call = this.open.at(-1);
    if (call && this.has('return')) {
      this.print(call, `< ${call.name}()`, ` <-- ${ending === 'returned' ? '' : `${ending} `}${this.show(value)}`);
    }
    this.open.pop();
  }

  private show(value: unknown): string {
    return preview(this.interp, value, this.has('notrunc') ? UNTRUNCATED_WIDTH : USUAL_WIDTH).replaceAll('\n', '\\n');
  }

  private print({ place }: TracedCall, event: string, result: string): void {
    const level = this.open.length;
    const text = `${'  '.repeat(Math.min(level - 1, DEEPEST_INDENT))}#${level}: ${event}`;
    this.interp.stdio.writeError(`${this.has('before') ? `${place} ${text}` : `${text} in ${place}`}${result}\n`);
  }
}

/** A plain function's frame does not record `new.target`, but the caller's place in its source tells. */
function isAtNew(caller: CallFrame | undefined): boolean {
  return caller !== undefined && /^new\b/.test(caller.file.text.slice(caller.offset, caller.offset + 'new '.length));
}
