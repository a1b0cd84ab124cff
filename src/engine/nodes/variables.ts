// Reading and writing variables.
import { Limit } from '../frame';
import { each, expression, joined, keep, many, when } from './kind';

export const leaves = {
  constant: expression(['constant'], (_, value) => value),
  address: expression(['operand'], (_, address) => address),
  frame: expression([], () => 'f'),
  local: expression(['slot'], (_, slot) => slot),
  slotOf: expression(['operand', 'constant'], (_, holder, index) => `${holder}[${index}]`),
};

export const variables = {
  initialized: expression(['operand', 'constant', 'constant'], (w, read, name, at) => {
    const [setUp, [value]] = keep(w, [read]);
    return `${setUp}${value} === UNSET ? failUnset(${at}, ${name}) : ${value}`;
  }),
  /** Gives `value`, for a store to the variable that `read` reads. */
  onceInitialized: expression(['operand', 'node', 'constant', 'constant'], (w, value, read, name, at) => {
    const result = w.temp();
    return `${result} = ${value}, ${read} === UNSET ? failUnset(${at}, ${name}) : ${result}`;
  }),

  setLocal: expression(['slot', 'operand'], (_, slot, value) => `${slot} = ${value}`),
  setSlotOf: expression(
    ['operand', 'constant', 'operand'],
    (_, holder, index, value) => `${holder}[${index}] = ${value}`,
  ),
  ...each(['++x', '--x', 'x++', 'x--'], (form) => expression(['slot'], (_, slot) => form.split('x').join(slot))),
  refuseConstant: expression(['constant'], (_, at) => `failConstant(${at})`),

  newRecord: expression([many('operand', Limit.Items)], (_, values) => `listOf(${joined(values)})`),

  global: expression(['constant', 'constant', 'constant', 'constant'], (w, cell, name, at, mayBeMissing) => {
    const value = w.temp();
    const declared = `((${value} = realmGlobal[${name}]) !== void 0 ? ${value} : requireDeclared(${at}, ${name}))`;
    return `${cell}.lexical ? readCell(${at}, ${cell}) : ${when(mayBeMissing, `realmGlobal[${name}]`, declared)}`;
  }),
  /** A global `let`, `const` or `class`. */
  cellValue: expression(['constant'], (_, cell) => `${cell}.value`),
  setCell: expression(['constant', 'operand'], (_, cell, value) => `${cell}.value = ${value}`),
  deleteGlobal: expression(['constant'], (_, cell) => `!${cell}.lexical && deleteProperty(realmGlobal, ${cell}.name)`),

  /** The object of a `with`, if it supplies the name; otherwise whatever `further` finds. */
  findInWith: expression(['node', 'constant', 'node'], (w, holder, name, further) => {
    const object = w.temp();
    return `withSupplies(${object} = ${holder}, ${name}) ? ${object} : ${further}`;
  }),
  /** The same for the variables that `eval` has added to a function. */
  findInAdded: expression(['node', 'constant', 'node'], (w, holder, name, further) => {
    const object = w.temp();
    return `(${object} = ${holder}) !== void 0 && ${name} in ${object} ? ${object} : ${further}`;
  }),
  orNewObject: expression(['node'], (_, existing) => `${existing} ?? createObject(null)`),
};
