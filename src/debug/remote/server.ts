// The remote debugger: serves one client for one interpreter. Its public methods are also the embedding API's.
import { Abort } from '../../engine/embedder';
import type { Interp } from '../../interp/interp';
import { Exit, ScriptError } from '../../interp/script-error';
import { decodeSource } from '../../syntax/encoding-detection';
import type { Breakpoint } from '../core/breakpoints';
import { Debugger, type Resumption, type Stop } from '../core/debugger';
import { copyOutput } from '../core/output';
import { pointAt, type Point, type Script } from '../outline';
import { previewBare } from '../preview';
import { ProtocolError, type Transport } from '../transport/transport';
import {
  EvalMode, FromClient, FromServer, Packet, RESTART_VALUE, RESUMPTIONS, OutputKind, ResultKind, checkContentSize,
  integer,
} from './protocol';
import { Sender } from './sender';

/** The client has ended the script with a value, which is the message. */
export class ClientAbort extends Abort {}

/** The client wants the script to start again, in a new interpreter and on a new connection. */
export class RestartRequest extends Exit {
  constructor() {
    super(0);
  }
}

export type ClientSource =
  | { readonly status: 'received'; readonly name: string; readonly text: string }
  | { readonly status: 'end' | 'reset' | 'failed' };

const WIDEST_RESULT = 100_000;

function refuse({ type }: Packet): never {
  throw new ProtocolError(`a message of type ${type} is unknown or out of turn`);
}

export class DebugServer {
  private transport: Transport | undefined;
  private readonly core: Debugger;
  private readonly sender: Sender;
  private readonly armed = new Map<Point, Breakpoint>();
  private waitsAfterParse = false;
  private isStopped = false;
  /** Writes to the interpreter's standard error, and not to the client. */
  private readonly complain: (text: string) => void;

  /** Greets the client at the other end of `transport`. The script will stop at its first point. */
  constructor(
    private readonly interp: Interp,
    transport: Transport,
  ) {
    this.complain = interp.stdio.writeError.bind(interp.stdio);
    this.transport = transport;
    this.sender = new Sender(interp, {
      send: (message) => this.transport?.send(message),
      maxMessageSize: transport.maxMessageSize,
    });
    this.core = new Debugger(interp, {
      loaded: (script) => this.announce(script),
      stopped: (stop) => this.serveStop(stop),
      poll: () => this.serve(0, refuse),
    });
    this.core.breakpoints.exceptions = 'all';
    this.core.stopOnEntry();
    copyOutput(interp, (text, isError) => (isError ? this.sendLog(text) : this.sendOutput(text)));
    interp.disposers.unshift(() => this.close());
    this.sender.configuration();
  }

  get isConnected(): boolean {
    return this.transport !== undefined;
  }

  /** Stops at the next point, whether or not it has a breakpoint. */
  stop(): void {
    if (!this.isStopped) this.core.stopAtNextPoint();
  }

  /** Takes back a `stop`, the client's or the host's. Breakpoints still stop. */
  continue(): void {
    this.core.carryOn();
  }

  /** While this is off nothing stops, so the host can run code unseen. */
  stopAtBreakpoint(enabled: boolean): void {
    this.core.enabled = enabled && this.isConnected;
  }

  /** Asks the client for the next source, and waits for its answer. */
  waitForClientSource(): ClientSource {
    if (this.isStopped) return { status: 'failed' };
    this.sender.message(FromServer.WaitForSource);
    return this.serve(Infinity, (packet) => this.sourceFrom(packet)) ?? { status: 'failed' };
  }

  sendOutput(text: string): void {
    if (this.isConnected) this.sender.text(FromServer.Output, text, OutputKind.Print);
  }

  sendLog(text: string): void {
    if (this.isConnected) this.sender.text(FromServer.Output, text, OutputKind.Log);
  }

  /** Says goodbye to the client. The script runs on without a debugger. */
  close(): void {
    this.sender.message(FromServer.CloseConnection);
    this.drop();
  }

  private drop(): void {
    const { transport } = this;
    this.transport = undefined;
    this.core.detach();
    transport?.close();
  }

  private receive(timeoutMs: number): Packet | undefined {
    const received = this.transport?.receive(timeoutMs) ?? 'closed';
    if (received === 'closed') this.drop();
    return typeof received === 'string' ? undefined : new Packet(received);
  }

  /**
   * Answers messages until `handle`, which gets those that depend on the moment, gives a result. Undefined if none
   * comes.
   */
  private serve<T>(timeoutMs: number, handle: (packet: Packet) => T | undefined): T | undefined {
    try {
      if (timeoutMs > 0) this.interp.stdio.flush();
      for (let packet; (packet = this.receive(timeoutMs)); ) {
        const result = this.handleAnytime(packet) ? undefined : handle(packet);
        if (result !== undefined) return result;
      }
    } catch (error) {
      if (!(error instanceof ProtocolError)) throw error;
      this.complain(`error: the debugger's connection is closed: ${error.message}\n`);
      this.close();
    }
    return undefined;
  }

  private handleAnytime(packet: Packet): boolean {
    switch (packet.type) {
      case FromClient.UpdateBreakpoint:
        this.updateBreakpoint(packet);
        return true;
      case FromClient.ExceptionConfig:
        this.core.breakpoints.exceptions = packet.fields(1)[0] ? 'all' : 'none';
        return true;
      case FromClient.ParserConfig:
        this.waitsAfterParse = packet.fields(1)[0] !== 0;
        return true;
      case FromClient.MemoryStats:
        packet.fields();
        // V8 does not tell its heap by byte code, strings, objects and properties.
        this.sender.message(
          FromServer.MemoryStats,
          ...[Math.min(process.memoryUsage().heapUsed, 2 ** 32 - 1), 0, 0, 0, 0].map((bytes) => integer(bytes)),
        );
        return true;
      case FromClient.Stop:
        packet.fields();
        if (!this.isStopped) this.core.pause();
        return true;
      default:
        return false;
    }
  }

  private updateBreakpoint(packet: Packet): void {
    const [isSet, id, offset] = packet.fields(1, 4, 4);
    const routine = this.sender.routines[id - 1];
    const point = routine && pointAt(routine, offset);
    if (point?.offset !== offset) {
      throw new ProtocolError(`there is no place for a breakpoint at offset ${offset} of function ${id}`);
    }
    const { breakpoints } = this.core;
    const earlier = this.armed.get(point);
    if (earlier) earlier.enabled = isSet !== 0;
    else if (isSet) this.armed.set(point, breakpoints.add({ point }));
  }

  private announce(script: Script): void {
    if (!this.isConnected) return;
    this.sender.script(script);
    if (!this.waitsAfterParse) return;
    this.sender.message(FromServer.WaitingAfterParse);
    this.serve(Infinity, (packet) => (packet.type === FromClient.ParserResume ? packet.fields() : refuse(packet)));
  }

  /** A text that begins with its size, and goes on in messages of the next type. */
  private longContent(first: Packet): Buffer {
    const size = first.integer();
    checkContentSize(size);
    const parts = [first.take()];
    let { length } = parts[0];
    while (length < size) {
      const part = this.receive(Infinity);
      if (!part) throw new ProtocolError('a text was cut short');
      if (part.type !== first.type + 1 || part.isAtEnd) refuse(part);
      parts.push(part.take());
      length += parts.at(-1)!.length;
    }
    if (length > size) throw new ProtocolError(`a text is longer than the ${size} bytes that were announced`);
    return Buffer.concat(parts);
  }

  private sourceFrom(packet: Packet): ClientSource {
    if (packet.type === FromClient.NoMoreSources || packet.type === FromClient.ContextReset) {
      packet.fields();
      return { status: packet.type === FromClient.ContextReset ? 'reset' : 'end' };
    }
    const content = packet.type === FromClient.Source ? this.longContent(packet) : refuse(packet);
    const nameEnd = content.indexOf(0);
    if (nameEnd < 0) throw new ProtocolError('a source has no name');
    const name = content.toString('utf8', 0, nameEnd);
    return { status: 'received', name, text: decodeSource(name, content.subarray(nameEnd + 1)) };
  }

  private serveStop(stop: Stop): Resumption {
    const { reason, exception, frames } = stop;
    if (reason === 'exception') {
      this.sender.text(FromServer.ExceptionText, previewBare(this.interp, exception, WIDEST_RESULT));
    }
    this.sender.hit(reason === 'exception' ? FromServer.ExceptionHit : FromServer.BreakpointHit, frames[0]);
    this.isStopped = true;
    try {
      const how = this.serve(Infinity, (packet) => this.handleStopped(packet, stop)) ?? 'continue';
      // The protocol has it that finishing the outermost code is a step.
      return how === 'finish' && frames.length === 1 && frames[0].routine.kind === 'top' ? 'step' : how;
    } finally {
      this.isStopped = false;
    }
  }

  private handleStopped(packet: Packet, stop: Stop): Resumption | undefined {
    const { core, sender } = this;
    const { frames } = stop;
    switch (packet.type) {
      case FromClient.GetBacktrace: {
        const [from, to, wantsTotal] = packet.fields(4, 4, 1);
        if (wantsTotal) sender.message(FromServer.BacktraceTotal, integer(frames.length));
        return void sender.backtrace(frames.slice(from, to || undefined));
      }
      case FromClient.GetScopeChain:
        packet.fields();
        return void sender.scopeChain(core.scopesOf(frames[0]));
      case FromClient.GetScopeVariables:
        return void sender.variables(core.scopesOf(frames[0])[packet.fields(4)[0]]);
      case FromClient.Eval:
        return void this.evaluate(
          new Packet(Buffer.concat([Uint8Array.of(packet.type), this.longContent(packet)])),
          stop,
        );
    }
    const how =
      (Object.keys(RESUMPTIONS) as Resumption[]).find((each) => RESUMPTIONS[each] === packet.type) ?? refuse(packet);
    packet.fields();
    return how;
  }

  private evaluate(request: Packet, { frames }: Stop): void {
    const { core, interp } = this;
    const [level, mode, source] = [request.integer(), request.integer(1), request.take().toString()];
    if (mode > EvalMode.Abort) throw new ProtocolError(`there is no kind of evaluation numbered ${mode}`);
    const answer = (subtype: ResultKind, text: string): void => this.sender.text(FromServer.EvalResult, text, subtype);
    const scope = level === 0 ? frames[0].call : core.scopesOf(frames[0])[level];
    if (!scope) {
      // JerryScript's clients expect a bare Error here, so the cause goes to our own log.
      this.complain(`error: the debugger's client asked for scope ${level}, which is past the global one\n`);
      return answer(ResultKind.Error, 'Error');
    }
    let value: unknown;
    try {
      value = core.protect(() => scope.evaluate(source));
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      return answer(ResultKind.Error, error.message || error.name);
    }
    if (mode === EvalMode.Throw) core.raise(value);
    const text = previewBare(interp, value, WIDEST_RESULT);
    if (mode === EvalMode.Abort) throw value === RESTART_VALUE ? new RestartRequest() : new ClientAbort(text);
    answer(ResultKind.Value, text);
  }
}
