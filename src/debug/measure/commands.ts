// Lets trace and profile both see the calls of builtin commands.
import type { CommandWatcher } from '../../interp/bridge';
import type { BoundCommand } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';

export function watchCommands({ bridge }: Interp, watcher: CommandWatcher<Interp>): void {
  const inner = bridge.watcher;
  bridge.watcher = inner ? (bound, args, run) => watcher(bound, args, () => inner(bound, args, run)) : watcher;
}

export const isConstructor = ({ owner, name }: BoundCommand): boolean => owner === name;

/** Such as `puts`, `Info.funcs` or `Array.sort`. */
export function commandName(bound: BoundCommand): string {
  return bound.owner === 'System' || isConstructor(bound)
    ? bound.name
    : `${bound.owner.replace(/\.prototype$/, '')}.${bound.name}`;
}
