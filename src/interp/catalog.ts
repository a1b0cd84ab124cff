// The builtins of an interpreter, put together from groups.
import type { Builtins } from './command-model';
import type { BuiltinGroup, Commands, Declaration, NamespaceDeclaration, OverlayDeclaration } from './declarations';
import type { Interp } from './interp';

export type { BuiltinGroup };

export class Catalog implements Builtins<Interp> {
  readonly system: NamespaceDeclaration;
  readonly declarations: Readonly<Record<string, () => Declaration>>;
  readonly overlays: readonly OverlayDeclaration[];

  /** With the groups' `names`, another thread can make the same catalog. */
  constructor(readonly groups: readonly BuiltinGroup[], readonly names: readonly string[] = []) {
    const commands: Commands = Object.assign({}, ...groups.map(({ systemCommands }) => systemCommands));
    this.system = { name: 'System', help: 'The commands that are also global functions.', commands };
    this.declarations = Object.assign({ System: () => this.system }, ...groups.map(({ declarations }) => declarations));
    this.overlays = groups.flatMap(({ overlays }) => overlays ?? []);
  }
}
