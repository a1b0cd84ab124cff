import { JSI_KEYWORDS } from '../../dialect/keywords';
import type { Interp } from '../../interp/interp';
import { memberNames } from '../../interp/members';
import { lookUp, scriptGlobals } from './names';

/** The names, such as `File.read`, that start with `prefix`. */
export function completions(interp: Interp, prefix: string): string[] {
  const dot = prefix.lastIndexOf('.');
  const owner = dot < 0 ? undefined : lookUp(interp, prefix.slice(0, dot))?.value;
  const names = dot < 0
    ? [...Object.getOwnPropertyNames(interp.global), ...scriptGlobals(interp).keys(), ...JSI_KEYWORDS]
    : owner == null ? [] : memberNames(interp, owner, false).map((name) => prefix.slice(0, dot + 1) + name);
  return [...new Set(names)].filter((name) => name.startsWith(prefix)).sort();
}
