// A client's view of a server's messages: it puts long contents together, and keeps the scripts that are announced.
import { pointAt, type Point, type Routine, type Script } from '../outline';
import { ProtocolError, type Transport } from '../transport/transport';
import { FromClient, FromServer, Packet, VERSION, checkContentSize, integer, slices } from './protocol';

const CONFIGURATION_MS = 10_000;
const SIZE_BYTES = 4;

/** The first types of the contents that come in parts. */
const IN_PARTS = new Set([
  FromServer.Source, FromServer.SourceName, FromServer.FunctionName, FromServer.ExceptionText, FromServer.Backtrace,
  FromServer.EvalResult, FromServer.Output, FromServer.ScopeChain, FromServer.ScopeVariables,
]);

/** The server's end of the connection has closed. */
export class Disconnected extends Error {
  constructor() {
    super('the connection to the script has closed');
  }
}

type AnnouncedScript = { -readonly [Key in keyof Script]: Script[Key] };

interface OpenRoutine {
  readonly routine: Routine;
  readonly lines: number[];
  readonly offsets: number[];
}

export class Connection {
  readonly ids = new Map<Routine, number>();
  private readonly routines = new Map<number, Routine>();
  private readonly isLittleEndian: boolean = true;
  private readonly limit: number;
  private readonly idBytes: number;
  /** The script being announced, and its routines that have begun and not ended. */
  private script = newScript();
  private open: OpenRoutine[] = [];
  private functionName = '';

  constructor(
    private readonly transport: Transport,
    private readonly loaded: (script: AnnouncedScript) => void,
  ) {
    const greeting = this.packet(CONFIGURATION_MS);
    if (greeting?.type !== FromServer.Configuration) {
      throw new ProtocolError('the server did not greet us: is it busy, or on the other channel?');
    }
    this.isLittleEndian = (greeting.integer(1) & 1) !== 0;
    const version = greeting.take(SIZE_BYTES)[this.isLittleEndian ? 'readUInt32LE' : 'readUInt32BE']();
    if (version !== VERSION) {
      throw new ProtocolError(`the server speaks version ${version} of the protocol, and we speak ${VERSION}`);
    }
    [this.limit, this.idBytes] = greeting.fields(1, 1);
    if (this.limit <= 2 * SIZE_BYTES || (this.idBytes !== 2 && this.idBytes !== 4)) {
      throw new ProtocolError("the server's configuration makes no sense");
    }
  }

  integer(value: number, size = SIZE_BYTES): Buffer {
    return integer(value, size, this.isLittleEndian);
  }

  send(type: FromClient, ...fields: Uint8Array[]): void {
    this.transport.send(Buffer.concat([Uint8Array.of(type), ...fields]));
  }

  sendLong(type: FromClient, content: Buffer): void {
    [...slices(Buffer.concat([this.integer(content.length), content]), this.limit - 1)].forEach((part, index) =>
      this.send(index === 0 ? type : type + 1, part),
    );
  }

  setBreakpoint({ routine, offset }: Point, isSet: boolean): void {
    const id = this.ids.get(routine);
    if (id !== undefined) {
      this.send(
        FromClient.UpdateBreakpoint,
        Uint8Array.of(Number(isSet)),
        this.integer(id, this.idBytes),
        this.integer(offset),
      );
    }
  }

  /** Reads a function's id and an offset. `isExact` says that the offset is the point's own. */
  place(packet: Packet): { point: Point; isExact: boolean } {
    const routine = this.routines.get(packet.integer(this.idBytes));
    if (!routine) throw new ProtocolError('the server named a function that it has not announced');
    const offset = packet.integer();
    const point = pointAt(routine, offset);
    return { point, isExact: point.offset === offset };
  }

  /**
   * The next message that is not about a script's structure. A content in parts comes whole, with the type of its last.
   */
  next(timeoutMs: number): Packet | undefined {
    for (let packet; (packet = this.packet(timeoutMs)); ) {
      const whole = IN_PARTS.has(packet.type) ? this.joined(packet) : packet;
      if (!this.absorb(whole)) return whole;
    }
    return undefined;
  }

  close(): void {
    this.transport.close();
  }

  private packet(timeoutMs: number): Packet | undefined {
    const received = this.transport.receive(timeoutMs);
    if (received === 'closed' || received[0] === FromServer.CloseConnection) throw new Disconnected();
    return received === 'nothing' ? undefined : new Packet(received, this.isLittleEndian);
  }

  private joined(first: Packet): Packet {
    const parts = [Uint8Array.of(first.type + 1), first.take()];
    for (let packet = first, size = 0; packet.type === first.type; checkContentSize((size += parts.at(-1)!.length))) {
      packet = this.packet(Infinity)!;
      if (packet.type !== first.type && packet.type !== first.type + 1) {
        throw new ProtocolError(`a content of type ${first.type} was cut short`);
      }
      parts.push(packet.take());
    }
    return new Packet(Buffer.concat(parts), this.isLittleEndian);
  }

  private absorb(packet: Packet): boolean {
    switch (packet.type) {
      case FromServer.SourceEnd:
        this.script.text = packet.take().toString();
        this.begin('', 1, 1);
        break;
      case FromServer.SourceNameEnd:
        this.script.name = packet.take().toString() || this.script.name;
        break;
      case FromServer.FunctionNameEnd:
        this.functionName = packet.take().toString();
        break;
      case FromServer.FunctionStart:
        this.begin(this.functionName, packet.integer(), packet.integer());
        break;
      case FromServer.PointLines:
      case FromServer.PointOffsets:
        while (!packet.isAtEnd) {
          this.innermost[packet.type === FromServer.PointLines ? 'lines' : 'offsets'].push(packet.integer());
        }
        break;
      case FromServer.FunctionId:
        this.end(packet.integer(this.idBytes));
        break;
      case FromServer.ReleaseFunction:
        this.release(packet.integer(this.idBytes));
        break;
      case FromServer.ParseError:
        this.nextScript();
        break;
      default:
        return false;
    }
    return true;
  }

  private get innermost(): OpenRoutine {
    if (this.open.length === 0) throw new ProtocolError('the server described a function outside a script');
    return this.open.at(-1)!;
  }

  private begin(name: string, line: number, column: number): void {
    const routine: Routine = { script: this.script, name, line, column, points: [], inner: [] };
    this.script.routines.push(routine);
    this.open.push({ routine, lines: [], offsets: [] });
    this.functionName = '';
  }

  private end(id: number): void {
    const { routine, lines, offsets } = this.innermost;
    if (lines.length === 0 || lines.length !== offsets.length) {
      throw new ProtocolError("a function's lines and offsets do not match");
    }
    offsets.forEach((offset, index) => routine.points.push({ routine, offset, line: lines[index] }));
    this.routines.set(id, routine);
    this.ids.set(routine, id);
    this.open.pop();
    if (this.open.length > 0) return;
    this.loaded(this.script);
    this.nextScript();
  }

  private nextScript(): void {
    this.script = newScript();
    this.open = [];
  }

  /** The server may give the id to another function once we have answered. */
  private release(id: number): void {
    this.ids.delete(this.routines.get(id)!);
    this.routines.delete(id);
    this.send(FromClient.FreeFunction, this.integer(id, this.idBytes));
  }
}

function newScript(): AnnouncedScript {
  return { name: '<eval>', path: '<eval>', text: '', routines: [] };
}
