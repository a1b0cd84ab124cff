import { JSI_KEYWORDS } from '../../dialect/keywords';
import type { Interp } from '../../interp/interp';
import { lookUp, scriptGlobals } from './names';

function memberNames({ catalog, engine, global }: Interp, value: unknown): string[] {
  const names: string[] = [];
  for (let holder = engine.runtime.boxed(value); holder !== null; holder = Object.getPrototypeOf(holder)) {
    // Every object has Object.prototype's methods, so they are only noise beside its own.
    if (Object.getPrototypeOf(holder) === null && names.length > 0) break;
    const overlays = catalog.overlays.filter(({ owner }) => owner.split('.').reduce((object, key) => Object(object)[key], global) === holder);
    const own = typeof value === 'string' || Array.isArray(value) ? (name: string): boolean => !/^\d/.test(name) : Boolean;
    names.push(...overlays.flatMap(({ commands }) => Object.keys(commands)));
    for (const name of Object.getOwnPropertyNames(holder).filter(own)) names.push(name);
  }
  return names.filter((name) => name !== 'constructor' && !name.startsWith('__'));
}

/** The names, such as `File.read`, that start with `prefix`. */
export function completions(interp: Interp, prefix: string): string[] {
  const dot = prefix.lastIndexOf('.');
  const owner = dot < 0 ? undefined : lookUp(interp, prefix.slice(0, dot))?.value;
  const names = dot < 0
    ? [...Object.getOwnPropertyNames(interp.global), ...scriptGlobals(interp).keys(), ...JSI_KEYWORDS]
    : owner == null ? [] : memberNames(interp, owner).map((name) => prefix.slice(0, dot + 1) + name);
  return [...new Set(names)].filter((name) => name.startsWith(prefix)).sort();
}
