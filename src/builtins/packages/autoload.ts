// Defines a missing function from its entry in Jsi_Auto.
import { itemsOf } from '../../interp/copy';
import type { ScriptFunction } from '../../interp/declarations';
import { perInterp, type Interp } from '../../interp/interp';
import { SourceFile } from '../../syntax/source-file';
import { SYS_FOLDER } from '../../vfs/files';
import { sourceFile } from '../system/source';

const stateOf = perInterp(() => ({ filesRun: new Set<string>(), beingLoaded: new Set<string>() }));

function entryFor(interp: Interp, name: string): unknown {
  const entries = interp.global.Jsi_Auto;
  return typeof entries === 'object' && entries !== null && Object.hasOwn(entries, name)
    ? Reflect.get(entries, name)
    : undefined;
}

function runAutoFiles(interp: Interp): void {
  const { filesRun } = stateOf(interp);
  for (const path of interp.options.autoFiles) {
    if (filesRun.has(path)) continue;
    filesRun.add(path);
    sourceFile(interp, path, { global: true });
  }
}

export function autoload(interp: Interp, name: string): void {
  const { beingLoaded } = stateOf(interp);
  if (interp.options.noAutoLoad || beingLoaded.has(name)) return;
  beingLoaded.add(name);
  try {
    if (entryFor(interp, name) === undefined) runAutoFiles(interp);
    const entry = entryFor(interp, name);
    if (typeof entry === 'function') interp.call(entry as ScriptFunction, [name]);
    else if (typeof entry === 'string') {
      if (interp.options.noEval) {
        throw new EvalError(
          `Jsi_Auto.${name} is code in a string, which the noEval option refuses: make it a function`,
        );
      }
      interp.run(new SourceFile(`<Jsi_Auto.${name}>`, entry, 'jsi'));
    }
  } finally {
    beingLoaded.delete(name);
  }
}

/** Jsi code throws strings, and standard code expects an Error, as from a builtin. */
function throwingErrors(interp: Interp, name: string, command: ScriptFunction): unknown {
  return interp.engine.runtime.bridgedFunction(name, (self: unknown, args: unknown[]): unknown => {
    try {
      return interp.call(command, itemsOf(args), self);
    } catch (thrown) {
      throw typeof thrown === 'string' ? new Error(thrown) : thrown;
    }
  }, false);
}

/**
 * Standard code gets only Sys's commands: libraries probe for globals, and that must not run a user's autoload files.
 */
export function autoloadSys(interp: Interp, name: string): void {
  const isInSys = (path: string): boolean => interp.files.isFile(`${SYS_FOLDER}/${path}.jsi`);
  if (!name.startsWith('Jsi_') && !isInSys(name) && !isInSys(`${name}/${name}`)) return;
  autoload(interp, name);
  const command = interp.global[name];
  if (typeof command === 'function') interp.global[name] = throwingErrors(interp, name, command as ScriptFunction);
}
