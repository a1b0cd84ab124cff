// What --show-tree and --mem-stats print. Both go to standard error, to leave the script's output as it is.
import type { Interp } from '../interp/interp';
import { parse } from '../syntax/parse';
import { SourceError, type SourceFile } from '../syntax/source-file';
import type { Program } from '../syntax/tree';
import { SYS_FOLDER } from '../vfs/files';
import { memoryOf } from './memory';
import { treeText } from './syntax-tree';

/** A file's name does not always say whether it is a module. One with a syntax error is reported when it runs. */
function treeOf(file: SourceFile): Program | undefined {
  for (const module of [false, true]) {
    try {
      return parse(file, { module });
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
    }
  }
  return undefined;
}

/** Prints the tree of each of the user's files as it is read. */
export function showTrees(interp: Interp): void {
  let lastText: string | undefined;
  interp.sources.preprocessors.push((file) => {
    // A main module is read twice.
    const tree = file.name.startsWith(`${SYS_FOLDER}/`) || file.text === lastText ? undefined : treeOf(file);
    if (tree) interp.stdio.writeError(`${file.name}:\n${treeText(file, tree)}`);
    return (lastText = file.text);
  });
}

export function showMemoryAtEnd(interp: Interp): void {
  interp.disposers.push(() => {
    const { heapUsed, heapSize, external, peak } = memoryOf(interp);
    const rows = {
      'heap used': heapUsed,
      'heap size': heapSize,
      'outside the heap': external,
      'peak of the process': peak,
    };
    const lines = Object.entries(rows).map(
      ([name, bytes]) => `  ${name.padEnd(20)}${(bytes / 2 ** 20).toFixed(1).padStart(8)} MB\n`,
    );
    interp.stdio.writeError(`Memory at the end:\n${lines.join('')}`);
  });
}
