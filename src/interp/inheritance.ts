// How an interpreter's options follow from what it is given and from its parent's, and which of them it may change
// itself.
import { parseRelaxedJson } from '../dialect/relaxed-json';
import { decodeSource } from '../syntax/encoding-detection';
import type { Files } from '../vfs/files';
import { defaultsOf, withFullNames, withOptions } from './option-tables';
import { interpOptions, type InterpOptions } from './options';

const BANS = ['noLoad', 'noNetwork', 'noSubInterps'] as const;
const SAFE_BANS = ['noAutoLoad', 'noConfig', 'noEval', 'noInput', 'noStderr'] as const;
const CEILINGS = ['maxDepth', 'maxIncDepth', 'maxInterpDepth', 'maxUserObjs'] as const;
const LOCKED_WHEN_SAFE = [
  ...BANS,
  ...SAFE_BANS,
  ...CEILINGS,
  'historyFile',
  'maxDumpStack',
  'noCheck',
  'noError',
] as const;
const FOR_CHILDREN = ['busyCallback', 'onExit', 'subthread'] as const;
const INHERITED = [...BANS, ...SAFE_BANS, ...CEILINGS, 'isSafe', 'subOpts', 'fuse', 'keepVariables'] as const;

export type Inherited = Pick<InterpOptions, (typeof INHERITED)[number]>;

export function inheritedFrom(options: InterpOptions): Inherited {
  return Object.fromEntries(INHERITED.map((name) => [name, options[name]])) as Inherited;
}

const isUnlimited = (name: string, value: number): boolean => name === 'maxUserObjs' && value === 0;

/** Takes from `options` whatever the parent lacks. */
export function restrict(options: InterpOptions, parent: Inherited): void {
  for (const name of parent.isSafe ? [...BANS, ...SAFE_BANS] : BANS) options[name] ||= parent[name];
  for (const name of parent.isSafe ? CEILINGS : (['maxInterpDepth'] as const)) {
    if (isUnlimited(name, parent[name])) continue;
    options[name] = isUnlimited(name, options[name]) ? parent[name] : Math.min(options[name], parent[name]);
  }
}

/** The file's options win, so that it can lock down whatever else is given. */
export function withConfFile(written: Partial<InterpOptions> | undefined, files: Files): object | undefined {
  const given = written && withFullNames(interpOptions, written);
  if (typeof given?.confFile !== 'string') return given;
  const text = decodeSource(given.confFile, files.read(given.confFile));
  try {
    const stored = parseRelaxedJson(text);
    if (Object(stored).constructor !== Object) throw new TypeError('it must hold an object of options');
    withOptions(interpOptions, defaultsOf(interpOptions), stored as object);
    return { ...given, ...withFullNames(interpOptions, stored as object) };
  } catch (error) {
    throw new Error(`${given.confFile}: ${(error as Error).message}`);
  }
}

export function initialOptions(given: object | undefined, parent: Inherited | undefined): InterpOptions {
  const options = withOptions(interpOptions, defaultsOf(interpOptions), given);
  if (options.lockDown !== undefined) options.safeMode = 'lockdown';
  options.isSafe ||= options.safeMode !== 'none' || parent?.isSafe === true;
  // Safety includes the network unless its creator says otherwise.
  if (options.isSafe) options.noNetwork = (given as Partial<InterpOptions> | undefined)?.noNetwork ?? true;
  if (options.safeExecPattern !== undefined) RegExp(options.safeExecPattern);
  if (options.maxMemory > 0 && !options.subthread) {
    throw new Error('option "maxMemory" needs subthread, as the interpreters of one thread share a heap');
  }
  const misplaced = parent ? undefined : FOR_CHILDREN.find((name) => options[name]);
  if (misplaced) throw new Error(`option "${misplaced}" is for sub-interpreters`);
  if (!parent) return options;
  restrict(options, parent);
  options.subOpts.blacklist =
    [parent.subOpts.blacklist, options.subOpts.blacklist].filter(Boolean).join(',') || undefined;
  return options;
}

/** Throws if an interpreter may not make this change to its own options. */
export function vetOwnChange(now: InterpOptions, next: InterpOptions, isChild: boolean): void {
  if (now.noConfig) throw new Error('Interp conf() is disabled for set');
  const locked = now.isSafe ? LOCKED_WHEN_SAFE.find((name) => next[name] !== now[name]) : undefined;
  if (locked) throw new Error(`Error isSafe disallows updating option: "${locked}"`);
  const lifted = isChild ? BANS.find((name) => now[name] && !next[name]) : undefined;
  if (lifted) throw new Error(`a sub-interpreter cannot turn off its own option "${lifted}"`);
}
