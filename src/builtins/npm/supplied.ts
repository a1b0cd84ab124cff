// The modules that jsish supplies. They are written in src/libraries, and run in the script's realm.
import { perInterp, type Interp } from '../../interp/interp';
import { Library } from '../../interp/libraries';
import { COLOR_SUPPORT, EMPTY_MODULE, notSupplied, type SUPPLIED } from './supplied-names';

const assert = new Library('node-assert');
const buffer = new Library('node-buffer');
const events = new Library('node-events');
const path = new Library('node-path', (interp) =>
  (require('./hosts/path') as typeof import('./hosts/path')).pathHost(interp),
);
const process = new Library('node-process', (interp) =>
  (require('./hosts/process') as typeof import('./hosts/process')).processHost(interp));
const url = new Library('node-url', (interp) =>
  (require('./hosts/url') as typeof import('./hosts/url')).urlHost(interp),
);
const util = new Library('node-util', (interp) =>
  (require('./hosts/util') as typeof import('./hosts/util')).utilHost(interp),
);

type Name = Exclude<`node:${(typeof SUPPLIED)[number]}`, 'node:module'> | typeof COLOR_SUPPORT;

/** Each is one export of a library. */
const MODULES: Record<Name, [Library, string]> = {
  'node:assert': [assert, 'assert'],
  'node:assert/strict': [assert, 'strict'],
  'node:buffer': [buffer, 'buffer'],
  'node:events': [events, 'EventEmitter'],
  'node:path': [path, 'path'],
  'node:path/posix': [path, 'path'],
  'node:process': [process, 'process'],
  'node:url': [url, 'url'],
  'node:util': [util, 'util'],
  'node:util/types': [util, 'types'],
  [COLOR_SUPPORT]: [process, 'colorSupport'],
};

const emptyModule = perInterp((interp) => interp.engine.runtime.newObject());

export function suppliedModule(interp: Interp, name: string): unknown {
  if (name === EMPTY_MODULE) return emptyModule(interp);
  if (!Object.hasOwn(MODULES, name)) throw notSupplied(name);
  const [library, member] = MODULES[name as Name];
  return library.exportsIn(interp)[member];
}

export type SuppliedGlobal = 'Buffer' | 'process' | 'setImmediate' | 'clearImmediate';

export function suppliedGlobal(interp: Interp, name: SuppliedGlobal): unknown {
  return (name === 'Buffer' ? buffer : process).exportsIn(interp)[name];
}
