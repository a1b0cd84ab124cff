// Finds what a call will call, where the syntax leaves no doubt.
import type { AnyNode, CallExpression, MemberExpression, NewExpression } from 'acorn';
import { commandHeading, functionHeading } from '../dialect/messages';
import { isAnnotated, signatureOf, type Signature } from '../engine/signature';
import type { Catalog } from '../interp/catalog';
import {
  commandsOf, namedCommands, parseSignature, type Command, type Commands, type Declaration,
} from '../interp/declarations';
import type { OptionTable } from '../interp/option-tables';
import { Uses, type FunctionNode } from '../syntax/tree';
import { keyOf, literalOf } from './literals';
import type { Script } from './script';

export type AnyCall = CallExpression | NewExpression;

export interface Callee {
  readonly name: string;
  readonly signature: Signature;
  /** How messages show it. Undefined if its arguments are not counted. */
  readonly heading: string | undefined;
  /** For the parameter named `options`. */
  readonly options?: OptionTable;
}

export interface Surroundings {
  readonly catalog: Catalog;
  /** The top-level functions of the files that the script loads. Null for a name that is not surely one function. */
  readonly loaded: ReadonlyMap<string, Callee | null>;
}

/** Follows the engine's rule for which functions count their arguments. */
export function scriptFunction({ file }: Script, node: AnyNode): Callee | undefined {
  if (!('params' in node)) return undefined;
  const fn = node as unknown as FunctionNode;
  const targets = fn.params.map((each) => (each.type === 'AssignmentPattern' ? each.left : each));
  const hasPlainParameters = targets.every(({ type }) => type === 'Identifier');
  const counts = file.dialect === 'jsi' && node.type !== 'ArrowFunctionExpression'
    && (isAnnotated(fn) || (hasPlainParameters && !(fn.facts.uses & (Uses.Arguments | Uses.Eval))));
  const signature = signatureOf(fn, file.text, counts || isAnnotated(fn));
  const name = fn.id?.name ?? '';
  return { name, signature, heading: counts ? functionHeading(name, signature) : undefined };
}

function builtin(name: string, { signature, options }: Omit<Command, 'run'>): Callee {
  return { name, options, signature: parseSignature(signature), heading: commandHeading(name, signature) };
}

function commandNamed(commands: Commands<never>, name: string): Command<never> | undefined {
  return namedCommands(commands).find(([each]) => each === name)?.[1];
}

export class Callees {
  constructor(private readonly script: Script, private readonly around: Surroundings) {}

  /** A string says that the call cannot work, and why. */
  of(call: AnyCall): Callee | string | undefined {
    const { script, around: { catalog, loaded } } = this;
    const { callee } = call;
    if (callee.type === 'MemberExpression') return call.type === 'CallExpression' ? this.method(callee) : undefined;
    if (callee.type !== 'Identifier') return undefined;
    const name = script.globalName(callee);
    if (name === undefined || loaded.has(name)) {
      const found = name === undefined ? scriptFunction(script, script.soleValue(callee)) : loaded.get(name);
      const heading = script.file.dialect === 'jsi' ? found?.heading : undefined;
      return found ? { ...found, heading, name: found.name || callee.name } : undefined;
    }
    const made = this.classMadeBy(call);
    if (made && 'construct' in made) return builtin(name, made.construct);
    // Standard code keeps JavaScript's own function of such a name.
    const isStandard = script.file.dialect === 'standard' && name in globalThis;
    const command = isStandard ? undefined : commandNamed(catalog.system.commands, name);
    return command && builtin(name, command);
  }

  private declarationOf(node: AnyNode): Declaration | undefined {
    const { catalog: { declarations }, loaded } = this.around;
    const name = this.script.globalName(node);
    return name && !loaded.has(name) && Object.hasOwn(declarations, name) ? declarations[name]() : undefined;
  }

  private classMadeBy(node: AnyNode): Declaration | undefined {
    if (node.type !== 'NewExpression' && node.type !== 'CallExpression') return undefined;
    const declaration = this.declarationOf(node.callee);
    // Anything but options may be a URL, which gives the web's WebSocket.
    const [first] = node.arguments;
    if (declaration?.name === 'WebSocket' && first && literalOf(first)?.type !== 'object') return undefined;
    return declaration && 'construct' in declaration ? declaration : undefined;
  }

  private method(member: MemberExpression): Callee | string | undefined {
    const name = keyOf(member);
    if (name === undefined || this.script.assignsMember(name) || name in Function.prototype) return undefined;
    const named = this.declarationOf(member.object);
    const owner = named ?? this.classMadeBy(this.script.soleValue(member.object));
    if (!owner || (named && 'construct' in named && !named.defaultSelf)) return undefined;
    const commands = commandsOf(owner);
    const command = commandNamed(commands, name);
    if (command) {
      const inherited = name === 'conf' && 'construct' in owner ? owner.construct.options : undefined;
      return builtin(name, { ...command, options: command.options ?? inherited });
    }
    // A browser's console has more, and its code may test for them.
    const mayHaveOthers = name === 'merge' || (owner.name === 'console' && this.script.file.dialect === 'standard');
    return mayHaveOthers ? undefined : `'${name}' sub-commands are: ${Object.keys(commands).sort().join(' ')}.`;
  }
}
