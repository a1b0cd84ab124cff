// Interpreter options that bear on one another.
import type { Interp } from '../../interp/interp';
import type { InterpOptions } from '../../interp/options';

const UNSUPPORTED_TYPE_CHECKS = ['nowith', 'builtins', 'funcdecl'];

/** Test mode and the `assert` level turn `asserts` on, and turning it off clears that level. */
function linkAsserts(now: InterpOptions, next: InterpOptions): void {
  const isLevelOn = next.log.includes('assert');
  if (next.asserts !== now.asserts) next.log = next.log.filter((level) => next.asserts || level !== 'assert');
  else if (isLevelOn !== now.log.includes('assert')) next.asserts = isLevelOn;
  else if (next.testMode > 0 && now.testMode === 0) next.asserts = true;
}

/** These only add checks, so a script that asks for them can still run. */
function warnOfTypeChecks(interp: Interp, flags: readonly string[]): void {
  for (const flag of flags) {
    if (UNSUPPORTED_TYPE_CHECKS.includes(flag)) interp.warn(`typeCheck ${flag} is not supported`);
  }
}

export function linkOptions(interp: Interp): void {
  const { options } = interp;
  options.asserts ||= options.testMode > 0 || options.log.includes('assert');
  if (options.testMode & 2) options.tracePuts = options.noStderr = true;
  warnOfTypeChecks(interp, options.typeCheck);
  interp.optionListeners.push((next) => {
    linkAsserts(options, next);
    warnOfTypeChecks(interp, next.typeCheck.filter((flag) => !options.typeCheck.includes(flag)));
  });
}
