import type { NamespaceDeclaration } from '../../interp/declarations';
import { changeCommands } from './changes';
import { contentCommands } from './contents';
import { globCommand } from './glob';
import { nameCommands } from './names';
import { statusCommands } from './status';

export const file: NamespaceDeclaration = {
  name: 'File',
  help: 'Files and directories, on disk and in mounted archives.',
  commands: { ...changeCommands, ...contentCommands, glob: globCommand, ...nameCommands, ...statusCommands },
};
