// Turns declarations into the script's objects and functions, and host values into script values.
import { argumentCheck, type ArgumentCheck } from './argument-checks';
import {
  namedCommands, type BoundCommand, type ClassDeclaration, type Command, type Commands, type Declaration,
  type NamespaceDeclaration,
} from './command-model';
import type { UserObjects, UserObjectsOwner } from './user-objects';

/** What the bridge needs of its interpreter. It also hands that to each command. */
export interface BridgeOwner<Owner extends UserObjectsOwner> extends UserObjectsOwner {
  readonly objects: UserObjects<Owner>;
  typeOf(value: unknown): string;
  print(value: unknown): string;
}

/** Wraps each call of a command, for tracing and profiling. It must call `run` and return its result. */
export type CommandWatcher<Owner> = (
  bound: BoundCommand<Owner>,
  args: readonly unknown[],
  run: () => unknown,
) => unknown;

type Run = (call: { interp: unknown; self: unknown }, ...args: unknown[]) => unknown;

export class Bridge<Owner extends BridgeOwner<Owner>> {
  watcher: CommandWatcher<Owner> | undefined;
  private readonly commands = new WeakMap<object, BoundCommand<Owner>>();
  private readonly declarations = new WeakMap<object, Declaration<Owner>>();
  private readonly made = new Map<Declaration<Owner>, object>();
  private readonly functions = new Map<string, Map<Command<Owner, never>, unknown>>();

  constructor(private readonly interp: Owner) {}

  /**
   * Copies host arrays and plain objects, and swaps a class's host object for its userobj. Script values pass as they
   * are.
   */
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

  /** Says that scripts see `replacement` in place of a namespace object or constructor. */
  standIn(original: object, replacement: object): void {
    const bound = this.commands.get(original);
    if (bound) this.commands.set(replacement, bound);
    this.declarations.set(replacement, this.declarations.get(original)!);
  }

  /** The script's function for a command that needs no `self`. Asking twice gives the same one. */
  plainFunction(owner: string, name: string, command: Command<Owner>): unknown {
    const key = `${owner}.${name}`;
    const made = this.functions.get(key) ?? this.functions.set(key, new Map()).get(key)!;
    return (
      made.get(command) ??
      made
        .set(
          command,
          this.function({ owner, name, command }, () => undefined),
        )
        .get(command)
    );
  }

  /** `selfOf` turns the receiver into the command's `self`. With `lenient`, arguments are not counted. */
  function(bound: BoundCommand<Owner>, selfOf: (receiver: unknown) => unknown, lenient = false): unknown {
    const { command } = bound;
    const { interp } = this;
    const isMuted = command.enabled && ((): boolean => !command.enabled!(interp));
    const invoke = this.invoker(bound, lenient);
    const run = (receiver: unknown, args: unknown[]): unknown =>
      isMuted?.() ? undefined : this.toScript(invoke(selfOf(receiver), args));
    const fn = interp.engine.runtime.bridgedFunction(bound.name, run, false, isMuted);
    this.commands.set(fn, bound);
    return fn;
  }

  /** A function that checks a call's arguments, and runs the command. */
  private invoker(bound: BoundCommand<Owner>, lenient: boolean): (self: unknown, given: ArrayLike<unknown>) => unknown {
    const { interp } = this;
    let check: ArgumentCheck | undefined;
    return (self, given) => {
      const args = (check ??= argumentCheck(interp, bound.name, bound.command, lenient))(given);
      const run = bound.command.run as Run;
      const call = { interp, self };
      return this.watcher ? this.watcher(bound, args, () => run(call, ...args)) : run(call, ...args);
    };
  }

  private namespace({ name: owner, commands, values }: NamespaceDeclaration<Owner>): object {
    const { newObject, putOwn } = this.interp.engine.runtime;
    const namespace = newObject();
    for (const [name, command] of namedCommands(commands)) {
      putOwn(namespace, name, this.plainFunction(owner, name, command));
    }
    for (const [name, value] of Object.entries(values?.(this.interp) ?? {})) {
      putOwn(namespace, name, this.toScript(value));
    }
    return namespace;
  }

  private constructorOf(declaration: ClassDeclaration<Owner>): object {
    const { interp } = this;
    const { name: owner, construct, methods } = declaration;
    const bound = { owner, name: owner, command: construct };
    const invoke = this.invoker(bound, false);
    const create = (_: unknown, args: unknown[], newTarget: { prototype?: object } | undefined): object => {
      interp.objects.vetRoom();
      const inherited = newTarget?.prototype ?? prototype;
      return interp.objects.add(declaration, invoke(undefined, args) as object, inherited).handle;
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

  private addMethods(
    target: object,
    owner: string,
    methods: Commands<Owner, never>,
    selfOf: (receiver: unknown) => unknown,
  ): void {
    for (const [name, command] of namedCommands(methods)) {
      this.interp.engine.runtime.defineHidden(target, name, this.function({ owner, name, command }, selfOf));
    }
  }
}
