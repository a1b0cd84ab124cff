// A mistake in what someone typed to run a script. It is no fault of the script, so it is told without a place.
import { isNativeError } from 'node:util/types';

const CODE = 'ERR_USAGE';

/** A script can still catch it. */
export const asUsageError = (error: Error): Error => Object.assign(error, { code: CODE });

export function isUsageError(thrown: unknown): boolean {
  return isNativeError(thrown) && Object.getOwnPropertyDescriptor(thrown, 'code')?.value === CODE;
}
