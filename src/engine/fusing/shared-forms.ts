// Writes each kind of node out as a factory of closures, which is what cold code is made of. Only the build runs this.
import { Slot, UNCHECKED_CALLEE } from '../frame';
import { kinds } from '../nodes';
import type { Kind, Part, Role, Writer } from '../nodes/kind';

/** Writes one closure. Its parts are variables of the factory around it. */
class SharedWriter implements Writer {
  private readonly temps: string[] = [];
  /** For the text of each step, an expression that gives its signal. */
  private readonly endings = new Map<string, string>();

  temp(): string {
    this.temps.push(`$t${this.temps.length}`);
    return this.temps.at(-1)!;
  }

  slot = (slot: number | string): string => `f[${slot}]`;
  note = (at: string): string => `f[${Slot.Site}] = ${at}`;
  accessing = (object: string, at: string): string => `(${object} ?? (${this.note(at)}, ${object}))`;
  readonly showingPlace = '';
  aside = (step: string): string => step;
  key = (constant: string): string => `[${constant}]`;
  jump = (signal: string): string => `return ${signal};`;
  ending = (step: string): string => this.endings.get(step)!;

  target(signal: string, step: string): string {
    const ending = this.temp();
    return `if ((${ending} = ${this.ending(step)}) !== void 0 && ${ending} !== ${signal}) return ${ending};`;
  }

  follow(signal: string): string {
    const ending = this.temp();
    return `if ((${ending} = ${signal}) !== void 0) return ${ending};`;
  }

  leave(value: string): string {
    const result = this.temp();
    return `return (${result} = ${value}) === void 0 ? VOID : ${result};`;
  }

  part(role: Role, name: string): string {
    if (role === 'operand') return `operandValue(${name}, f)`;
    if (role === 'node') return `${name}(f)`;
    if (role === 'slot') return this.slot(name);
    if (role === 'constant' || role === 'host' || role === 'signal') return name;
    const ending = `(${this.note(`${name}At`)}, runStep(${name}Node, ${name}Use, f))`;
    if (role === 'effect') return ending;
    const step = this.follow(ending);
    this.endings.set(step, ending);
    return step;
  }

  closure({ form }: Kind, text: string): string {
    if (form === 'maker') return text;
    const variables = [...this.temps, ...(text.includes(UNCHECKED_CALLEE) ? [UNCHECKED_CALLEE] : [])];
    const body = form === 'expression' ? `return (${text});` : text;
    return `(f) => { ${variables.length > 0 ? `let ${variables};` : ''} ${body} }`;
  }
}

/** Declares the variables through which a closure reaches a part. */
function unpacking(role: Role, name: string, source: string): string {
  if (role !== 'step' && role !== 'effect') return name === source ? '' : `var ${name} = ${source};`;
  return `var ${name}At = ${source}.at, ${name}Node = ${source}.node, ${name}Use = ${source}.use;`;
}

/** A factory's body, where its Many part, if it has one, has `count` members. */
function bodyFor(kind: Kind, count: number): string {
  const w = new SharedWriter();
  let variables = '';
  const member = (role: Role, name: string, source = name): string => {
    variables += unpacking(role, name, source);
    return w.part(role, name);
  };
  const texts = kind.parts.map((part, index) => (typeof part === 'string'
    ? member(part, `p${index}`)
    : Array.from({ length: count }, (_, nth) => member(part.role, `m${nth}`, `p${index}[${nth}]`))));
  return `${variables} return (${w.closure(kind, kind.write(w, ...texts))});`;
}

function factory(kind: Kind): string {
  const names = kind.parts.map((_, index) => `p${index}`);
  const last: Part | undefined = kind.parts.at(-1);
  if (typeof last !== 'object') return `(${names}) => { ${bodyFor(kind, 0)} }`;
  // A function for each count, so that a script compiles only those that it needs.
  const forms = Array.from({ length: last.most + 1 }, (_, count) => `(${names}) => { ${bodyFor(kind, count)} }`);
  return `((forms) => (${names}) => forms[${names.at(-1)}.length](${names}))([${forms.join(',\n')}])`;
}

/** An object literal of the groups of factories that must be compiled in sloppy mode, or of all the others. */
export function sharedForms(sloppy: boolean): string {
  const groups = Object.entries(kinds).flatMap(([group, members]) => {
    const written = Object.entries(members as Record<string, Kind>)
      .filter(([, { form, mode, isOnlyFused }]) => !isOnlyFused && form !== 'clause' && (mode === 'sloppy') === sloppy)
      .map(([name, kind]) => `${JSON.stringify(name)}: ${factory(kind)}`);
    return written.length > 0 ? [`${group}: {\n${written.join(',\n')}\n}`] : [];
  });
  return `{\n${groups.join(',\n')}\n}`;
}
