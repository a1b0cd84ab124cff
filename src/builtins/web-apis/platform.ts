// Facts about the machine and about values, for the platform library.
import { availableParallelism } from 'node:os';
import { types } from 'node:util';
import { constructorsOf, viewParts } from '../../interp/copy';
import type { Interp } from '../../interp/interp';
import { takingScriptValues } from '../../interp/libraries';
import { eventsOf } from '../event/loop';
import { USER_AGENT } from './user-agent';

function isDetached(value: unknown): boolean {
  try {
    return types.isArrayBuffer(value) && !new Uint8Array(value, 0, 0);
  } catch {
    return true;
  }
}

/** Each test goes by what the object is, whatever its prototype says. The first that passes counts. */
const KINDS = {
  Proxy: types.isProxy,
  Array: Array.isArray,
  Date: types.isDate,
  RegExp: types.isRegExp,
  Map: types.isMap,
  Set: types.isSet,
  Error: types.isNativeError,
  View: ArrayBuffer.isView,
  'detached ArrayBuffer': isDetached,
  ArrayBuffer: types.isArrayBuffer,
  SharedArrayBuffer: types.isSharedArrayBuffer,
  Boolean: types.isBooleanObject,
  Number: types.isNumberObject,
  String: types.isStringObject,
  BigInt: types.isBigIntObject,
  Symbol: types.isSymbolObject,
  Promise: types.isPromise,
  WeakMap: types.isWeakMap,
  WeakSet: types.isWeakSet,
  generator: types.isGeneratorObject,
  'Map iterator': types.isMapIterator,
  'Set iterator': types.isSetIterator,
} satisfies Record<string, (value: unknown) => boolean>;

type Kind = keyof typeof KINDS;

const kinds = Object.keys(KINDS) as Kind[];

const PLATFORMS: Record<string, string> = { darwin: 'MacIntel', win32: 'Win32', linux: 'Linux' };

const functions = {
  now: (): number => performance.now(),
  timeOrigin: (): number => performance.timeOrigin,
  userAgent: (): string => USER_AGENT,
  processorCount: (): number => availableParallelism(),
  platform: (): string => PLATFORMS[process.platform] ?? process.platform,
  language: (): string => new Intl.Collator().resolvedOptions().locale,
  detach: takingScriptValues((buffer: unknown): void => {
    if (types.isArrayBuffer(buffer)) structuredClone(undefined, { transfer: [buffer] });
  }),
};

type PlatformHost = typeof functions & {
  kindOf(value: unknown): Kind | 'userobj' | 'Object';
  viewTypeOf(view: object): unknown;
  /** Runs it as an event of its own. */
  soon(run: () => void): void;
};

export function platformHost(interp: Interp): PlatformHost {
  const viewTypeOf = (view: object): unknown => {
    const { kind } = viewParts(view);
    return constructorsOf(interp)[kind] ?? interp.global[kind];
  };
  const kindOf: PlatformHost['kindOf'] = (value) =>
    kinds.find((kind) => KINDS[kind](value)) ?? (interp.objects.find(value) ? 'userobj' : 'Object');
  const soon = (run: () => void): void => void eventsOf(interp).setTimer(run, 0, true);
  return { ...functions, kindOf: takingScriptValues(kindOf), viewTypeOf: takingScriptValues(viewTypeOf), soon };
}
