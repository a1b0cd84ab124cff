// Levels of the call stack, as scripts count them: top-level code is level 1, and each function call adds one.
import type { CallFrame } from '../../engine/inspection';
import type { Interp } from '../../interp/interp';

/** The innermost frame of each level, from level 1 up. Level 1 has none when the host called a function directly. */
export function levelFrames(interp: Interp): (CallFrame | undefined)[] {
  const frames: (CallFrame | undefined)[] = [];
  let innermost: CallFrame | undefined;
  for (let frame = interp.caller; frame; frame = frame.caller) {
    innermost ??= frame;
    if (frame.code.isTopLevel) continue;
    frames.push(innermost);
    innermost = undefined;
  }
  return [...frames, innermost].reverse();
}

/** A level of 0 or less counts back from the current one. */
export function frameAtLevel(interp: Interp, wanted: number): { level: number; frame: CallFrame | undefined } {
  const frames = levelFrames(interp);
  const level = Math.trunc(wanted) + (wanted > 0 ? 0 : frames.length);
  if (!(level >= 1 && level <= frames.length)) {
    throw new RangeError(`level ${wanted} not between 1 and ${frames.length}`);
  }
  return { level, frame: frames[level - 1] };
}

/** The name of the function that a frame belongs to; empty at top level. */
export function functionName(frame: CallFrame | undefined): string {
  let code = frame?.code;
  while (code?.kind === 'eval' && code.outer) code = code.outer.code;
  return code?.name ?? '';
}
