// What a builtin is declared with: the types of command-model.ts, which explains them, for the real interpreter.
import type * as model from './command-model';
import type { Interp } from './interp';

export { commandsOf, namedCommands, parseSignature } from './command-model';
export type { ScriptFunction } from './script-function';

export type Call<Self = undefined> = model.Call<Interp, Self>;
export type Command<Self = undefined> = model.Command<Interp, Self>;
export type Commands<Self = undefined> = model.Commands<Interp, Self>;
export type NamespaceDeclaration = model.NamespaceDeclaration<Interp>;
export type ClassDeclaration<Self extends object = object> = model.ClassDeclaration<Interp, Self>;
export type Declaration = model.Declaration<Interp>;
export type OverlayDeclaration = model.OverlayDeclaration<Interp>;
export type BoundCommand = model.BoundCommand<Interp>;
export type BuiltinGroup = model.BuiltinGroup<Interp>;
