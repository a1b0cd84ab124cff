// How a builtin is declared. Argument checks, `conf()`, help, completion and the reference manual all come from this.
import { signatureOf, type Signature } from '../engine/signature';
import { parse } from '../syntax/parse';
import { SourceFile } from '../syntax/source-file';
import type { FunctionNode } from '../syntax/tree';
import type { Interp } from './interp';
import type { OptionTable } from './option-tables';

/** A function of the script. Call it only with `interp.call`, which converts its arguments. */
export interface ScriptFunction {
  readonly length: number;
  readonly name: string;
}

export interface Call<Self = undefined> {
  readonly interp: Interp;
  /** A class's instance, or the receiver of an overlay method. */
  readonly self: Self;
}

export interface Command<Self = undefined> {
  /** In the syntax of scripts: `(file:string, mode:string='rb'):string`. Defaults are for help; `run` applies its own. */
  readonly signature: string;
  /** One line. */
  readonly help: string;
  /** Other names for the command. */
  readonly aliases?: readonly string[];
  /** An object passed as the parameter named `options` is checked against this. `run` gets it with defaults filled in. */
  readonly options?: OptionTable;
  /** `options` is then only for help, and `run` gets the object as the script gave it. */
  readonly checksOwnOptions?: boolean;
  /** While this is false the command does nothing, and jsi code does not evaluate its arguments. */
  enabled?(interp: Interp): boolean;
  /**
   * Gets arguments that match the signature. A parameter typed `array` arrives as a shallow copy; other objects are the
   * script's own, to be read but never handed a host value. The result goes through `interp.toScript`.
   * An Error thrown here becomes the script's error.
   */
  run(call: Call<Self>, ...args: never[]): unknown;
}

export type Commands<Self = undefined> = Readonly<Record<string, Command<Self>>>;

/** A global object of commands, such as File. */
export interface NamespaceDeclaration {
  readonly name: string;
  readonly help: string;
  readonly commands: Commands;
  /** Data properties, such as `console.args`. */
  values?(interp: Interp): Record<string, unknown>;
}

/** A constructor of userobjs, such as Sqlite. `Self` is the host's object behind each one. */
export interface ClassDeclaration<Self extends object = object> {
  readonly name: string;
  readonly help: string;
  readonly construct: Omit<Command, 'run'> & { run(call: Call, ...args: never[]): Self };
  readonly methods: Commands<Self>;
  /** Lets the methods be called on the constructor too, as in `Interp.conf()`. */
  defaultSelf?(interp: Interp): Self;
  /** Called once: on `delete`, on `interp.objects.close`, or when the interpreter is disposed. */
  free?(self: Self, interp: Interp): void;
}

export type Declaration = NamespaceDeclaration | ClassDeclaration;

/** Methods that jsi code finds on a standard object, in place of or beside its own. Arguments are not counted. */
export interface OverlayDeclaration {
  /** A path from the global object, such as `Array.prototype` or `JSON`. */
  readonly owner: string;
  readonly commands: Commands<never>;
}

export function commandsOf(declaration: Declaration): Commands<never> {
  return 'commands' in declaration ? declaration.commands : declaration.methods;
}

/** Each command under each of its names. */
export function namedCommands<Self>(commands: Commands<Self>): [string, Command<Self>][] {
  const named: [string, Command<Self>][] = [];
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
