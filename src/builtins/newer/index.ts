// The built-ins of ECMAScript 2025 that an older Node lacks. Each is a stand-in with the right name and length, which
// loads the real ones, from core-js, when it is first called.
import type { Value } from '../../engine/frame';
import type { BuiltinGroup } from '../../interp/catalog';
import type { Interp } from '../../interp/interp';
import { ownersIn, type Owners } from './owners';

/** A method's length, or what kind of accessor it is. */
type Shape = number | 'getter' | 'accessor';

const MEMBERS: Partial<Record<keyof Owners, Record<string, Shape>>> = {
  Object: { groupBy: 2 },
  Map: { groupBy: 2 },
  Array: { fromAsync: 1 },
  Promise: { try: 1, withResolvers: 0 },
  RegExp: { escape: 1 },
  Math: { f16round: 1 },
  dataViews: { getFloat16: 1, setFloat16: 2 },
  buffers: { detached: 'getter', transfer: 0, transferToFixedLength: 0 },
  sets: {
    difference: 1, intersection: 1, isDisjointFrom: 1, isSubsetOf: 1, isSupersetOf: 1, symmetricDifference: 1, union: 1,
  },
  iterators: {
    'constructor': 'accessor' as const, '[Symbol.toStringTag]': 'accessor', '[Symbol.dispose]': 0,
    drop: 1, every: 1, filter: 1, find: 1, flatMap: 1, forEach: 1, map: 1, reduce: 1, some: 1, take: 1, toArray: 0,
  },
  asyncIterators: { '[Symbol.asyncDispose]': 0 },
};

const GLOBALS = ['Iterator', 'DisposableStack', 'AsyncDisposableStack'];

const loading = (): typeof import('./loading') => require('./loading');

function supply(interp: Interp, owners: Owners, owner: object, name: string, shape: Shape): void {
  const { applyInRealm, bridgedFunction, define, defineHidden } = interp.engine.runtime;
  const key: PropertyKey | undefined =
    name[0] === '[' ? (owners.Symbol as Value)[name.slice('[Symbol.'.length, -1)] : name;
  if (key === undefined || Object.hasOwn(owner, key)) return;
  const standIn = (title: string, part: 'value' | 'get' | 'set', length: number): Value => {
    let real: Value;
    const call = (self: Value, args: Value[]): Value =>
      applyInRealm((real ??= loading().realMember(interp, owners, owner, key)[part]), self, args);
    const fn = bridgedFunction(title, call, false);
    if (length > 0) define(fn, 'length', { value: length });
    return fn;
  };
  if (typeof shape === 'number') return defineHidden(owner, key, standIn(name, 'value', shape));
  const set = shape === 'accessor' ? standIn(`set ${name}`, 'set', 1) : undefined;
  define(owner, key, { get: standIn(`get ${name}`, 'get', 0), set, configurable: true });
}

export const newerBuiltins: BuiltinGroup = {
  setUp(interp) {
    const owners = ownersIn(interp.engine.runtime);
    for (const [ownerName, members] of Object.entries(MEMBERS)) {
      for (const name in members) supply(interp, owners, owners[ownerName as keyof Owners], name, members[name]);
    }
    for (const name of GLOBALS) {
      if (!(name in interp.global)) interp.defineLazily(name, () => loading().realGlobal(interp, owners, name));
    }
  },
};
