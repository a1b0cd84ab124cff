import type { Interp } from '../../interp/interp';
import { functionName, levelFrames } from '../system/levels';
import { currentScript, sourcedFiles } from '../system/script-files';

/** What `Interp.info` and `Info.interp` give. `opCnt` is 0 unless a limit or a callback makes the steps be counted. */
export function interpInfo(interp: Interp): Record<string, unknown> {
  const { caller, options } = interp;
  return {
    curFile: currentScript(interp) ?? '',
    curFunc: functionName(caller),
    curLevel: levelFrames(interp).length,
    curLine: caller?.line ?? 0,
    cwd: interp.files.cwd,
    depth: interp.generation,
    hasExited: 0,
    includeCnt: sourcedFiles(interp).length,
    isSafe: options.isSafe,
    lockTimeout: options.lockTimeout,
    name: options.name ?? '',
    opCnt: interp.steps.count,
  };
}
