// The builtins of an interpreter, put together from groups.
import type { Commands, Declaration, NamespaceDeclaration, OverlayDeclaration } from './declarations';
import type { Interp } from './interp';

/** Builtins that an interpreter has or lacks as a whole. Every run loads this much, so it should import little. */
export interface BuiltinGroup {
  /** By global name. Each is loaded when a script first uses it. */
  readonly declarations?: Readonly<Record<string, () => Declaration>>;
  /** Commands of System, which are globals as well. */
  readonly systemCommands?: Commands;
  readonly overlays?: readonly OverlayDeclaration[];
  /** Hooks into each new interpreter. It should cost next to nothing. */
  setUp?(interp: Interp): void;
}

export class Catalog {
  readonly system: NamespaceDeclaration;
  readonly declarations: Readonly<Record<string, () => Declaration>>;
  readonly overlays: readonly OverlayDeclaration[];

  constructor(readonly groups: readonly BuiltinGroup[]) {
    const commands: Commands = Object.assign({}, ...groups.map(({ systemCommands }) => systemCommands));
    this.system = { name: 'System', help: 'The commands that are also global functions.', commands };
    this.declarations = Object.assign({ System: () => this.system }, ...groups.map(({ declarations }) => declarations));
    this.overlays = groups.flatMap(({ overlays }) => overlays ?? []);
  }
}
