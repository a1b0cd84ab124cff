// Which kinds of log message are on: for the interpreter, and for each module's file.
import { perInterp, type Interp } from '../../interp/interp';
import type { LogLevel } from '../../interp/options';
import { currentScript, scriptPath } from './script-files';

interface FileLogging {
  readonly added: Set<string>;
  masked: readonly string[];
}

const byFile = perInterp(() => new Map<string, FileLogging>());

function loggingOf(interp: Interp, fileName: string): FileLogging {
  const files = byFile(interp);
  const path = scriptPath(interp, fileName);
  return files.get(path) ?? files.set(path, { added: new Set(), masked: [] }).get(path)!;
}

/** Switches levels on for the code of one file, whatever the interpreter's `log` says. False undoes that. */
export function setFileLogging(interp: Interp, fileName: string, levels: Partial<Record<LogLevel, boolean>>): void {
  const { added } = loggingOf(interp, fileName);
  for (const [level, on] of Object.entries(levels)) added[on ? 'add' : 'delete'](level);
}

/** Keeps these levels of the interpreter's `log` from applying to one file. */
export function maskFileLogging(interp: Interp, fileName: string, levels: readonly string[]): void {
  loggingOf(interp, fileName).masked = levels;
}

/** Whether the level is on for the calling code. */
export function isLogging(interp: Interp, level: LogLevel): boolean {
  const { asserts, log } = interp.options;
  const files = byFile(interp);
  const own = files.size > 0 ? files.get(currentScript(interp) ?? '') : undefined;
  return (
    own?.added.has(level) || ((log.includes(level) || (level === 'assert' && asserts)) && !own?.masked.includes(level))
  );
}
