import type { Interp } from '../../interp/interp';

export function requireNetwork({ options }: Interp, command: string): void {
  if (options.noNetwork) throw new Error(`${command} disallowed by Interp.noNetwork option`);
  if (options.isSafe) throw new Error(`${command} disallowed in a safe interpreter`);
}
