// Calls. Each evaluates the callee and the arguments, and then notes its place for stack traces and builtins.
import { Limit, UNCHECKED_CALLEE as CALLEE } from '../frame';
import { expression, isPlain, joined, keep, many, when, type Writer } from './kind';

const args = many('operand', Limit.CallArguments);

/** Calls `target`, which is written in terms of CALLEE, and notes the place once the last argument is ready. */
function unchecked(w: Writer, at: string, callee: string, target: string, operands: string[]): string {
  if (operands.every(isPlain)) return `${CALLEE} = ${callee}, ${w.note(at)}, ${target}(${joined(operands)})`;
  const [setUp, [last]] = keep(w, operands.slice(-1));
  const list = joined([...operands.slice(0, -1), `(${setUp}${w.note(at)}, ${last})`]);
  return `${CALLEE} = ${callee}, ${target.endsWith(']') ? `${w.accessing(CALLEE, at)}, ` : ''}${target}(${list})`;
}

/** The commonest calls of standard code. V8 is far quicker if it may vet the callee itself: see UNCHECKED_CALLEE. */
export const uncheckedCalls = {
  plain: expression(['constant', 'operand', args], (w, at, callee, operands) =>
    unchecked(w, at, callee, CALLEE, operands)),
  method: expression(['constant', 'operand', 'constant', args], (w, at, object, name, operands) =>
    unchecked(w, at, object, `${CALLEE}[${name}]`, operands)),
  construction: expression(['constant', 'operand', args], (w, at, callee, operands) =>
    unchecked(w, at, callee, `new ${CALLEE}`, operands)),
};

/** Leaves a function in `fn`, or throws. `counts` says that the dialect checks the number of arguments. */
function vetting(site: string, counts: string, fn: string, self: string, count: number | string): string {
  const suits = when(counts, `${fn} === ${site}.admitted`, `typeof ${fn} === 'function'`);
  return `${suits} || (${fn} = admit(${site}, ${fn}, ${self}, ${count}))`;
}

export const calls = {
  /** The callee is evaluated first, and leaves the receiver where `receiver` finds it. */
  vetted: expression(
    ['constant', 'constant', 'constant', 'operand', 'operand', args],
    (w, site, at, counts, callee, receiver, operands) => {
      const fn = w.temp();
      const [setUp, [self, ...values]] = keep(w, [receiver, ...operands]);
      const call = self === '(void 0)' ? `${fn}(${joined(values)})` : `invoke(${joined([fn, self, ...values])})`;
      return `${fn} = ${callee}, ${setUp}${w.note(at)}, ${vetting(site, counts, fn, self, values.length)}, ${call}`;
    },
  ),
  /** `object.name(...)` in the jsi dialect. */
  jsiMethod: expression(['constant', 'constant', 'operand', 'constant', args], (w, site, at, object, name, operands) => {
    const [self, fn] = [w.temp(), w.temp()];
    const [setUp, values] = keep(w, operands);
    return `${self} = ${object}, ${fn} = ${w.accessing(self, at)}[${name}], ${setUp}${w.note(at)},
      ${vetting(site, 'true', fn, self, values.length)}, invoke(${joined([fn, self, ...values])})`;
  }),
  jsiConstruction: expression(['constant', 'constant', 'operand', args], (w, site, at, callee, operands) => {
    const fn = w.temp();
    const [setUp, values] = keep(w, operands);
    return `${fn} = ${callee}, ${setUp}${w.note(at)}, ${vetting(site, 'true', fn, 'void 0', values.length)},
      ${CALLEE} = ${fn}, new ${CALLEE}(${joined(values)})`;
  }),

  withList: expression(
    ['constant', 'constant', 'operand', 'operand', 'node'],
    (w, site, at, callee, receiver, items) => {
      const [setUp, [fn, self, list]] = keep(w, [callee, receiver, items]);
      return `${setUp}${w.note(at)}, apply(admit(${site}, ${fn}, ${self}, ${list}.length), ${self}, ${list})`;
    },
  ),
  constructWithList: expression(['constant', 'constant', 'operand', 'node'], (w, site, at, callee, items) => {
    const [setUp, [fn, list]] = keep(w, [callee, items]);
    return `${setUp}${w.note(at)}, construct(admitConstructor(${site}, ${fn}, ${list}.length), ${list})`;
  }),
  superCall: expression(['constant', 'operand', 'node', 'operand'], (w, at, callee, items, newTarget) => {
    const [setUp, [parent, list]] = keep(w, [`getPrototypeOf(${callee})`, items]);
    return `${setUp}${w.note(at)}, construct(superConstructor(${parent}), ${list}, ${newTarget})`;
  }),

  /** Calls into the runtime, for constructs too rare to have a node of their own. */
  helper: expression(['constant', many('node', Limit.HelperArguments)], (w, run, nodes) =>
    `${w.showingPlace}${run}(${joined(nodes)})`),
  notify: expression(['host'], (_, run) => `callHost(${run})`),
  /** Gives the host one value, and the frame if the function has one. */
  host: expression(['host', 'constant', 'node'], (w, run, at, argument) => {
    const [setUp, [value]] = keep(w, [argument]);
    return `${setUp}${w.note(at)}, callHost(${run}, f, ${value})`;
  }),
};
