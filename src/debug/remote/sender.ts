// Writes what the server has to tell as messages.
import type { ScopeView } from '../../engine/inspection';
import type { Interp } from '../../interp/interp';
import type { StoppedFrame } from '../core/debugger';
import type { Routine, Script } from '../outline';
import { clip, previewBare } from '../preview';
import type { Transport } from '../transport/transport';
import {
  FromServer, LONGEST_MESSAGE, SCOPE_KINDS, VALUE_TYPES, VERSION, integer, slices, textSlices, type OutputKind,
  type ResultKind,
} from './protocol';

const SHORTEST_LIMIT = 32;
const LITTLE_ENDIAN = 1;
const ID_BYTES = 4;

/** JerryScript's client counts characters where the protocol counts bytes. Short ASCII suits both. */
const LONGEST_VARIABLE_TEXT = 124;

function counted(text: string): string {
  const ascii = text.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const short = clip(ascii, LONGEST_VARIABLE_TEXT);
  return String.fromCharCode(short.length) + short;
}

export class Sender {
  /** A routine's id is its index plus one. */
  readonly routines: Routine[] = [];
  private readonly ids = new Map<Routine, number>();
  private readonly limit: number;
  /** The bytes that a message has for content. */
  private readonly room: number;

  constructor(
    private readonly interp: Interp,
    private readonly transport: Pick<Transport, 'send' | 'maxMessageSize'>,
  ) {
    this.limit = Math.min(LONGEST_MESSAGE, transport.maxMessageSize ?? Infinity);
    if (!(this.limit >= SHORTEST_LIMIT)) {
      throw new RangeError(`a debugger's transport must carry messages of ${SHORTEST_LIMIT} bytes`);
    }
    this.room = this.limit - 1;
  }

  message(type: FromServer, ...fields: Uint8Array[]): void {
    this.transport.send(Buffer.concat([Uint8Array.of(type), ...fields]));
  }

  configuration(): void {
    this.message(
      FromServer.Configuration,
      Uint8Array.of(LITTLE_ENDIAN),
      integer(VERSION),
      Uint8Array.of(this.limit, ID_BYTES),
    );
  }

  text(type: FromServer, text: string, subtype?: OutputKind | ResultKind): void {
    this.inParts(type, textSlices(subtype === undefined ? text : text + String.fromCharCode(subtype), this.room));
  }

  script({ name, text, routines }: Script): void {
    // Clients know evaluated text by its having no name.
    if (name !== '<eval>') this.text(FromServer.SourceName, name);
    this.text(FromServer.Source, text);
    this.routine(routines[0]);
  }

  hit(type: FromServer, frame: StoppedFrame): void {
    this.message(type, this.place(frame));
  }

  backtrace(frames: readonly StoppedFrame[]): void {
    this.inParts(FromServer.Backtrace, this.wholeItems(frames.map((frame) => this.place(frame))));
  }

  scopeChain(scopes: readonly ScopeView[]): void {
    this.inParts(
      FromServer.ScopeChain,
      slices(Buffer.from(scopes.map(({ kind }) => SCOPE_KINDS.indexOf(kind) + 1)), this.room),
    );
  }

  /** The newest comes first, as in JerryScript. */
  variables(scope: ScopeView | undefined): void {
    const entries = [...(scope?.variables ?? [])].reverse();
    this.text(FromServer.ScopeVariables, entries.map(([name, value]) => counted(name) + this.variable(value)).join(''));
  }

  private variable(value: unknown): string {
    const { interp } = this;
    const type =
      VALUE_TYPES.find((each) => each === interp.typeOf(value)) ?? (typeof value === 'bigint' ? 'number' : 'object');
    const text = type === 'function' ? '' : previewBare(interp, value, LONGEST_VARIABLE_TEXT + 1);
    // Clients put an array's brackets back.
    return (
      String.fromCharCode(VALUE_TYPES.indexOf(type) + 1) +
      counted(type === 'array' ? text.replace(/^\[ ?| ?\]$/g, '') : text)
    );
  }

  private routine(routine: Routine): void {
    for (const inner of routine.inner) {
      if (inner.name) this.text(FromServer.FunctionName, inner.name);
      this.message(FromServer.FunctionStart, integer(inner.line), integer(inner.column));
      this.routine(inner);
    }
    for (const part of this.wholeItems(routine.points.map(({ line }) => integer(line)))) {
      this.message(FromServer.PointLines, part);
    }
    for (const part of this.wholeItems(routine.points.map(({ offset }) => integer(offset)))) {
      this.message(FromServer.PointOffsets, part);
    }
    this.ids.set(routine, this.routines.push(routine));
    this.message(FromServer.FunctionId, integer(this.routines.length));
  }

  private place({ routine, offset }: StoppedFrame): Buffer {
    return Buffer.concat([integer(this.ids.get(routine)!), integer(offset)]);
  }

  /** Parts that split no item. The items are of one size. */
  private wholeItems(items: Buffer[]): Iterable<Buffer> {
    return slices(Buffer.concat(items), this.room - (this.room % (items[0]?.length ?? 1)));
  }

  private inParts(type: FromServer, parts: Iterable<Buffer>): void {
    const all = [...parts];
    const last = all.pop() ?? Buffer.alloc(0);
    for (const part of all) this.message(type, part);
    this.message(type + 1, last);
  }
}
