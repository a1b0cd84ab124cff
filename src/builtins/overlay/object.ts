import { types } from 'node:util';
import { Freeze } from '../../engine/frame';
import type { Call, Command, Commands } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import { callStandard, standardOf } from './standard';

type Members = Record<string, unknown>;

/** Sorted. The indexes of a list stay in their own order, and those of an array are numbers, as in `for...in`. */
function keysOf(object: unknown): (string | number)[] {
  const keys = Object.keys(object as object);
  if (Array.isArray(object)) return keys.map((key) => (String(Number(key) >>> 0) === key ? Number(key) : key));
  return typeof object === 'string' || ArrayBuffer.isView(object) ? keys : keys.sort();
}

const lister = (what: string, itemOf: (object: Members, key: string | number) => unknown): Command<unknown> => ({
  signature: '(obj):array',
  help: `List an object's ${what}, sorted by key.`,
  run: (_, object: Members) => keysOf(object).map((key) => itemOf(object, key)),
});

export function freezeState({ engine }: Interp, object: unknown): Record<string, boolean> {
  const flags = engine.runtime.freezeOf(object);
  return {
    freeze: flags !== 0,
    freezeModify: !(flags & Freeze.Modifying),
    freezeReadCheck: (flags & Freeze.ReadingMissing) !== 0,
  };
}

const DESCRIPTOR_KEYS = ['value', 'writable', 'get', 'set', 'enumerable', 'configurable'];

const isDescriptor = (value: unknown): boolean =>
  typeof value === 'object' &&
  value !== null &&
  !Array.isArray(value) &&
  Object.keys(value).every((key) => DESCRIPTOR_KEYS.includes(key));

function copyInto(interp: Interp, target: unknown, ...sources: Members[]): unknown {
  for (const source of sources) {
    for (const key of Object.keys(source)) interp.engine.runtime.putOwn(target, key, source[key]);
  }
  return target;
}

export const objectFunctions: Commands<unknown> = {
  create: {
    signature: '(proto, properties=void):object',
    help: 'Make an object with a prototype, and with members given as plain values or as descriptors.',
    run(call, prototype: unknown, members: Members | undefined) {
      if (!members || Object.values(members).every(isDescriptor)) {
        return callStandard(call, 'create', prototype, members);
      }
      return copyInto(call.interp, callStandard(call, 'create', prototype), members);
    },
  },
  entries: lister('keys and values in pairs', (object, key) => [key, object[key]]),
  freeze: {
    signature: '(obj, freeze:any=true, modifyok:any=true, readcheck:any=true):object',
    help: 'Refuse new keys and the reading of missing ones; with modifyok false, changes too. False thaws, and null gives the state.',
    run(call, object: unknown, freezes: unknown, allowsChanges: unknown, checksReads: unknown) {
      const { interp } = call;
      if (freezes === null) return freezeState(interp, object);
      if (interp.typeOf(object) !== 'object') return freezes === false ? object : callStandard(call, 'freeze', object);
      const flags =
        Freeze.Adding |
        (allowsChanges === false ? Freeze.Modifying : 0) |
        (checksReads === false ? 0 : Freeze.ReadingMissing);
      interp.engine.runtime.setFreeze(object as object, freezes === false ? 0 : flags);
      return object;
    },
  },
  isFrozen: {
    signature: '(obj):boolean',
    help: 'Whether an object is frozen, in either dialect.',
    run: (call, object: unknown) => freezeState(call.interp, object).freeze || callStandard(call, 'isFrozen', object),
  },
  keys: lister('keys', (_, key) => key),
  values: lister('values', (object, key) => object[key]),
};

function asText(call: Call<unknown>): unknown {
  const { interp, self } = call;
  const tag = callStandard(call, 'objectText');
  if (tag !== '[object Object]' && !types.isArgumentsObject(self)) return tag;
  return interp.objects.find(self)?.name ?? interp.print(self);
}

export const objectMethods: Commands<unknown> = {
  merge: {
    signature: '(obj:object|function):object',
    help: 'Give a new object with the members of this one and then those of another.',
    run: ({ interp, self }, other: Members) =>
      copyInto(interp, interp.engine.runtime.newObject(), self as Members, other),
  },
  toLocaleString: {
    signature: '():string',
    help: 'The same as toString.',
    run(call: Call<unknown>) {
      const { toString } = call.interp.engine.runtime.boxed(call.self);
      return toString === standardOf(call.interp).objectText ? asText(call) : call.interp.call(toString, [], call.self);
    },
  },
  toString: { signature: '():string', help: 'For a plain object, the text that puts prints.', run: asText },
};
