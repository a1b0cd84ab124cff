// The commands of File that work on paths.
import type { Command, Commands } from '../../interp/declarations';
import { withoutLinks } from '../../vfs/disk';
import type { Files } from '../../vfs/files';

const tailOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

function extensionOf(path: string): string {
  const tail = tailOf(path);
  return tail.includes('.') ? tail.slice(tail.lastIndexOf('.')) : '';
}

function directoryOf(path: string): string {
  if (!path.includes('/')) return path === '..' ? path : '.';
  return path.slice(0, path.lastIndexOf('/')) || '/';
}

/** The file need not exist. A guarded interpreter does not learn where links lead. */
function realPathOf(files: Files, path: string): string {
  const place = files.resolve(path);
  return files.guard || files.mountOf(place) ? place : withoutLinks(place);
}

function pathCommand(help: string, change: (path: string, files: Files) => string): Command {
  return { signature: '(file:string):string', help, run: ({ interp }, path: string) => change(path, interp.files) };
}

export const nameCommands: Commands = {
  chdir: {
    signature: '(file:string):void',
    help: "Change this interpreter's current directory.",
    run: ({ interp }, path: string) => interp.files.chdir(path),
  },
  dirname: pathCommand('Give what comes before the last slash.', directoryOf),
  extension: pathCommand("Give the name's last dot and what follows it.", extensionOf),
  isrelative: {
    signature: '(file:string):boolean',
    help: 'Tell whether the path lacks a leading slash.',
    run: (_, path: string) => !path.startsWith('/'),
  },
  join: {
    signature: '(path1:string, path2:string):string',
    help: 'Give the real path of the second within the first, or of the second alone if it is absolute.',
    run: ({ interp }, folder: string, path: string) =>
      realPathOf(interp.files, /^(\/|~\/|~$)/.test(path) ? path : `${folder}/${path}`),
  },
  normalize: pathCommand('Give the absolute path, without . or ..', (path, files) => files.resolve(path)),
  pwd: { signature: '():string', help: 'Give the current directory.', run: ({ interp }) => interp.files.cwd },
  realpath: pathCommand('Give the absolute path, without links. The file need not exist.', (path, files) =>
    realPathOf(files, path),
  ),
  rootname: pathCommand('Give the path without its extension.', (path) =>
    path.slice(0, path.length - extensionOf(path).length),
  ),
  tail: pathCommand('Give what comes after the last slash.', tailOf),
};
