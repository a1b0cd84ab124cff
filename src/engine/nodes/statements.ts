// Statements. A shared node that ends normally gives undefined; `break` and `continue` give a signal that their target
// recognises, and `return` gives its value (VOID for undefined). In a fused node they are JavaScript's own jumps.
import { Limit, Slot } from '../frame';
import { clause, expression, joined, keep, many, onlyFused, statement, when, type Writer } from './kind';

const IS_RUNNING = `f[${Slot.Request}] === void 0`;

/** `finalizer` is given the exception that `body` threw, as a Pending. None runs while the script is being ended. */
function finishing(w: Writer, body: string, finalizer: (pending: string) => string): string {
  const pending = w.temp();
  return `${pending} = void 0;
    try { ${body} } catch (error) { ${w.showingPlace}${pending} = holdThrow(error); } finally {
      if (state.abort !== void 0) throw ABORT;
      ${finalizer(pending)}
    }`;
}

export const statements = {
  sequence: statement([many('step', Limit.Steps)], (_, steps) => joined(steps, '\n')),
  ifThen: statement(['operand', 'step'], (_, test, body) => `if (${test}) { ${body} }`),
  ifElse: statement(['operand', 'step', 'step'], (_, test, a, b) => `if (${test}) { ${a} } else { ${b} }`),

  /** Every kind of loop. All its state is in the frame, so a fused form can take over between two turns. */
  loop: statement(['constant', 'operand', many('step', 2)], (_, tier, test, steps) => {
    const handOver =
      tier === 'null' ? '' : `if (--${tier}.budget < 0 && isWarm(${tier})) return (0, ${tier}.fused)(f);`;
    return `for (;;) { ${handOver} if (!${test}) break; ${joined(steps, '\n')} }`;
  }),
  /** `for...in`, if it runs from start to end in one fused node. */
  eachKey: onlyFused(statement(['operand', 'slot', 'step'], (_, object, key, body) =>
    `for (${key} in ${object}) { ${body} }`)),
  advance: expression(['slot'], (w, slot) => {
    const [setUp, [cursor]] = keep(w, [slot]);
    const array = w.temp();
    return `${setUp}(${array} = ${cursor}.array) === void 0 || ${cursor}.index >= ${array}.length
      ? (${w.showingPlace}advance(${cursor})) : (${cursor}.value = ${array}[${cursor}.index++], true)`;
  }),
  cursorValue: expression(['slot'], (_, cursor) => `${cursor}.value`),

  target: statement(['signal', 'step'], (w, signal, body) => w.target(signal, body)),
  jump: statement(['signal'], (w, signal) => w.jump(signal)),
  return: statement(['operand'], (w, value) => w.leave(value)),

  /** Runs the bodies of a `switch`, an array of nodes, from the one that `first` chooses. */
  cases: statement(['node', 'constant'], (w, first, bodies) => {
    const index = w.temp();
    return `for (${index} = ${first}; ${index} < ${bodies}.length; ${index}++) {
      ${w.follow(`(0, ${bodies}[${index}])(f)`)}
    }`;
  }),
  lookUpCase: expression(['operand', 'constant', 'constant'], (_, value, indexes, otherwise) =>
    `mapGet(${indexes}, ${value}) ?? ${otherwise}`),
  /** The same where every case is a small whole number. */
  indexCase: expression(['operand', 'constant', 'constant'], (w, value, indexes, otherwise) => {
    const [setUp, [key]] = keep(w, [value]);
    return `${setUp}typeof ${key} === 'number' && (${key} | 0) === ${key} && ${key} >= 0 && ${key} < ${indexes}.length
      ? ${indexes}[${key} | 0] : ${otherwise}`;
  }),
  /** JavaScript's own `switch`, whose parts are the two kinds below. */
  switch: onlyFused(statement(['operand', many('node', Infinity)], (_, subject, clauses) =>
    `switch (${subject}) { ${joined(clauses, '\n')} }`)),
  case: clause(['node', 'step'], (_, test, body) => `case ${test}: ${body}`),
  default: clause(['step'], (_, body) => `default: ${body}`),

  throw: expression(['operand', 'constant'], (w, value, at) => {
    const [setUp, [error]] = keep(w, [value]);
    return `${setUp}${w.note(at)}, throwValue(${error})`;
  }),
  tryCatch: statement(['step', 'slot', 'constant', 'step'], (w, body, slot, asMessage, handler) =>
    `try { ${body} } catch (error) { ${w.showingPlace}${slot} = caught(error, ${asMessage}); ${handler} }`),
  tryFinally: statement(['step', 'step'], (w, body, finalizer) => finishing(w, body, (pending) =>
    `${w.aside(finalizer)} if (${pending} !== void 0) release(${pending});`)),
  /** Has `close` finish with an iterator or a resource however `body` is left, unless only for a while. */
  closing: statement(['constant', 'slot', 'constant', 'step'], (w, close, held, suspends, body) =>
    finishing(w, body, (pending) =>
      `if (${when(suspends, IS_RUNNING, 'true')}) ${w.showingPlace}${close}(${held}, ${pending});`)),

  /** A statement where an expression is needed. Its value is what the statement returns. It may not jump out. */
  resultOf: expression(['step'], (w, body) => {
    const result = w.temp();
    return `${result} = ${w.ending(body)}, ${result} === VOID ? void 0 : ${result}`;
  }),
  /** Tells the host how a function's body began and ended. */
  observed: statement(['step', 'constant', 'constant'], (w, body, began, ended) => {
    const result = w.temp();
    return `callHost(${began});
      try { ${result} = ${w.ending(body)}; } catch (error) {
        ${w.showingPlace}${result} = holdThrow(error);
        callHost(${ended}, error, true);
        release(${result});
      }
      callHost(${ended}, ${result}, false);
      ${w.follow(result)}`;
  }),
};
