// Commands and classes that an embedder or an extension declares. They become ordinary builtins that deal in host
// values.
import {
  parseSignature, type Call, type ClassDeclaration, type Command, type Commands, type NamespaceDeclaration,
} from '../interp/declarations';
import { OPTION_TYPES, conf, defaultsOf, withOptions, type OptionTable, type Options } from '../interp/option-tables';
import { SIZED_INTEGERS, isSizedInteger } from '../interp/sized-integers';
import type { Context } from './context';
import type { Values } from './values';

export interface HostCall<Self, Table extends OptionTable> {
  readonly context: Context;
  /** What the class's `create` gave. */
  readonly self: Self;
  /** The options of the namespace or instance as they are now. The host may change them, read-only ones too. */
  readonly options: Options<Table>;
}

export interface HostCommand<Self = undefined, Table extends OptionTable = OptionTable> {
  /** In the syntax of scripts: `(name:string, times:number=1):string`. Defaults are for help; `run` applies its own. */
  readonly signature: string;
  readonly help: string;
  /**
   * An object passed as the parameter named `options` is checked against this. `run` gets it with defaults filled in.
   */
  readonly options?: OptionTable;
  run(call: HostCall<Self, Table>, ...args: never[]): unknown;
}

interface Configurable<Self, Table extends OptionTable> {
  readonly name: string;
  readonly help: string;
  /** With these it has a `conf()`. */
  readonly options?: Table;
  /** Sees the values that `conf()` is about to set, and may throw to refuse them. */
  configure?(call: HostCall<Self, Table>, next: Options<Table>): void;
}

export interface HostNamespace<Table extends OptionTable = OptionTable> extends Configurable<undefined, Table> {
  readonly commands: Readonly<Record<string, HostCommand<undefined, Table>>>;
}

export interface HostClass<Self extends object = object, Table extends OptionTable = OptionTable> extends Configurable<
  Self,
  Table
> {
  /** The constructor's. Its parameter named `options` gives the instance's. */
  readonly signature: string;
  create(call: HostCall<undefined, Table>, ...args: never[]): Self;
  readonly methods: Readonly<Record<string, HostCommand<NoInfer<Self>, Table>>>;
  /** Called once: on `delete`, or when the interpreter is disposed. */
  free?(self: Self): void;
}

type AnyCall = HostCall<never, OptionTable>;
type AnyCommands = Record<string, HostCommand<never>>;
type CallOf = (self: unknown) => AnyCall;

function vetTable(owner: string, table: OptionTable = {}): void {
  for (const [name, option] of Object.entries(table)) {
    const refuse = (problem: string): never => {
      throw new TypeError(`option "${name}" of ${owner} ${problem}`);
    };
    const type = option?.type;
    if (!OPTION_TYPES.includes(type) && !isSizedInteger(type)) {
      refuse(`has the unknown type "${type}": the types are ${[...OPTION_TYPES, ...SIZED_INTEGERS].join(', ')}`);
    }
    if ((type === 'choice' || type === 'flags') && !Array.isArray(option.choices)) refuse('needs a list of choices');
    if (type === 'options') vetTable(owner, option.table ?? refuse('needs a table'));
    if (isSizedInteger(type)) withOptions({ [name]: { ...option, readOnly: false } }, {}, { [name]: option.default });
  }
}

/** A mistake in a declaration is found when it is made, not when a script first calls it. */
function vet(name: string, { signature, help, options }: Omit<HostCommand, 'run'>, run: unknown): void {
  if (typeof signature !== 'string' || typeof help !== 'string' || typeof run !== 'function') {
    throw new TypeError(`${name} needs a signature, help and a function to run`);
  }
  vetTable(name, options);
  try {
    parseSignature(signature);
  } catch (error) {
    throw new TypeError(`the signature of ${name}, "${signature}", is not valid: ${(error as Error).message}`);
  }
}

export class Declarer {
  constructor(private readonly context: Context, private readonly values: Values) {}

  command(
    name: string,
    declared: HostCommand<never>,
    callOf: CallOf = () => this.call(undefined, {}),
  ): Command<unknown> {
    vet(name, declared, declared.run);
    this.values.readHostFunction(declared.run);
    const { signature, help, options } = declared;
    const run = ({ self }: Call<unknown>, ...args: unknown[]): unknown =>
      this.values.answer(() => declared.run(callOf(self), ...this.hostArguments(args)));
    return { signature, help, options, run };
  }

  namespace(declared: HostNamespace): NamespaceDeclaration {
    vetTable(declared.name, declared.options);
    const options = defaultsOf(declared.options ?? {});
    const { name, help, commands } = declared;
    return { name, help, commands: this.commands(declared, commands, () => this.call(undefined, options)) };
  }

  class(declared: HostClass): ClassDeclaration {
    const { name, help, signature, options: table = {} } = declared;
    vet(name, declared, declared.create);
    const optionsAt = parseSignature(signature).parameters.findIndex((parameter) => parameter.name === 'options');
    const optionsOf = new WeakMap<object, Options<OptionTable>>();
    const create = (_: unknown, ...given: unknown[]): object => {
      const args = this.hostArguments(given);
      const options = withOptions(table, defaultsOf(table), declared.options && args[optionsAt]);
      const self = declared.create(this.call(undefined, options), ...args);
      if (!(self instanceof Object)) throw new TypeError(`the create function of ${name} must give an object`);
      optionsOf.set(self, options);
      return self;
    };
    return {
      name,
      help,
      construct: { signature, help, options: declared.options, checksOwnOptions: true, run: create },
      methods: this.commands(declared, declared.methods, (self) => this.call(self, optionsOf.get(self as object)!)),
      free: (self) => declared.free?.(self),
    };
  }

  private commands(owner: Configurable<never, OptionTable>, declared: AnyCommands, callOf: CallOf): Commands<unknown> {
    const commands: Record<string, Command<unknown>> = {};
    for (const [name, each] of Object.entries(declared)) {
      commands[name] = this.command(`${owner.name}.${name}`, each, callOf);
    }
    const table = owner.options;
    if (!table) return commands;
    const configuring: HostCommand<never> = {
      signature: '(options:string|object=void)',
      help: 'Give all options or the one named, or set those in an object.',
      options: table,
      run: (call, request?: string | object) =>
        conf(table, call.options, request, (next) => owner.configure?.(call, next)),
    };
    return { conf: { ...this.command('conf', configuring, callOf), checksOwnOptions: true }, ...commands };
  }

  private call(self: unknown, options: Options<OptionTable>): AnyCall {
    return { context: this.context, self: self as never, options };
  }

  private hostArguments(args: unknown[]): never[] {
    return this.values.toHost(args) as never[];
  }
}
