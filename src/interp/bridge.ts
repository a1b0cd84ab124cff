// Turns declarations into the script's objects and functions, and host values into script values.
import { commandHeading, mismatchMessage, wrongCountMessage } from '../dialect/messages';
import { TypeBit } from '../engine/frame';
import { maskOf, type Signature } from '../engine/signature';
import { itemsOf } from './copy';
import {
  namedCommands, parseSignature,
  type BoundCommand, type ClassDeclaration, type Command, type Commands, type Declaration, type NamespaceDeclaration,
} from './command-model';
import { defaultsOf, withOptions } from './option-tables';
import type { UserObjects, UserObjectsOwner } from './user-objects';

/** What the bridge needs of its interpreter. It also hands that to each command. */
export interface BridgeOwner<Owner extends UserObjectsOwner> extends UserObjectsOwner {
  readonly objects: UserObjects<Owner>;
  typeOf(value: unknown): string;
  print(value: unknown): string;
}

/** Wraps each call of a command, for tracing and profiling. It must call `run` and return its result. */
export type CommandWatcher<Owner> = (bound: BoundCommand<Owner>, args: readonly unknown[], run: () => unknown) => unknown;

type Run = (call: { interp: unknown; self: unknown }, ...args: unknown[]) => unknown;

export class Bridge<Owner extends BridgeOwner<Owner>> {
  watcher: CommandWatcher<Owner> | undefined;
  private readonly commands = new WeakMap<object, BoundCommand<Owner>>();
  private readonly declarations = new WeakMap<object, Declaration<Owner>>();
  private readonly made = new Map<Declaration<Owner>, object>();
  private readonly functions = new Map<string, Map<Command<Owner, never>, unknown>>();

  constructor(private readonly interp: Owner) {}

  /** Copies host arrays and plain objects, and swaps a class's host object for its userobj. Script values pass as they are. */
  toScript(value: unknown): unknown {
    if ((typeof value !== 'object' && typeof value !== 'function') || !(value instanceof Object)) return value;
    const { append, listOf, newObject, putOwn } = this.interp.engine.runtime;
    if (Array.isArray(value)) {
      const list = listOf();
      for (const item of value) append(list, this.toScript(item));
      return list;
    }
    if (Object.getPrototypeOf(value) === Object.prototype && !this.interp.objects.find(value)) {
      const copy = newObject();
      for (const key of Object.keys(value)) putOwn(copy, key, this.toScript((value as Record<string, unknown>)[key]));
      return copy;
    }
    if (value instanceof Error) return this.interp.engine.toScriptError(value);
    const userObject = this.interp.objects.find(value);
    if (!userObject) throw new TypeError(`a host ${value.constructor.name} cannot be given to a script`);
    return userObject.handle;
  }

  commandOf(fn: unknown): BoundCommand<Owner> | undefined {
    return this.commands.get(fn as object);
  }

  /** The declaration behind a namespace object or a constructor. */
  declarationOf(value: unknown): Declaration<Owner> | undefined {
    return this.declarations.get(value as object);
  }

  /** The script's namespace object or constructor. */
  valueOf(declaration: Declaration<Owner>): object {
    let value = this.made.get(declaration);
    if (!value) {
      value = 'commands' in declaration ? this.namespace(declaration) : this.constructorOf(declaration);
      this.made.set(declaration, value);
      this.declarations.set(value, declaration);
    }
    return value;
  }

  /** The script's function for a command that needs no `self`. Asking twice gives the same one. */
  plainFunction(owner: string, name: string, command: Command<Owner>): unknown {
    const key = `${owner}.${name}`;
    const made = this.functions.get(key) ?? this.functions.set(key, new Map()).get(key)!;
    return made.get(command) ?? made.set(command, this.function({ owner, name, command }, () => undefined)).get(command);
  }

  /** `selfOf` turns the receiver into the command's `self`. With `lenient`, arguments are not counted. */
  function(bound: BoundCommand<Owner>, selfOf: (receiver: unknown) => unknown, lenient = false): unknown {
    const { command } = bound;
    const { interp } = this;
    const isMuted = command.enabled && ((): boolean => !command.enabled!(interp));
    const run = (receiver: unknown, args: unknown[]): unknown =>
      isMuted?.() ? undefined : this.toScript(this.invoke(bound, selfOf(receiver), args, lenient));
    const fn = interp.engine.runtime.bridgedFunction(bound.name, run, false, isMuted);
    this.commands.set(fn, bound);
    return fn;
  }

  private invoke(bound: BoundCommand<Owner>, self: unknown, given: ArrayLike<unknown>, lenient: boolean): unknown {
    const args = this.checkedArguments(bound, given, lenient);
    const run = bound.command.run as Run;
    const call = { interp: this.interp, self };
    return this.watcher ? this.watcher(bound, args, () => run(call, ...args)) : run(call, ...args);
  }

  private checkedArguments(bound: BoundCommand<Owner>, given: ArrayLike<unknown>, lenient: boolean): unknown[] {
    const { signature: written, options, checksOwnOptions } = bound.command;
    const table = checksOwnOptions ? undefined : options;
    const signature = parseSignature(written);
    const { parameters, minArguments, maxArguments } = signature;
    const count = given.length;
    if (!lenient && (count < minArguments || count > maxArguments)) {
      throw new TypeError(wrongCountMessage(count, commandHeading(bound.name, written), signature));
    }
    const args = itemsOf(given);
    for (let index = 0; index < parameters.length; index++) {
      const { allowed, name, types } = parameters[index];
      const value = args[index];
      const type = this.interp.engine.runtime.typeBitOf(value);
      if ((type & allowed) === 0 && (value !== undefined || index < minArguments)) this.refuseType(bound, signature, index, value);
      if (type === TypeBit.Array && types.length > 0 && !types.includes('any') && maskOf(types) & TypeBit.Array) {
        args[index] = itemsOf(value as unknown[]);
      }
      if (table && name === 'options' && (type === TypeBit.Object || value === undefined)) {
        args[index] = withOptions(table, defaultsOf(table), value as object);
      }
    }
    return args;
  }

  private refuseType({ name }: BoundCommand<Owner>, { parameters }: Signature, index: number, value: unknown): never {
    const { interp } = this;
    throw new TypeError(mismatchMessage({
      functionName: name,
      declaredAt: undefined,
      parameter: { index, name: parameters[index].name },
      expected: parameters[index].types,
      found: interp.typeOf(value),
      printedValue: interp.print(value),
    }));
  }

  private namespace({ name: owner, commands, values }: NamespaceDeclaration<Owner>): object {
    const { newObject, putOwn } = this.interp.engine.runtime;
    const namespace = newObject();
    for (const [name, command] of namedCommands(commands)) putOwn(namespace, name, this.plainFunction(owner, name, command));
    for (const [name, value] of Object.entries(values?.(this.interp) ?? {})) putOwn(namespace, name, this.toScript(value));
    return namespace;
  }

  private constructorOf(declaration: ClassDeclaration<Owner>): object {
    const { interp } = this;
    const { name: owner, construct, methods } = declaration;
    const bound = { owner, name: owner, command: construct };
    const create = (_: unknown, args: unknown[], newTarget: { prototype?: object } | undefined): object => {
      interp.objects.vetRoom();
      const inherited = newTarget?.prototype ?? prototype;
      return interp.objects.add(declaration, this.invoke(bound, undefined, args, false) as object, inherited).handle;
    };
    const constructor = interp.engine.runtime.bridgedFunction(owner, create, true);
    const { prototype } = constructor;
    this.commands.set(constructor, bound);
    this.addMethods(prototype, owner, methods, (receiver) => {
      const found = interp.objects.find(receiver);
      if (found?.declaration !== declaration) throw new TypeError(`a method of ${owner} was called on something else`);
      if (found.closed) throw new Error(`${found.name} is closed`);
      return found.self;
    });
    if (declaration.defaultSelf) this.addMethods(constructor, owner, methods, () => declaration.defaultSelf!(interp));
    return constructor;
  }

  private addMethods(target: object, owner: string, methods: Commands<Owner, never>, selfOf: (receiver: unknown) => unknown): void {
    for (const [name, command] of namedCommands(methods)) {
      this.interp.engine.runtime.defineHidden(target, name, this.function({ owner, name, command }, selfOf));
    }
  }
}
