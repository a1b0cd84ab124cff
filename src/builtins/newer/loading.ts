// Loads core-js without leaving a trace: what it installs is taken out again, for the stand-ins to call.
import { types } from 'node:util';
import type { Value } from '../../engine/frame';
import { perInterp, type Interp } from '../../interp/interp';
import { Library, takingScriptValues } from '../../interp/libraries';
import type { Owners } from './owners';

type Members = Record<PropertyKey, PropertyDescriptor>;

const library = new Library('newer-builtins', () => ({
  detach: takingScriptValues((buffer: unknown): void => {
    if (types.isArrayBuffer(buffer)) structuredClone(undefined, { transfer: [buffer] });
  }),
}));

/** What each owner had while core-js was in place. */
const installed = perInterp(() => new Map<object, Members>());

const membersOf = (owner: object): Members => Object.getOwnPropertyDescriptors(owner);

function restore(owner: object, members: Members): void {
  for (const key of Reflect.ownKeys(owner)) if (!Object.hasOwn(members, key)) Reflect.deleteProperty(owner, key);
  for (const key of Reflect.ownKeys(members)) Reflect.defineProperty(owner, key, members[key]);
}

function load(interp: Interp, owners: Owners): Value {
  if (installed(interp).size > 0) return library.exportsIn(interp);
  const before = new Map(Object.values(owners).map((owner) => [owner, membersOf(owner)]));
  const { NotesTag } = interp.engine.runtime;
  try {
    for (const [owner, members] of before) {
      if (owner === owners.functions) continue;
      // core-js leaves alone what seems to be there already.
      const standIns = Reflect.ownKeys(members).filter(
        (key) => NotesTag.of(members[key].value ?? members[key].get)?.native,
      );
      if (standIns.every((key) => Reflect.deleteProperty(owner, key))) continue;
      throw new TypeError('a built-in that this Node lacks cannot be loaded, as the standard objects have been frozen');
    }
    const exports = library.exportsIn(interp);
    for (const owner of before.keys()) installed(interp).set(owner, membersOf(owner));
    return exports;
  } finally {
    for (const [owner, members] of before) restore(owner, members);
  }
}

export function realMember(interp: Interp, owners: Owners, owner: object, key: PropertyKey): PropertyDescriptor {
  load(interp, owners);
  return installed(interp).get(owner)![key];
}

export function realGlobal(interp: Interp, owners: Owners, name: string): unknown {
  return interp.engine.runtime.asNative(load(interp, owners).globals[name]);
}
