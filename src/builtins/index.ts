// Every group of builtins.
import { debugging } from '../debug';
import { Catalog } from '../interp/catalog';
import { cdata } from './cdata';
import { databases } from './database';
import { debuggers } from './debugger';
import { events } from './event';
import { extensions } from './extensions';
import { files } from './file';
import { interps } from './interp';
import { network } from './net';
import { newerBuiltins } from './newer';
import { nodeGlobals } from './npm';
import { packages } from './packages';
import { processes } from './process';
import { signals } from './signal';
import { core } from './system';
import { testing } from './testing';
import { utilities } from './util';
import { webApis } from './web-apis';

export const builtinGroups = {
  core, utilities, events, packages, interps, files, processes, signals, network, databases, extensions, testing,
  debugging, debuggers,
  webApis, cdata, nodeGlobals,
};

export type BuiltinName = keyof typeof builtinGroups;

export const allBuiltinNames = Object.keys(builtinGroups) as BuiltinName[];

const catalogs = new Map<string, Catalog>();

/** The same choice gives the same catalog, so what is worked out from it is worked out once. */
export function catalogOf(names: readonly BuiltinName[]): Catalog {
  const unknown = names.find((name) => !allBuiltinNames.includes(name));
  if (unknown !== undefined) {
    throw new TypeError(`unknown builtins "${unknown}": the groups are ${allBuiltinNames.join(', ')}`);
  }
  const chosen = allBuiltinNames.filter((name) => names.includes(name));
  const groups = [newerBuiltins, ...chosen.map((name) => builtinGroups[name])];
  const key = chosen.join();
  return catalogs.get(key) ?? catalogs.set(key, new Catalog(groups, chosen)).get(key)!;
}

export const allBuiltins = catalogOf(allBuiltinNames);
