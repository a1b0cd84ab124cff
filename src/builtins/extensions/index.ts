import type { BuiltinGroup } from '../../interp/catalog';
import { extensionLoaders } from '../packages/loaders';

const loading = (): typeof import('./loading') => require('./loading') as typeof import('./loading');

for (const ending of ['.node', '.cjs']) extensionLoaders.set(ending, (interp, path) => loading().load(interp, path));

export const extensions: BuiltinGroup = {
  systemCommands: {
    load: {
      signature: '(shlib:string):void',
      help: 'Load an extension: a .cjs module or a .node addon that declares commands.',
      run: ({ interp }, path: string) => loading().load(interp, path),
    },
    unload: {
      signature: '(shlib:string):void',
      help: "Remove an extension's commands and its package.",
      run: ({ interp }, path: string) => loading().unload(interp, path),
    },
  },
};
