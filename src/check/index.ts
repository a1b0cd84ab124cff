// `jsish --check`: reports what is wrong with scripts, without running them.
import { join } from 'node:path';
import type { Catalog } from '../interp/catalog';
import type { Interp } from '../interp/interp';
import { SourceError, type SourceFile } from '../syntax/source-file';
import { isDirectory } from '../vfs/archive';
import { callFindings } from './calls';
import { noteFindings } from './notes';
import { LoadedFiles, readScript } from './reading';
import type { Finding } from './script';

const SCRIPT_NAME = /(?<!\.d)\.(jsi|[cm]?[jt]s)$/;

/** Links to folders are not followed, as they can form a circle. */
function scriptsIn(interp: Interp, folder: string): string[] {
  const { files } = interp;
  return files.list(folder).filter((name) => !name.startsWith('.') && name !== 'node_modules').flatMap((name) => {
    const path = join(folder, name);
    if (isDirectory(files.stat(path, false))) return scriptsIn(interp, path);
    return SCRIPT_NAME.test(name) && files.isFile(path) ? [path] : [];
  });
}

function lineFor(file: SourceFile, { offset, message, isNote }: Finding): string {
  const { line, column } = file.position(offset);
  return `${file.name}:${line}:${column}: ${isNote ? 'note' : 'error'}: ${message}\n`;
}

/** Prints the findings for each file or folder, and says whether none was an error. */
export function checkScripts(interp: Interp, catalog: Catalog, places: readonly string[]): boolean {
  const { files, stdio } = interp;
  const loadedFiles = new LoadedFiles(interp);
  const isSound = (path: string): boolean => {
    try {
      const script = readScript(interp, path);
      const loaded = loadedFiles.namesFor(script);
      const findings = [...callFindings(script, { catalog, loaded }), ...noteFindings(script)];
      stdio.write(findings.sort((a, b) => a.offset - b.offset).map((each) => lineFor(script.file, each)).join(''));
      return findings.every(({ isNote }) => isNote);
    } catch (error) {
      if (error instanceof SourceError) stdio.write(lineFor(error.file, error));
      else stdio.write(`${path}:1:1: error: ${(error as Error).message}\n`);
      return false;
    }
  };
  const paths = places.flatMap((place) => {
    if (!files.stat(place)) throw new Error(`cannot check "${place}": no such file or folder`);
    const found = files.isDirectory(place) ? scriptsIn(interp, place) : [place];
    if (found.length === 0) throw new Error(`cannot check "${place}": it has no scripts`);
    return found;
  });
  return [...new Set(paths)].filter((path) => !isSound(path)).length === 0;
}
