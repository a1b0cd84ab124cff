// The environment variable TZ. V8 reads it rightly when it is a name, such as Europe/Paris, and otherwise may not.
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';

const KEY = 'jsish.TZ';

/** For the main thread of the shell. `Util.setenv` is for later programs, and does not move this one's clock. */
export const fixTz = (): void => setEnvironmentData(KEY, { value: process.env.TZ });

const fixed = getEnvironmentData(KEY) as { readonly value?: string } | undefined;

export const currentTz = (): string | undefined => (fixed ? fixed.value : process.env.TZ);

export const isRuleOrPath = (tz: string | undefined): tz is string => /^:?([/.<]|[a-z]{3,}[-+]?\d)/i.test(tz ?? '');
