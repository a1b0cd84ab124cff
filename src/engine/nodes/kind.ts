// How a kind of node is declared: the roles of its parts, and the JavaScript that it runs, written in terms of them.
// The build writes each declaration out as a closure that calls its children (fusing/shared-forms.ts), and hot code
// has the declarations of a whole subtree written into one another (fusing/fuser.ts). See docs/engine.md.
import type { Child, HostFunction, Node, Operand, Signal, Slot, Value } from '../frame';

/** What the builder gives for a part of each role. A declaration gets each as text that is safe to use as it stands. */
interface Given {
  /** A child expression. Its text evaluates it. */
  operand: Operand;
  /** The same, for a child that is never an Address. */
  node: Node;
  /** A child statement. Its text is a statement that notes its place, runs it, and follows any jump that it makes. */
  step: Child;
  /** A step that is an expression. Its text is one too. */
  effect: Child;
  /** A slot of the frame. Its text can be assigned to. */
  slot: number;
  /** Any value that is fixed when the node is built. This is the only way in for a script's names and literals. */
  constant: Value;
  /** A constant that is a function of the host, for `callHost`. */
  host: HostFunction;
  signal: Signal;
}

export type Role = keyof Given;

/** Any number of parts, which must come last. There is a shared form for each count up to `most`. */
export interface Many<R extends Role = Role> {
  readonly role: R;
  readonly most: number;
}

export type Part = Role | Many;
type GivenFor<P> = P extends Many<infer R> ? readonly Given[R][] : P extends Role ? Given[P] : never;
type TextOf<P> = P extends Many ? string[] : string;

/** The few things that a shared node and a fused one do differently. */
export interface Writer {
  /** A variable that no child uses. */
  temp(): string;
  /** A slot of the frame's header. */
  slot(slot: Slot): string;
  /** An expression that records the source offset of what is in progress, for stack traces and builtins. */
  note(at: string): string;
  /** An object that is about to be read or written. If that fails, the error is placed at `at`. */
  accessing(object: string, at: string): string;
  /** Goes before whatever may look at the place in progress, if that has none of its own to note. Ends in a comma. */
  readonly showingPlace: string;
  /** A constant as the key in an object literal. */
  key(constant: string): string;
  /** A statement that runs `steps`, and carries on after them if they jump with `signal`. */
  target(signal: string, steps: string): string;
  jump(signal: string): string;
  /** A statement that returns from the script's function. */
  leave(value: string): string;
  /** A statement that runs a step while a `return` may be waiting to go on. */
  aside(step: string): string;
  /** An expression that runs a step, and gives the signal of its jump or `return` instead of following it. */
  ending(step: string): string;
  /** A statement that follows such a signal, if it is not undefined. */
  follow(signal: string): string;
}

export interface Kind<P extends readonly Part[] = readonly Part[], Made = Node> {
  /**
   * A clause is a piece of its parent's text, such as a `case`, so it exists only in fused nodes.
   * A maker is no node, but a function for a node to call. Its parts are all constants.
   */
  readonly form: 'expression' | 'statement' | 'clause' | 'maker';
  readonly parts: P;
  write(w: Writer, ...texts: { [I in keyof P]: TextOf<P[I]> }): string;
  /** Set if its meaning depends on strict mode. */
  readonly mode?: 'strict' | 'sloppy';
  /** A short cut for hot code, which the builder does without in cold code. */
  readonly isOnlyFused?: boolean;
  /** Never set: it carries the type. */
  readonly made?: Made;
}

export type FactoryOf<K> =
  K extends Kind<infer P, infer Made> ? (...given: { [I in keyof P]: GivenFor<P[I]> }) => Made : never;

const declaring = <Made>(form: Kind['form']) =>
  <const P extends readonly Part[]>(parts: P, write: Kind<P>['write']): Kind<P, Made> => ({ form, parts, write });

export const expression = declaring<Node>('expression');
export const statement = declaring<Node>('statement');
export const clause = declaring<Node>('clause');
export const maker = declaring<(...args: Value[]) => Value>('maker');

export const many = <R extends Role>(role: R, most: number): Many<R> => ({ role, most });
export const onlyFused = <K extends Kind>(kind: K): K => ({ ...kind, isOnlyFused: true });

/** A kind for each key. */
export function each<Key extends string | number, K>(keys: readonly Key[], declare: (key: Key) => K): Record<Key, K> {
  return Object.fromEntries(keys.map((key) => [key, declare(key)])) as Record<Key, K>;
}

export function inMode<Group extends Record<string, Kind<readonly Part[], unknown>>>(
  mode: Kind['mode'],
  group: Group,
): Group {
  return each(Object.keys(group), (name) => ({ ...group[name], mode })) as Group;
}

/** Chooses by a boolean constant, which a fused node knows already. */
export function when(flag: string, yes: string, no: string): string {
  return flag === 'true' ? yes : flag === 'false' ? no : `(${flag} ? ${yes} : ${no})`;
}

// The lengths come first in these two, as reading a long text would make V8 copy it.
const isFixed = (text: string): boolean =>
  text.length < 40 && /^(\d+|"[^"\\]*"|\(void 0\)|null|true|false)$/.test(text);

/** A constant or a variable, which runs no code. */
export const isPlain = (text: string): boolean => isFixed(text) || (text.length < 10 && /^[$\w]+$/.test(text));

/**
 * Evaluates operands once each, in order. Gives the text that does so, ending in a comma, and a name for each value.
 */
export function keep(w: Writer, operands: readonly string[]): [string, string[]] {
  const lastToRun = operands.findLastIndex((operand) => !isPlain(operand));
  let setUp = '';
  const names = operands.map((operand, index) => {
    if (index > lastToRun || isFixed(operand)) return operand;
    const name = w.temp();
    setUp += `${name} = ${operand}, `;
    return name;
  });
  return [setUp, names];
}

/** Joins without copying, which `Array.prototype.join` would do at every level of a tree. */
export const joined = (texts: readonly string[], between = ', '): string =>
  texts.reduce((all, text, index) => (index === 0 ? text : all + between + text), '');
