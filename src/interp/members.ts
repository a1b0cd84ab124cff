import type { Engine } from '../engine/engine';

export interface MemberSource {
  readonly catalog: { readonly overlays: readonly { readonly owner: string; readonly commands: object }[] };
  readonly engine: Engine;
  readonly global: Record<string, unknown>;
}

/**
 * The names that jsi code can find on a value, with inherited ones and the dialect's own methods. Getters are not run.
 */
export function memberNames({ catalog, engine, global }: MemberSource, value: unknown, onlyMethods: boolean): string[] {
  const names = new Set<string>();
  const isIndexed = typeof value === 'string' || Array.isArray(value);
  for (let holder = engine.runtime.boxed(value); holder !== null; holder = Object.getPrototypeOf(holder)) {
    // Object.prototype's methods are listed only for want of any others.
    if (Object.getPrototypeOf(holder) === null && names.size > 0) break;
    const overlays = catalog.overlays.filter(
      ({ owner }) => owner.split('.').reduce((object, key) => Object(object)[key], global) === holder,
    );
    for (const { commands } of overlays) for (const name in commands) names.add(name);
    for (const name of Object.getOwnPropertyNames(holder)) {
      if (name === 'constructor' || name.startsWith('__') || (isIndexed && /^\d/.test(name))) continue;
      if (!onlyMethods || typeof Object.getOwnPropertyDescriptor(holder, name)?.value === 'function') names.add(name);
    }
  }
  return [...names].sort();
}
