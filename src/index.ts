// The embedding API: see docs/embedding.md.
import { version as packageVersion } from '../package.json';

export const version: string = packageVersion;

export type { BuiltinName } from './builtins';
export type { Extension } from './builtins/extensions/loading';
export {
  ClientAbort, ProtocolError, RestartRequest, attachDebugger, pipeEndpoint, rawPacketLayer, serialEndpoint, tcpEndpoint,
  waitForDebugger, webSocketLayer, type ClientSource, type DebuggerSetup, type Endpoint, type LogLevel, type Received,
  type RemoteDebugger, type Transport,
} from './embed/debugger';
export { features } from './embed/features';
export type { HostModule } from './embed/host-modules';
export { Interpreter, run, type ModuleOptions } from './embed/interpreter';
export type { MemoryStatistics } from './embed/memory';
export { defaultBuiltins, type InterpreterSetup, type StopCheck } from './embed/setup';
export { SnapshotError, loadSnapshot, saveSnapshot } from './embed/snapshot';
export { ThreadedHandle } from './embed/thread/threaded-handle';
export { ThreadedInterpreter, type ThreadedSetup } from './embed/thread/threaded-interpreter';
export { Abort } from './engine/embedder';
export type { TraceEntry } from './engine/traces';
export type { DataKind } from './host-api/attachments';
export type { Context, ContextData, EvalOptions, GivenOptions } from './host-api/context';
export type { HostCall, HostClass, HostCommand, HostNamespace } from './host-api/declared';
export { Handle, type Descriptor } from './host-api/handle';
export { parseFunction, parseScript, type ParseOptions, type Script } from './host-api/script';
export type { CallOptions } from './host-api/settings';
export { Interrupted } from './interp/interruption';
export { LimitExceeded } from './interp/limits';
export type { Option, OptionTable, Options } from './interp/option-tables';
export { Exit, ScriptError, type ScriptErrorData } from './interp/script-error';
export type { Stdio } from './io/stdio';
export type { Dialect } from './syntax/source-file';
