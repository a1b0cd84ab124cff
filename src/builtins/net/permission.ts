import type { Interp } from '../../interp/interp';

/** For the web's APIs, whose libraries are there even in an interpreter without the builtins for the network. */
export function demandNetwork({ catalog, declarations, rights }: Interp, what: string): void {
  if (!('WebSocket' in catalog.declarations)) throw new TypeError(`no ${what} without the builtins for the network`);
  if (!('WebSocket' in declarations)) throw new TypeError(`no ${what} while WebSocket is on the blacklist`);
  try {
    rights.demand('network', what);
  } catch (error) {
    throw new TypeError((error as Error).message);
  }
}
