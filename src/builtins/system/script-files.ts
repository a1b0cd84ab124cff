// Which files an interpreter has run, where they are, and which is the main one.
import { dirname } from 'node:path';
import { perInterp, type Interp } from '../../interp/interp';

/** The real path of each file, by the name that it runs under. It is noted at once, as the script may change folder. */
const paths = perInterp(() => new Map<string, string>());

/** The paths of files that are being sourced with `isMain`. */
export const actingAsMain = perInterp(() => new Set<string>());

/** What to do when the main script has come to its end by itself. One may throw an Exit. */
export const afterMainScript = perInterp((): (() => void)[] => []);

/** Code from the command line, the prompt or `eval` has a name such as `<eval>`. */
const isFileName = (name: string): boolean => !name.startsWith('<');

function locate({ files }: Interp, name: string): string {
  try {
    return files.realPath(name);
  } catch {
    // An embedder can give its code any name, and a safe interpreter may not look at its own main script.
    return files.resolve(name);
  }
}

export function noteScript(interp: Interp, name: string): void {
  if (isFileName(name)) paths(interp).set(name, locate(interp, name));
}

export function scriptPath(interp: Interp, name: string): string {
  return paths(interp).get(name) ?? (isFileName(name) ? locate(interp, name) : name);
}

export function sourcedFiles(interp: Interp): string[] {
  return [...new Set(paths(interp).values())];
}

/** The file of the calling code. For evaluated text, that of the code that evaluated it. */
export function currentScript(interp: Interp): string | undefined {
  let frame = interp.caller;
  while (frame && !isFileName(frame.file.name)) frame = frame.caller;
  return frame && scriptPath(interp, frame.file.name);
}

export function currentScriptFolder(interp: Interp): string {
  const path = currentScript(interp);
  return path === undefined ? interp.files.cwd : dirname(path);
}

export function mainScript(interp: Interp): string | undefined {
  const { scriptFile } = interp.options;
  return scriptFile === undefined ? undefined : scriptPath(interp, scriptFile);
}

/** Whether the calling code is in the main script. Where there is none, code that is in no file counts as that. */
export function isMain(interp: Interp): boolean {
  const path = currentScript(interp);
  return path === mainScript(interp) || actingAsMain(interp).has(path!);
}

const MAIN_SCRIPTS = ['main.jsi', 'lib/main.jsi', 'main.js', 'main.mjs', 'main.cjs', 'main.ts', 'main.mts', 'main.cts'];

/** The script with which the application in a folder starts. A safe interpreter may not look for one. */
export function mainScriptIn({ files }: Interp, folder: string): string | undefined {
  try {
    return MAIN_SCRIPTS.map((name) => `${folder}/${name}`).find((path) => files.isFile(path));
  } catch {
    return undefined;
  }
}
