// Statements that contain `yield` or `await`. Each keeps in a slot which child it stopped in, and goes straight back
// there while the frame is being resumed. Loops, labels and `closing` have no such choice to remember, so they need no
// resumable form. Expressions have none either: the builder moves what suspends out into statements.
import { Limit, Slot } from '../frame';
import { joined, many, statement } from './kind';

const IS_STARTING = `f[${Slot.Resumption}] === void 0`;

export const resumable = {
  /** On resuming, leaves the value sent in the transfer slot. */
  suspend: statement(['constant', 'node', 'constant'], (w, request, value, at) => `if (${IS_STARTING}) {
    f[${Slot.Transfer}] = ${value};
    f[${Slot.Request}] = ${request};
    ${w.note(at)};
    ${w.leave('SUSPEND')}
  }
  ${w.follow('resumed(f)')}`),
  delegation: statement(['slot', 'node'], (w, cursor, iterable) =>
    `if (${IS_STARTING}) ${cursor} = openDelegation(${iterable});
    ${w.follow(`(${w.showingPlace}delegate(f, ${cursor}))`)}`),
  subroutine: statement(['slot', 'node'], (w, routine, start) =>
    `if (${IS_STARTING}) ${routine} = ${start}; ${w.follow(`continueSubroutine(${routine})`)}`),

  /** `position` holds the index of the step in progress. */
  sequence: statement(['slot', many('step', Limit.Steps)], (_, position, steps) => {
    const clauses = steps.map((step, index) => `case ${index}: ${position} = ${index}; ${step}`);
    return `switch (${IS_STARTING} ? 0 : ${position}) { ${joined(clauses, '\n')} }`;
  }),
  ifElse: statement(['slot', 'operand', 'step', 'step'], (_, choice, test, a, b) =>
    `if (${IS_STARTING} ? ${choice} = !!${test} : ${choice}) { ${a} } else { ${b} }`),
  tryCatch: statement(['slot', 'step', 'slot', 'constant', 'step'], (w, threw, body, slot, asMessage, handler) =>
    `if (${IS_STARTING}) ${threw} = false;
    if (!${threw}) try { ${body} } catch (error) {
      ${w.showingPlace}${slot} = caught(error, ${asMessage});
      ${threw} = true;
    }
    if (${threw}) { ${handler} }`),
  /** `ending` holds how the body ended, while the finalizer runs. */
  tryFinally: statement(['slot', 'step', 'step'], (w, ending, body, finalizer) => {
    const signal = w.temp();
    return `if (${IS_STARTING} || ${ending} === void 0) {
      ${ending} = void 0;
      try {
        if ((${signal} = ${w.ending(body)}) === SUSPEND) ${w.leave('SUSPEND')}
        ${ending} = { threw: false, value: ${signal}, trace: void 0 };
      } catch (error) { ${w.showingPlace}${ending} = holdThrow(error); }
    }
    ${finalizer}
    ${w.follow(`release(${ending})`)}`;
  }),
};
