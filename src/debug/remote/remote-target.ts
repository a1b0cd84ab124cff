// Debugs a script behind the remote protocol: our client.
import type { Breakpoints, Hit } from '../core/breakpoints';
import type { Resumption, StopReason } from '../core/debugger';
import {
  frameAt, scopeVariable, summarize, type Interruption, type Target, type TargetListener, type Variable,
} from '../core/target';
import type { Point, Script } from '../outline';
import { ProtocolError, type Transport } from '../transport/transport';
import { Connection, Disconnected } from './connection';
import {
  EvalMode, FromClient, FromServer, RESTART_VALUE, RESUMPTIONS, SCOPE_KINDS, OutputKind, ResultKind, VALUE_TYPES,
  type Packet,
} from './protocol';

export interface Server {
  connect(): Transport;
  /** The path here of a file that the server names, or else that name. */
  locate(name: string): string;
  /** A script to send if the server waits for one. */
  readonly source?: Pick<Script, 'name' | 'text'>;
}

const POLL_MS = 50;

export class RemoteTarget implements Target {
  private connection!: Connection;
  private listener!: TargetListener;
  /** Where each frame is, while the script is stopped. */
  private frames: Point[] | undefined;
  private interruption: Interruption | undefined;
  private armed = new Set<Point>();
  private stopsAtExceptions: boolean | undefined;
  /** The reason for the next stop, if we asked for it by something other than a step. */
  private expected: 'entry' | 'pause' | undefined;
  /** How the user last resumed, and with how many frames. */
  private going: { how: Resumption; depth: number } = { how: 'continue', depth: 0 };
  /** We are on the way out of calls that a breakpoint with a false condition stopped in. */
  private isLeaving = false;

  constructor(
    private readonly server: Server,
    readonly breakpoints: Breakpoints,
  ) {}

  /** The protocol has no exit code, so it gives 0. */
  run(listener: TargetListener, stopOnEntry: boolean): number {
    this.listener = listener;
    do {
      const transport = this.server.connect();
      try {
        this.begin(transport, stopOnEntry);
        this.follow();
      } catch (error) {
        if (!(error instanceof Disconnected)) throw error;
      } finally {
        this.frames = undefined;
        transport.close();
      }
    } while (this.interruption === 'restart');
    return 0;
  }

  pause(): void {
    if (!this.connection || this.frames || this.expected) return;
    this.expected = 'pause';
    this.connection.send(FromClient.Stop);
  }

  /** To quit is to leave: the script runs on. */
  interrupt(how: Interruption): void {
    this.interruption = how;
    if (how === 'restart') this.pause();
  }

  scopes(frame: number): Variable[] {
    this.checkInnermost(frame);
    this.connection.send(FromClient.GetScopeChain);
    return Array.from(this.reply(FromServer.ScopeChainEnd).take(), (kind, level) =>
      scopeVariable(SCOPE_KINDS[kind - 1] ?? 'block', level + 1),
    );
  }

  variables(reference: number): Variable[] {
    this.checkInnermost(0);
    this.connection.send(FromClient.GetScopeVariables, this.connection.integer(reference - 1));
    const packet = this.reply(FromServer.ScopeVariablesEnd);
    const text = (): string => packet.take(packet.integer(1)).toString();
    const variables: Variable[] = [];
    while (!packet.isAtEnd) {
      const [name, type = 'none', value] = [text(), VALUE_TYPES[packet.integer(1) - 1], text()];
      variables.push({
        name,
        type,
        value: type === 'array' ? `[ ${value} ]` : type === 'string' ? `"${value}"` : value || type,
        reference: 0,
      });
    }
    return variables.reverse();
  }

  evaluate(source: string, frame: number): Variable {
    this.checkInnermost(frame);
    return this.evaluateAt(0, source, source);
  }

  assign(reference: number, name: string, source: string): Variable {
    this.checkInnermost(0);
    return this.evaluateAt(reference - 1, name, `${name} = (${source}\n)`);
  }

  private checkInnermost(frame: number): void {
    frameAt(this.frames, frame);
    if (frame > 0) throw new Error('the remote protocol reaches the variables of the innermost frame only');
  }

  private begin(transport: Transport, stopOnEntry: boolean): void {
    this.interruption = this.stopsAtExceptions = undefined;
    this.expected = stopOnEntry ? 'entry' : undefined;
    // A server always stops at the first point. Unless that is wanted, it is passed like any stop on the way out.
    this.going = { how: 'continue', depth: 0 };
    this.isLeaving = true;
    this.armed = new Set();
    this.breakpoints.forgetScripts();
    this.connection = new Connection(transport, (script) => {
      script.path = this.server.locate(script.name);
      this.listener.loaded(script, this.breakpoints.addScript(script));
    });
    this.waitAfterParsing(true);
  }

  /** A server that waits after each script gives pending breakpoints the time to be set. */
  private waitAfterParsing(waits: boolean): void {
    this.connection.send(FromClient.ParserConfig, Uint8Array.of(Number(waits)));
  }

  private follow(): void {
    const { connection, listener } = this;
    let { source } = this.server;
    let exception = '';
    for (let nextPoll = 0; this.interruption !== 'quit'; ) {
      const packet = this.next(POLL_MS);
      if (packet?.type === FromServer.ExceptionTextEnd) exception = packet.take().toString();
      else if (packet?.type === FromServer.ExceptionHit) this.stopped(packet, exception);
      else if (packet?.type === FromServer.BreakpointHit) this.stopped(packet, undefined);
      else if (packet?.type === FromServer.WaitForSource) {
        if (source) connection.sendLong(FromClient.Source, Buffer.from(`${source.name}\0${source.text}`));
        else connection.send(FromClient.NoMoreSources);
        source = undefined;
      } else if (packet) throw new ProtocolError(`the server sent a message of type ${packet.type} out of turn`);
      if (Date.now() < nextPoll || this.interruption) continue;
      listener.poll();
      this.synchronize();
      nextPoll = Date.now() + POLL_MS;
    }
  }

  /** Deals with the messages that can come at any time. */
  private next(timeoutMs: number): Packet | undefined {
    const packet = this.connection.next(timeoutMs);
    if (packet?.type === FromServer.OutputEnd) {
      const content = packet.take();
      this.listener.output(content.toString('utf8', 0, content.length - 1), content.at(-1) !== OutputKind.Print);
    } else if (packet?.type === FromServer.WaitingAfterParse) {
      this.synchronize();
      this.connection.send(FromClient.ParserResume);
    } else return packet;
    return undefined;
  }

  private reply(type: FromServer): Packet {
    let packet: Packet | undefined;
    while (!packet) packet = this.next(Infinity);
    if (packet.type !== type) {
      throw new ProtocolError(`the server sent a message of type ${packet.type} in place of ${type}`);
    }
    return packet;
  }

  /** Tells the server what has changed among the breakpoints. */
  private synchronize(): void {
    const { connection, breakpoints, armed } = this;
    this.armed = new Set(breakpoints.all.flatMap(({ enabled, points }) => (enabled ? points : [])));
    for (const point of new Set([...armed, ...this.armed])) {
      if (armed.has(point) !== this.armed.has(point)) connection.setBreakpoint(point, this.armed.has(point));
    }
    const stops = breakpoints.exceptions === 'all';
    if (stops !== this.stopsAtExceptions) {
      connection.send(FromClient.ExceptionConfig, Uint8Array.of(Number((this.stopsAtExceptions = stops))));
    }
  }

  private sendEvaluation(level: number, mode: EvalMode, source: string): void {
    // JerryScript fails an assertion if it has to wait after parsing an evaluation.
    this.waitAfterParsing(false);
    this.connection.sendLong(
      FromClient.Eval,
      Buffer.concat([this.connection.integer(level), Uint8Array.of(mode), Buffer.from(source)]),
    );
  }

  private evaluateAt(level: number, name: string, source: string): Variable {
    this.sendEvaluation(level, EvalMode.Evaluate, source);
    const content = this.reply(FromServer.EvalResultEnd).take();
    this.waitAfterParsing(true);
    const value = content.toString('utf8', 0, content.length - 1);
    if (content.at(-1) !== ResultKind.Value) throw new Error(value);
    return { name, value, type: '', reference: 0 };
  }

  private backtrace(): Point[] {
    const { connection } = this;
    connection.send(FromClient.GetBacktrace, connection.integer(0), connection.integer(0), Uint8Array.of(0));
    const packet = this.reply(FromServer.BacktraceEnd);
    const points: Point[] = [];
    while (!packet.isAtEnd) points.push(connection.place(packet).point);
    return points;
  }

  private stopped(packet: Packet, exception: string | undefined): void {
    const { point, isExact } = this.connection.place(packet);
    const frames = (this.frames = [point, ...this.backtrace().slice(1)]);
    const isAtPoint = isExact && exception === undefined;
    const holds = (condition: string): boolean => this.evaluateAt(0, condition, `!!(${condition}\n)`).value === 'true';
    const hit = isAtPoint && !this.interruption ? this.breakpoints.hit(point, holds) : undefined;
    const isUnwanted = !hit && exception === undefined && !this.expected && (this.isLeaving || this.armed.has(point));
    const onward = isUnwanted ? this.wayOnward(frames.length) : undefined;
    this.isLeaving = onward === 'finish';
    const how = this.interruption ? 'continue' : (onward ?? this.tell(frames, hit, exception));
    this.frames = this.expected = undefined;
    this.synchronize();
    if (this.interruption === 'restart') this.sendEvaluation(0, EvalMode.Abort, JSON.stringify(RESTART_VALUE));
    else this.connection.send(RESUMPTIONS[how]);
  }

  /**
   * The server knows no conditions, and forgets a step at any stop. This takes the step up again, or gives undefined at
   * its end.
   */
  private wayOnward(depth: number): Resumption | undefined {
    const { how, depth: from } = this.going;
    if (how === 'continue') return how;
    return how !== 'step' && depth > (how === 'next' ? from : from - 1) ? 'finish' : undefined;
  }

  private tell(points: readonly Point[], hit: Hit | undefined, exception: string | undefined): Resumption {
    const usual = this.going.how === 'continue' ? 'debugger' : 'step';
    const reason: StopReason = exception !== undefined ? 'exception' : hit ? 'breakpoint' : (this.expected ?? usual);
    const frames = points.map(({ routine, line }) => summarize(this.breakpoints, routine, line, 1));
    const how = this.listener.stopped({
      reason,
      frames,
      breakpoints: hit?.ids ?? [],
      message: exception ?? hit?.problem ?? '',
    });
    this.going = { how, depth: frames.length };
    return how;
  }
}
