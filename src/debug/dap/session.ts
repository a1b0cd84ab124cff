// The Debug Adapter Protocol. The script runs on this same thread, so requests are read at each stop and poll.
import {
  BreakpointEvent, DebugSession, Event, InitializedEvent, OutputEvent, Response, TerminatedEvent,
} from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { existsSync } from 'node:fs';
import { basename, isAbsolute } from 'node:path';
import { PassThrough } from 'node:stream';
import { Abort } from '../../engine/embedder';
import type { Stdio } from '../../io/stdio';
import { Breakpoints } from '../core/breakpoints';
import type { Resumption } from '../core/debugger';
import {
  scriptNumbered, type FrameSummary, type Target, type TargetListener, type TargetStop, type Variable,
} from '../core/target';
import type { Transport } from '../transport/transport';
import { EditorBreakpoints } from './breakpoints';
import { CAPABILITIES } from './capabilities';

/** Makes the target that a `launch` or `attach` request describes, or throws. */
export type TargetMaker = (
  request: 'launch' | 'attach',
  settings: Record<string, unknown>,
  breakpoints: Breakpoints,
) => Target;

const THREAD = { id: 1, name: 'main' };
const REQUEST_FAILED = 1;

const toVariable = ({ name, value, type, reference }: Variable): DebugProtocol.Variable => ({
  name,
  value,
  type,
  variablesReference: reference,
});

export class EditorSession extends DebugSession implements TargetListener {
  private readonly bytes = new PassThrough();
  private readonly breakpoints = new Breakpoints();
  private readonly lines = {
    toEditor: (line: number) => this.convertDebuggerLineToClient(line),
    fromEditor: (line: number) => this.convertClientLineToDebugger(line),
  };
  private readonly editorBreakpoints = new EditorBreakpoints(this.breakpoints, this.lines);
  private target: Target | undefined;
  private stopOnEntry = false;
  private ignoresStops = false;
  private isConfigured = false;
  private isOver = false;
  private current: TargetStop | undefined;
  private resumption: Resumption | undefined;
  /** Requests wait here, so that the one after a step is answered only when the step has begun. */
  private readonly requests: DebugProtocol.Request[] = [];

  constructor(
    private readonly input: Pick<Transport, 'receive'>,
    stdio: Stdio,
    private readonly makeTarget: TargetMaker,
  ) {
    super(true);
    this.on('error', ({ body }: { body: unknown }) => stdio.writeError(`error: ${String(body)}\n`));
    const write = (text: string): void => {
      stdio.write(text);
      stdio.flush();
    };
    this.start(this.bytes, { write, on() {} } as unknown as NodeJS.WritableStream);
  }

  /** Returns when the editor disconnects. */
  serve(): void {
    this.answerUntil(() => this.target !== undefined && this.isConfigured);
    if (this.isOver) return;
    try {
      this.sendEvent(new Event('exited', { exitCode: this.target!.run(this, this.stopOnEntry) }));
    } catch (error) {
      this.output(`error: ${(error as Error).message}\n`, true);
    }
    this.sendEvent(new TerminatedEvent());
    this.answerUntil(() => false);
  }

  loaded: TargetListener['loaded'] = (_, bound) => {
    for (const breakpoint of bound) {
      this.sendEvent(new BreakpointEvent('changed', this.editorBreakpoints.describe(breakpoint)));
    }
  };

  output(text: string, isError: boolean): void {
    this.sendEvent(new OutputEvent(text, isError ? 'stderr' : 'stdout'));
  }

  poll(): void {
    while (this.answerNext(0));
  }

  stopped(stop: TargetStop): Resumption {
    if (this.ignoresStops) return 'continue';
    const { reason, breakpoints, message } = stop;
    this.current = stop;
    this.resumption = undefined;
    const body = {
      reason: reason === 'debugger' ? 'breakpoint' : reason,
      threadId: THREAD.id,
      allThreadsStopped: true,
      hitBreakpointIds: breakpoints,
    };
    this.sendEvent(new Event('stopped', { ...body, text: message || undefined }));
    this.answerUntil(() => this.resumption !== undefined);
    this.current = undefined;
    return this.resumption ?? 'continue';
  }

  /** The library would end the process on a malformed message. */
  override shutdown(): void {}

  protected override dispatchRequest(request: DebugProtocol.Request): void {
    this.requests.push(request);
  }

  private answerUntil(isDone: () => boolean): void {
    while (!this.isOver && !isDone()) this.answerNext(Infinity);
  }

  private answerNext(timeoutMs: number): boolean {
    while (this.requests.length === 0) {
      const received = this.input.receive(timeoutMs);
      if (received === 'closed') this.end();
      if (typeof received === 'string') return false;
      this.bytes.emit('data', Buffer.from(received));
    }
    this.answer(this.requests.shift()!);
    return true;
  }

  private answer(request: DebugProtocol.Request): void {
    const response: DebugProtocol.Response = new Response(request);
    // The library notes how the editor counts lines, and calls `initializeRequest`.
    if (request.command === 'initialize') {
      return super.dispatchRequest({ ...request, arguments: { pathFormat: 'path', ...request.arguments } });
    }
    try {
      if (!Object.hasOwn(this.handlers, request.command)) {
        throw new Error(`the request "${request.command}" is not supported`);
      }
      response.body = this.handlers[request.command]((request.arguments ?? {}) as never) ?? undefined;
      this.sendResponse(response);
    } catch (error) {
      const showUser = request.command === 'launch' || request.command === 'attach';
      this.sendErrorResponse(response, {
        id: REQUEST_FAILED,
        format: '{_cause}',
        variables: { _cause: (error as Error).message },
        showUser,
      });
      // An evaluation has called `exit`.
      if (error instanceof Abort) throw error;
    }
  }

  protected override initializeRequest(response: DebugProtocol.InitializeResponse): void {
    this.sendResponse({ ...response, body: CAPABILITIES });
    this.sendEvent(new InitializedEvent());
  }

  private readonly handlers: Readonly<Record<string, (args: never) => object | void>> = {
    launch: (settings: Record<string, unknown>) => this.prepare('launch', settings),
    attach: (settings: Record<string, unknown>) => this.prepare('attach', settings),
    configurationDone: () => void (this.isConfigured = true),
    disconnect: () => this.end(),
    terminate: () => this.interrupt('quit'),
    restart: () => this.interrupt('restart'),
    setBreakpoints: (args: DebugProtocol.SetBreakpointsArguments) => ({
      breakpoints: this.editorBreakpoints.setLines(args),
    }),
    setFunctionBreakpoints: (args: DebugProtocol.SetFunctionBreakpointsArguments) => ({
      breakpoints: this.editorBreakpoints.setFunctions(args),
    }),
    setExceptionBreakpoints: ({ filters }: DebugProtocol.SetExceptionBreakpointsArguments) => {
      this.breakpoints.exceptions = filters.includes('all')
        ? 'all'
        : filters.includes('uncaught')
          ? 'uncaught'
          : 'none';
    },
    threads: () => ({ threads: [THREAD] }),
    continue: () => this.resume('continue'),
    next: () => this.resume('next'),
    stepIn: () => this.resume('step'),
    stepOut: () => this.resume('finish'),
    pause: () => void (this.current ?? this.running.pause()),
    stackTrace: ({ startFrame = 0, levels }: DebugProtocol.StackTraceArguments) => {
      const { frames } = this.halt;
      const shown = frames.slice(startFrame, levels ? startFrame + levels : undefined);
      return {
        totalFrames: frames.length,
        stackFrames: shown.map((frame, index) => this.toFrame(frame, startFrame + index)),
      };
    },
    scopes: ({ frameId }: DebugProtocol.ScopesArguments) => ({
      scopes: this.running
        .scopes(frameId - 1)
        .map(({ name, reference }) => ({ name, variablesReference: reference, expensive: false })),
    }),
    variables: ({ variablesReference }: DebugProtocol.VariablesArguments) => ({
      variables: this.running.variables(variablesReference).map(toVariable),
    }),
    setVariable: ({ variablesReference, name, value }: DebugProtocol.SetVariableArguments) =>
      toVariable(this.running.assign(variablesReference, name, value)),
    evaluate: ({ expression, frameId = 1 }: DebugProtocol.EvaluateArguments) => {
      const { value, type, reference } = this.running.evaluate(expression, frameId - 1);
      return { result: value, type, variablesReference: reference };
    },
    exceptionInfo: () => ({
      exceptionId: 'exception',
      description: this.halt.message,
      breakMode: this.breakpoints.exceptions === 'all' ? 'always' : 'unhandled',
    }),
    source: ({ source, sourceReference }: DebugProtocol.SourceArguments) => ({
      content: scriptNumbered(this.breakpoints, source?.sourceReference ?? sourceReference).text,
    }),
  };

  private get running(): Target {
    if (!this.target) throw new Error('no script has been launched');
    return this.target;
  }

  private get halt(): TargetStop {
    if (!this.current) throw new Error('the script is not stopped');
    return this.current;
  }

  private prepare(request: 'launch' | 'attach', settings: Record<string, unknown>): void {
    if (this.target) throw new Error('a script has been launched already');
    this.target = this.makeTarget(request, settings, this.breakpoints);
    this.stopOnEntry = settings.stopOnEntry === true;
    this.ignoresStops = settings.noDebug === true;
  }

  private resume(how: Resumption): object {
    if (this.halt) this.resumption = how;
    return { allThreadsContinued: true };
  }

  private interrupt(how: 'quit' | 'restart'): void {
    this.running.interrupt(how);
    this.resumption = 'continue';
  }

  private end(): void {
    this.isOver = true;
    this.target?.interrupt('quit');
  }

  private toFrame({ name, file, script, line, column }: FrameSummary, index: number): DebugProtocol.StackFrame {
    // The editor asks us for the text of what is not a file here.
    const source =
      isAbsolute(file) && existsSync(file)
        ? { name: basename(file), path: file }
        : { name: file, sourceReference: script };
    return {
      id: index + 1,
      name: name || '(top level)',
      source,
      line: this.lines.toEditor(line),
      column: this.convertDebuggerColumnToClient(column),
    };
  }
}
