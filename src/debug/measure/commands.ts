// Lets trace and profile both see the calls of builtin commands.
import type { BoundCommand, CommandWatcher } from '../../interp/bridge';
import type { Interp } from '../../interp/interp';

export function watchCommands({ bridge }: Interp, watcher: CommandWatcher): void {
  const inner = bridge.watcher;
  bridge.watcher = inner ? (bound, args, run) => watcher(bound, args, () => inner(bound, args, run)) : watcher;
}

export const isConstructor = ({ owner, name }: BoundCommand): boolean => owner === name;

/** Such as `puts`, `Info.funcs` or `Array.sort`. */
export function commandName(bound: BoundCommand): string {
  return bound.owner === 'System' || isConstructor(bound) ? bound.name : `${bound.owner.replace(/\.prototype$/, '')}.${bound.name}`;
}
