// Info on the builtin commands, drawn from their declarations.
import { NO_LIMIT } from '../../engine/signature';
import { commandsOf, namedCommands, parseSignature, type Command, type Commands } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import type { OptionTable, Options } from '../../interp/option-tables';
import { isGlob, matcher, type Pattern } from './names';
import { functionsLike } from './variables';

type Described = Omit<Command<never>, 'run'>;

const STANDARD_OBJECTS = ['Array', 'Boolean', 'Function', 'JSON', 'Math', 'Number', 'Object', 'RegExp', 'String'];

const listOptions = {
  constructor: { type: 'boolean', help: "List a class's constructor among its methods." },
  full: { type: 'boolean', help: "Put the object's name before each method's." },
} as const satisfies OptionTable;

function standardMethods({ catalog }: Interp, name: string): [string, Described][] {
  const object = Reflect.get(globalThis, name);
  const methods = [object, object.prototype ?? {}].flatMap((holder) =>
    Object.entries(Object.getOwnPropertyDescriptors(holder)),
  );
  const own = methods.filter(
    ([key, { value }]) => typeof value === 'function' && key !== 'constructor' && !key.startsWith('__'),
  );
  const overlays = catalog.overlays
    .filter(({ owner }) => owner.split('.')[0] === name)
    .flatMap(({ commands }) => namedCommands(commands));
  return [
    ...own.map(([key]): [string, Described] => [key, { signature: '(...)', help: `JavaScript's ${name}.${key}.` }]),
    ...overlays,
  ];
}

function methodsOf(interp: Interp, name: string): Map<string, Described> {
  if (STANDARD_OBJECTS.includes(name)) return new Map(standardMethods(interp, name));
  const { declarations } = interp;
  return new Map(Object.hasOwn(declarations, name) ? namedCommands(commandsOf(declarations[name]())) : []);
}

const objectNames = ({ declarations }: Interp): string[] => [...STANDARD_OBJECTS, ...Object.keys(declarations)];

function describeOptions(table: OptionTable): object[] {
  return Object.entries(table).filter(([, { unsupported }]) => !unsupported).map(([name, option]) => ({
    name,
    help: option.help,
    type: option.type,
    initOnly: option.initOnly ?? false,
    readOnly: option.readOnly ?? false,
    ...(option.choices && { data: option.choices }),
    ...(option.table && { options: describeOptions(option.table) }),
  }));
}

function describeCommand(name: string, { signature, help, options }: Described): object {
  const { minArguments, maxArguments, returns } = parseSignature(signature);
  return {
    args: signature.slice(1, signature.lastIndexOf(')')),
    help,
    maxArgs: maxArguments === NO_LIMIT ? -1 : maxArguments,
    minArgs: minArguments,
    name,
    retType: returns.join('|') || 'any',
    type: 'command',
    ...(options && { options: describeOptions(options), optHelp: `The options of ${name}.` }),
  };
}

function describeObject({ declarations }: Interp, name: string): object {
  const declaration = declarations[name]?.();
  const construct = declaration && 'construct' in declaration ? declaration.construct : undefined;
  const isConstructor = declaration ? construct !== undefined : typeof Reflect.get(globalThis, name) === 'function';
  const help = declaration?.help ?? `JavaScript's ${name}.`;
  const call = isConstructor ? describeCommand(name, construct ?? { signature: '(...)', help }) : { retType: 'any' };
  return { ...call, constructor: isConstructor, help, name, type: 'object' };
}

function describeNamed(interp: Interp, name: string): object {
  if (objectNames(interp).includes(name)) return describeObject(interp, name);
  const [owner, method] = name.includes('.') ? name.split('.') : ['System', name];
  const command = methodsOf(interp, owner).get(method);
  return command ? describeCommand(name, command) : [];
}

function commandsLike(interp: Interp, pattern: Pattern, options: Partial<Options<typeof listOptions>>): object {
  if (typeof pattern === 'string' && !isGlob(pattern)) return describeNamed(interp, pattern);
  const globals = [...methodsOf(interp, 'System').keys()];
  if (typeof pattern === 'string' && !pattern.includes('.')) {
    return [...objectNames(interp), ...globals].filter(matcher(pattern)).sort();
  }
  const owners = objectNames(interp).filter(matcher(typeof pattern === 'string' ? pattern.split('.')[0] : /^/));
  const constructs = (owner: string): boolean =>
    options.constructor === true && Reflect.get(describeObject(interp, owner), 'constructor');
  const namesIn = (owner: string): string[] => [
    ...methodsOf(interp, owner).keys(),
    ...(constructs(owner) ? [owner] : []),
  ];
  const paths = owners.flatMap((owner) => namesIn(owner).map((name) => `${owner}.${name}`));
  return [...globals, ...paths]
    .filter(matcher(pattern))
    .map((path) => (options.full ? path : path.slice(path.indexOf('.') + 1)))
    .sort();
}

export const commandCommands = {
  cmds: {
    signature: "(val:string|regexp='*', options:object=void):array|object",
    help: 'List the builtin commands that match a pattern such as File.r*, or describe one.',
    options: listOptions,
    run: ({ interp }, pattern: Pattern = '*', options: Options<typeof listOptions>) =>
      commandsLike(interp, pattern, options),
  },
  methods: {
    signature: '(val:string|regexp):array|object',
    help: 'List both the functions and the builtin commands that match, or describe one.',
    run({ interp }, pattern: Pattern) {
      const found = [commandsLike(interp, pattern, { constructor: false }), functionsLike(interp, pattern)];
      return found.find((each) => !Array.isArray(each)) ?? [...new Set(found.flat())].sort();
    },
  },
} satisfies Commands;
