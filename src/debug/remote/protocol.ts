// The messages of JerryScript's debugger protocol, and the packets that carry them.
import { MAX_SOURCE_BYTES } from '../../syntax/decode';
import { ProtocolError } from '../transport/transport';

export const VERSION = 9;
export const LONGEST_MESSAGE = 125;
/** An abort with this value asks for a restart. */
export const RESTART_VALUE = 'r353t';

/** A message with an `End` twin carries a long content in parts, of which the twin is the last. */
export const enum FromServer {
  Configuration = 1,
  ParseError,
  FunctionId,
  FunctionStart,
  PointLines,
  PointOffsets,
  Source,
  SourceEnd,
  SourceName,
  SourceNameEnd,
  FunctionName,
  FunctionNameEnd,
  WaitingAfterParse,
  ReleaseFunction,
  MemoryStats,
  BreakpointHit,
  ExceptionHit,
  ExceptionText,
  ExceptionTextEnd,
  BacktraceTotal,
  Backtrace,
  BacktraceEnd,
  EvalResult,
  EvalResultEnd,
  WaitForSource,
  Output,
  OutputEnd,
  ScopeChain,
  ScopeChainEnd,
  ScopeVariables,
  ScopeVariablesEnd,
  CloseConnection,
}

/** Those from `Continue` on are allowed only while the script is stopped. */
export const enum FromClient {
  FreeFunction = 1,
  UpdateBreakpoint,
  ExceptionConfig,
  ParserConfig,
  MemoryStats,
  Stop,
  ParserResume,
  Source,
  SourcePart,
  NoMoreSources,
  ContextReset,
  Continue,
  Step,
  Next,
  Finish,
  GetBacktrace,
  Eval,
  EvalPart,
  GetScopeChain,
  GetScopeVariables,
}

export const RESUMPTIONS = {
  continue: FromClient.Continue,
  step: FromClient.Step,
  next: FromClient.Next,
  finish: FromClient.Finish,
} as const;

export const enum EvalMode {
  Evaluate,
  Throw,
  Abort,
}

/** The last byte of an evaluation's result. */
export const enum ResultKind {
  Value = 1,
  Error = 2,
}

/** The last byte of output. */
export const enum OutputKind {
  Print = 1,
  Log = 2,
}

/** In these two lists, the protocol's number is the index plus one. */
export const SCOPE_KINDS = ['with', 'local', 'closure', 'global', 'block'] as const;
export const VALUE_TYPES = ['none', 'undefined', 'null', 'boolean', 'number', 'string', 'function', 'array', 'object'] as const;

/** An unsigned integer of `size` bytes. */
export function integer(value: number, size = 4, isLittleEndian = true): Buffer {
  const bytes = Buffer.alloc(size);
  bytes[isLittleEndian ? 'writeUIntLE' : 'writeUIntBE'](value, 0, size);
  return bytes;
}

/** Reads the fields of one message in order. */
export class Packet {
  readonly type: number;
  private readonly bytes: Buffer;
  private position = 0;

  constructor(
    message: Uint8Array,
    private readonly isLittleEndian = true,
  ) {
    this.bytes = Buffer.from(message);
    this.type = this.integer(1);
  }

  get isAtEnd(): boolean {
    return this.position === this.bytes.length;
  }

  integer(size = 4): number {
    return this.take(size)[this.isLittleEndian ? 'readUIntLE' : 'readUIntBE'](0, size);
  }

  take(length = this.bytes.length - this.position): Buffer {
    if (this.position + length > this.bytes.length) {
      throw new ProtocolError(`a message of type ${this.bytes[0] ?? 'none'} is too short`);
    }
    return this.bytes.subarray(this.position, (this.position += length));
  }

  /** All its fields, given by their sizes. */
  fields(...sizes: number[]): number[] {
    const values = sizes.map((size) => this.integer(size));
    if (!this.isAtEnd) throw new ProtocolError(`a message of type ${this.type} is too long`);
    return values;
  }
}

export function checkContentSize(size: number): void {
  if (size > MAX_SOURCE_BYTES) {
    throw new ProtocolError(`a text of ${size} bytes is longer than the limit of ${MAX_SOURCE_BYTES / 2 ** 20} MiB`);
  }
}

export function* slices(content: Buffer, size: number): Iterable<Buffer> {
  for (let start = 0; start < content.length; start += size) yield content.subarray(start, start + size);
}

/** Slices that end between characters, as JerryScript's client decodes each by itself. */
export function* textSlices(text: string, size: number): Iterable<Buffer> {
  const content = Buffer.from(text);
  for (let start = 0, end; start < content.length; start = end) {
    for (end = start + size; (content[end] & 0xc0) === 0x80; ) end--;
    yield content.subarray(start, end);
  }
}
