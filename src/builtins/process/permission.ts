import type { Interp } from '../../interp/interp';

/** For commands of other groups that run a program or reach the environment. `name` is what the script asked for. */
export function requirePrograms(interp: Interp, name: string): void {
  interp.rights.demand('process', name);
  if (!interp.catalog.system.commands.exec) throw new Error(`${name} needs an interpreter that has processes`);
}
