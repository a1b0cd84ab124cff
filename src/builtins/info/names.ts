// Finding variables by name or pattern.
import type { Interp } from '../../interp/interp';

export type Pattern = string | RegExp;

export const isGlob = (text: string): boolean => /[*?[]/.test(text);

export function matcher(pattern: Pattern): (name: string) => boolean {
  const glob = (text: string): string =>
    text
      .replace(/[\\^$.+(){}|]/g, '\\$&')
      .replace(/\?/g, '[^.]')
      .replace(/\*+/g, '[^.]*');
  const expression =
    typeof pattern === 'string'
      ? new RegExp(`^${glob(pattern)}$`)
      : new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, ''));
  return (name) => expression.test(name);
}

/** Follows a name such as `a.b.c` from the caller's scope. */
export function lookUp(interp: Interp, path: string): { value: unknown } | undefined {
  const [first, ...keys] = path.split('.');
  const { boxed } = interp.engine.runtime;
  let found = interp.caller ? interp.caller.lookUp(first) : interp.engine.lookUpGlobal(first);
  for (const key of keys) {
    found = found && found.value != null && key in boxed(found.value) ? { value: boxed(found.value)[key] } : undefined;
  }
  return found;
}

/** An object's enumerable members. Getters are not run. */
export function membersOf(object: object): Map<string, unknown> {
  return new Map(Object.keys(object).map((key) => [key, Object.getOwnPropertyDescriptor(object, key)?.value]));
}

/** The globals that scripts have made; builtins are not enumerable. */
export function scriptGlobals(interp: Interp): Map<string, unknown> {
  const globals = new Map([...membersOf(interp.global), ...interp.engine.globalLexicals()]);
  globals.delete('Jsi_Auto');
  return globals;
}

/** The variables of the innermost function around a point, or the globals at top level. */
export function localsOf(interp: Interp, frame = interp.caller): Map<string, unknown> {
  const scopes = frame?.scopes() ?? [];
  const end = scopes.findIndex(({ kind }) => kind === 'local' || kind === 'closure');
  const own = (end < 0 ? scopes : scopes.slice(0, end + 1)).filter(({ kind }) => kind !== 'with').reverse();
  const locals = new Map([
    ...(end < 0 ? scriptGlobals(interp) : []),
    ...own.flatMap(({ variables }) => [...variables]),
  ]);
  locals.delete('arguments');
  return locals;
}
