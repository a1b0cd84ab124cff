// Fuses a hot subtree into one node, by writing the declarations of its nodes into one another for V8 to compile.
//
// V8 keeps one set of type feedback for all closures of one function, so shared nodes all look alike to it. A fused
// node has feedback of its own, and no calls between its parts. Its text is made of the declarations, slot numbers and
// what `constant` gives: nothing else of the script reaches V8.
import type { Realm } from '../embedder';
import { Address, COMMON_VALUES, Slot, UNCHECKED_CALLEE, Use, type Child, type Node, type Signal } from '../frame';
import { kinds, type Factories } from '../nodes';
import type { Kind, Role, Writer } from '../nodes/kind';

const LONGEST_WRITTEN_STRING = 100;
/** The block that a `return` leaves, with its value in `$result`. */
const WHOLE = '$whole';

/** Finds the runtime's exports in a text. Passing all of them would cost more than compiling a small function. */
let runtimeNames: RegExp | undefined;
const anyOf = (names: string[]): RegExp => new RegExp(`\\b(?:${names.join('|')})\\b`, 'g');

/** What stands for a node while its subtree is being built. */
interface Fragment {
  readonly text: string;
  readonly isStatement: boolean;
  /** How many temporaries it uses. Its parent's come after those. */
  readonly temps: number;
}

export interface Fusion {
  readonly strict: boolean;
  /** Whether a slot lives in a variable of the fused node, and not in the frame. */
  holds(slot: number): boolean;
  /** Where others look for the source offset in progress. The node's own copy is `$at`. */
  readonly place: string;
  /** Whether that has to be right at every statement, and not only when something is called. */
  readonly isWatched: boolean;
}

export const numbered = (prefix: string, first: number, end: number): string[] =>
  Array.from({ length: Math.max(0, end - first) }, (_, index) => prefix + (first + index));

export const declaring = (names: readonly string[]): string => (names.length > 0 ? `let ${names};` : '');

/** Gives the builder factories that make fragments, and then compiles the last of those. */
export class Fuser implements Writer {
  /** The slots that are in variables, `$5` for slot 5. */
  readonly held = new Set<number>();
  readonly showingPlace: string;
  private readonly constants = new Map<unknown, string>();
  /** How many records out the code reaches. `$up1` is the parent. */
  private hops = 0;
  private temps = 0;
  private mostTemps = 0;
  /** The jumps that the steps of the node being written can make. */
  private exits: Signal[] = [];

  /** The one that `factories` write for. */
  private static current: Fuser;
  private static factories: Factories | undefined;

  constructor(
    private readonly realm: Realm,
    private readonly fusion: Fusion,
  ) {
    this.showingPlace = `${fusion.place} = $at, `;
  }

  /** Builds a step, and gives the statements that run it. They leave in `$result` what it returns, or else `none`. */
  write(build: (n: Factories) => Child, none: string): { variables: string; body: string } {
    Fuser.current = this;
    const whole = build((Fuser.factories ??= factoriesThat((kind, given) => Fuser.current.make(kind, given))));
    Fuser.current = undefined!;
    this.exits = [];
    const body = this.enclosing(this.step(whole), none);
    const ancestors = numbered('$up', 1, this.hops + 1).map((name, index) =>
      `${name} = ${index === 0 ? this.slot(Slot.Parent) : `$up${index}[${Slot.Parent}]`}`);
    return { variables: `let $at = ${whole.at}; ${this.ownVariables(this.mostTemps)} ${declaring(ancestors)}`, body };
  }

  /** Gives the value of `text`, which may use the runtime and the constants met so far. */
  compile<T>(text: string): T {
    const { runtime } = this.realm;
    const used = [...new Set(text.match((runtimeNames ??= anyOf(Object.keys(runtime)))))] as (keyof typeof runtime)[];
    const body = `${this.fusion.strict ? '"use strict";' : ''}return (${text});`;
    const supply = this.realm.compile(body, [...used, ...this.constants.values()]);
    return supply(...used.map((name) => runtime[name]), ...this.constants.keys()) as T;
  }

  /** The one way in which a name or a literal of the script gets into the text. */
  constant(value: unknown): string {
    if (value === undefined) return '(void 0)';
    if (value === null || typeof value === 'boolean') return String(value);
    if (typeof value === 'string' && value.length <= LONGEST_WRITTEN_STRING) return JSON.stringify(value);
    if (typeof value === 'number') return value > 0 && value < Infinity ? String(value) : numberText(value);
    return this.constants.get(value) ?? this.constants.set(value, `$k${this.constants.size}`).get(value)!;
  }

  temp(): string {
    return `$t${this.temps++}`;
  }

  slot(slot: number): string {
    if (!this.fusion.holds(slot)) return `f[${slot}]`;
    this.held.add(slot);
    return `$${slot}`;
  }

  note(at: string): string {
    return `${this.fusion.place} = $at = ${at}`;
  }

  accessing(object: string, at: string): string {
    return `($at = ${at}, ${object})`;
  }

  key(constant: string): string {
    return constant.startsWith('"') && constant !== '"__proto__"' ? constant : `[${constant}]`;
  }

  target(label: string, steps: string): string {
    return `${label}: { ${steps} }`;
  }

  jump(label: string): string {
    return `break ${label};`;
  }

  leave(value: string): string {
    return `{ $result = ${value}; break ${WHOLE}; }`;
  }

  aside(step: string): string {
    const waiting = this.temp();
    return `${waiting} = $result; ${step} $result = ${waiting};`;
  }

  ending(step: string): string {
    return `(() => { ${this.ownVariables(this.temps)} ${this.enclosing(step, 'UNSET')} return ${SIGNAL}; })()`;
  }

  follow(signal: string): string {
    const ending = this.temp();
    const jumps = this.exits.map((exit) => `if (${ending} === ${this.constant(exit)}) break ${exit.label};`);
    const leave = this.leave(`${ending} === VOID ? void 0 : ${ending}`);
    return `if ((${ending} = ${signal}) !== void 0) { ${jumps.join(' ')} ${leave} }`;
  }

  private make(kind: Kind, given: unknown[]): unknown {
    if (kind.form === 'maker') return privateMaker(this.realm, kind, given);
    this.temps = 0;
    if (this.exits.length > 0) this.exits = [];
    const texts = kind.parts.map((part, index) => (typeof part === 'string'
      ? this.part(part, given[index])
      : (given[index] as unknown[]).map((each) => this.part(part.role, each))));
    const written = kind.write(this, ...texts);
    const text = kind.form !== 'expression' || written === texts[0] ? written : `(${written})`;
    const fragment: Fragment = { text, isStatement: kind.form === 'statement', temps: this.temps };
    if (this.temps > this.mostTemps) this.mostTemps = this.temps;
    return kind.mode === 'strict' && !this.fusion.strict ? this.make(kinds.classes.strictly, [fragment]) : fragment;
  }

  private part(role: Role, given: unknown): string {
    switch (role) {
      case 'operand':
      case 'node': return this.operand(given as Node | number);
      case 'step': return this.step(given as Child);
      case 'effect': return `${this.reaching(given as Child)}, ${this.effect(given as Child)}`;
      case 'slot': return this.slot(given as number);
      case 'constant':
      case 'host': return this.constant(given);
      case 'signal': return (given as Signal).label;
    }
  }

  private operand(operand: Node | number): string {
    if (typeof operand !== 'number') {
      const { text, temps } = operand as unknown as Fragment;
      if (temps > this.temps) this.temps = temps;
      return text;
    }
    if (operand < 0) return this.constant(COMMON_VALUES[~operand]);
    const slot = operand & Address.SlotMask;
    const hops = (operand >> Address.HopShift) & Address.MostHops;
    const via = operand >> Address.ViaShift;
    if (hops === 0) return this.slot(slot);
    if (via !== Slot.Parent) return `${this.slot(via)}[${slot}]`;
    this.hops = Math.max(this.hops, hops);
    return `$up${hops}[${slot}]`;
  }

  private reaching({ at }: Child): string {
    return this.fusion.isWatched ? this.note(`${at}`) : `$at = ${at}`;
  }

  private effect({ node, use }: Child): string {
    return use > Use.Ignore ? `${this.slot(use)} = ${this.operand(node)}` : this.operand(node);
  }

  private step(step: Child): string {
    for (const exit of step.exits) if (exit.label !== '' && !this.exits.includes(exit)) this.exits.push(exit);
    const place = `${this.reaching(step)}; `;
    if ((step.node as unknown as Fragment).isStatement) return place + this.operand(step.node);
    return place + (step.use === Use.Signal ? this.leave(this.operand(step.node)) : `${this.effect(step)};`);
  }

  /** Gives `steps` something to leave. A jump to a target outside them is like returning its signal. */
  private enclosing(steps: string, none: string): string {
    const caught = (inner: string, exit: Signal): string =>
      `${exit.label}: { ${inner} break ${WHOLE}; } ${this.leave(this.constant(exit))}`;
    return this.target(WHOLE, this.exits.reduce(caught, `${steps} $result = ${none};`));
  }

  private ownVariables(temps: number): string {
    return declaring(['$result', UNCHECKED_CALLEE, ...numbered('$t', 0, temps)]);
  }
}

/** How statements ended, as a shared node would say it, where UNSET stands for no `return`. */
export const SIGNAL = '$result === UNSET ? void 0 : $result === void 0 ? VOID : $result';

function numberText(value: number): string {
  if (Object.is(value, 0)) return '0';
  if (Number.isNaN(value)) return '(0 / 0)';
  return `(${value < 0 || Object.is(value, -0) ? '-' : ''}${Number.isFinite(value) ? Math.abs(value) : '1 / 0'})`;
}

function factoriesThat(make: (kind: Kind, given: unknown[]) => unknown): Factories {
  const mapped = <T>(members: object, change: (member: T) => unknown): object =>
    Object.fromEntries(Object.entries(members).map(([name, member]) => [name, change(member)]));
  const factoryOf = (kind: Kind) => (...given: unknown[]) => make(kind, given);
  return mapped<object>(kinds, (group) => mapped(group, factoryOf)) as Factories;
}

/** A maker is compiled by itself, so that what it makes keeps none of a fused node's variables. */
function privateMaker(realm: Realm, kind: Kind, given: unknown[]): unknown {
  const fuser = new Fuser(realm, { strict: kind.mode !== 'sloppy', holds: () => false, place: '', isWatched: false });
  return fuser.compile(kind.write(fuser, ...given.map((each) => fuser.constant(each))));
}

/** Each class is made by makers of its own even in cold code, or all would share inline caches for their fields. */
export function privateClassMakers(realm: Realm): Factories['classMakers'] {
  const makers = Object.entries(kinds.classMakers as Record<string, unknown> as Record<string, Kind>);
  const entries = makers.map(([name, kind]) => [name, (...given: unknown[]) => privateMaker(realm, kind, given)]);
  return Object.fromEntries(entries);
}
