// How a builtin is declared. Argument checks, `conf()`, help, completion and the reference manual all come from this.
// `Owner` is the interpreter, which the parts that read declarations need not know. Builtins use declarations.ts, where
// it is filled in.
import { signatureOf, type Signature } from '../engine/signature';
import { parse } from '../syntax/parse';
import { SourceFile } from '../syntax/source-file';
import type { FunctionNode } from '../syntax/tree';
import type { OptionTable } from './option-tables';

export interface Call<Owner, Self = undefined> {
  readonly interp: Owner;
  /** A class's instance, or the receiver of an overlay method. */
  readonly self: Self;
}

export interface Command<Owner, Self = undefined> {
  /**
   * In the syntax of scripts: `(file:string, mode:string='rb'):string`. Defaults are for help; `run` applies its own.
   */
  readonly signature: string;
  /** One line. */
  readonly help: string;
  /** Other names for the command. */
  readonly aliases?: readonly string[];
  /**
   * An object passed as the parameter named `options` is checked against this. `run` gets it with defaults filled in.
   */
  readonly options?: OptionTable;
  /** `options` is then only for help, and `run` gets the object as the script gave it. */
  readonly checksOwnOptions?: boolean;
  /** While this is false the command does nothing, and jsi code does not evaluate its arguments. */
  enabled?(interp: Owner): boolean;
  /**
   * Gets arguments that match the signature. A parameter typed `array` arrives as a shallow copy; other objects are the
   * script's own, to be read but never handed a host value. The result goes through `interp.toScript`.
   * An Error thrown here becomes the script's error.
   */
  run(call: Call<Owner, Self>, ...args: never[]): unknown;
}

export type Commands<Owner, Self = undefined> = Readonly<Record<string, Command<Owner, Self>>>;

/** A global object of commands, such as File. */
export interface NamespaceDeclaration<Owner> {
  readonly name: string;
  readonly help: string;
  readonly commands: Commands<Owner>;
  /** Data properties, such as `console.args`. */
  values?(interp: Owner): Record<string, unknown>;
}

/** A constructor of userobjs, such as Sqlite. `Self` is the host's object behind each one. */
export interface ClassDeclaration<Owner, Self extends object = object> {
  readonly name: string;
  readonly help: string;
  readonly construct: Omit<Command<Owner>, 'run'> & { run(call: Call<Owner>, ...args: never[]): Self };
  readonly methods: Commands<Owner, Self>;
  /** Lets the methods be called on the constructor too, as in `Interp.conf()`. */
  defaultSelf?(interp: Owner): Self;
  /** Called once: on `delete`, on `interp.objects.close`, or when the interpreter is disposed. */
  free?(self: Self, interp: Owner): void;
}

export type Declaration<Owner> = NamespaceDeclaration<Owner> | ClassDeclaration<Owner>;

/** Methods that jsi code finds on a standard object, in place of or beside its own. Arguments are not counted. */
export interface OverlayDeclaration<Owner> {
  /** A path from the global object, such as `Array.prototype` or `JSON`. */
  readonly owner: string;
  readonly commands: Commands<Owner, never>;
}

/** Builtins that an interpreter has or lacks as a whole. Every run loads this much, so it should import little. */
export interface BuiltinGroup<Owner> {
  /** By global name. Each is loaded when a script first uses it. */
  readonly declarations?: Readonly<Record<string, () => Declaration<Owner>>>;
  /** Commands of System, which are globals as well. */
  readonly systemCommands?: Commands<Owner>;
  readonly overlays?: readonly OverlayDeclaration<Owner>[];
  /** Hooks into each new interpreter. It should cost next to nothing. */
  setUp?(interp: Owner): void;
}

/** All the builtins of one interpreter. */
export interface Builtins<Owner> {
  readonly groups: readonly BuiltinGroup<Owner>[];
  /** Those of the groups. */
  readonly names: readonly string[];
  readonly system: NamespaceDeclaration<Owner>;
  readonly declarations: Readonly<Record<string, () => Declaration<Owner>>>;
  readonly overlays: readonly OverlayDeclaration<Owner>[];
}

/** A command and where it lives, as `Bridge.commandOf` tells it. */
export interface BoundCommand<Owner> {
  readonly owner: string;
  readonly name: string;
  readonly command: Command<Owner, never>;
}

export function commandsOf<Owner>(declaration: Declaration<Owner>): Commands<Owner, never> {
  return 'commands' in declaration ? declaration.commands : declaration.methods;
}

/** Each command under each of its names. */
export function namedCommands<Owner, Self>(commands: Commands<Owner, Self>): [string, Command<Owner, Self>][] {
  const named: [string, Command<Owner, Self>][] = [];
  for (const name in commands) {
    const command = commands[name];
    named.push([name, command]);
    command.aliases?.forEach((alias) => named.push([alias, command]));
  }
  return named;
}

const signatures = new Map<string, Signature>();

export function parseSignature(written: string): Signature {
  let signature = signatures.get(written);
  if (!signature) {
    const file = new SourceFile('<signature>', `function command${written} {}`, 'standard');
    signatures.set(written, (signature = signatureOf(parse(file).body[0] as FunctionNode, file.text)));
  }
  return signature;
}
