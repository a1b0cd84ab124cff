// The embedding API: see docs/embedding.md.
import { version as packageVersion } from '../package.json';

export const version: string = packageVersion;

export type { BuiltinName } from './builtins';
export type { Extension } from './builtins/extensions/loading';
export * from './embed/debugger';
export { features } from './embed/features';
export { Interpreter, defaultBuiltins, run, type InterpreterSetup, type MemoryStatistics, type StopCheck } from './embed/interpreter';
export { SnapshotError, loadSnapshot, saveSnapshot } from './embed/snapshot';
export { Abort } from './engine/embedder';
export type { TraceEntry } from './engine/traces';
export type { DataKind } from './host-api/attachments';
export type { Context, ContextData, GivenOptions } from './host-api/context';
export type { HostCall, HostClass, HostCommand, HostNamespace } from './host-api/declared';
export { Handle, type Descriptor } from './host-api/handle';
export { parseFunction, parseScript, type ParseOptions, type Script } from './host-api/script';
export { Interrupted } from './interp/interruption';
export { LimitExceeded } from './interp/limits';
export type { Option, OptionTable, Options } from './interp/option-tables';
export { Exit, ScriptError } from './interp/script-error';
export type { Stdio } from './io/stdio';
export type { Dialect } from './syntax/source-file';
