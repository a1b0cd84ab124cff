// The function objects that scripts hold. Each is a real V8 function, so built-in methods can call it, and all it does
// is pass its arguments to the code's Entry. Changing a function's `length` or `name` afterwards would make it slow to
// use, so there is a form for each `length` (which stops at the first default), and the name comes from a key.
import { Limit, Resumption, Slot } from '../frame';
import { each, inMode, maker, when, type Writer } from './kind';

const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);
export const ARGUMENTS = upTo(Limit.DirectArguments).map((index) => `a${index}`);
const LENGTHS = upTo(Limit.DirectArguments + 1);

/**
 * Never runs. V8 sizes an instance by counting the assignments to `this` in its constructor, and turns one into a slow
 * hash table once a dozen more properties are added by computed keys, as cold code adds them.
 */
export const ROOM_FOR_PROPERTIES = `${'this.a = '.repeat(36)}0;`;

/** The text of a maker, `(parent, name) => function`. */
function makingAs(entry: string, fn: string, length?: string): string {
  return `(parent, name) => {
    const fn = own(${fn}, ${entry}.code);
    return ${length === undefined ? 'fn' : `withLength(fn, ${length})`};
  }`;
}

/** The same, where `member` defines the function in an object literal. */
function making(w: Writer, entry: string, name: string, member: (key: string) => string, length?: string): string {
  // Only a private maker knows the name beforehand. For a shared one, no prototype spares V8 a hidden class per name.
  const isKnown = name.startsWith('"');
  const fn = isKnown ? `{ ${member(w.key(name))} }[${name}]` : `{ __proto__: null, ${member('[name]')} }[name]`;
  return makingAs(entry, fn, length);
}

export const directly = (entry: string): string => `${entry}.enter(parent, fn, this, ${ARGUMENTS})`;
export const withList = (entry: string): string => `${entry}.enter(parent, fn, this, arguments, new.target)`;

/** A maker for each `length`. Its parts are the entry, and the name if that is written in the source. */
function byLength(write: (w: Writer, entry: string, name: string, parameters: string, body: string) => string) {
  return each(LENGTHS, (length) => maker(['constant', 'constant'], (w, entry, name) => {
    const parameters = ARGUMENTS.map((each, index) => (index === length ? `${each} = void 0` : each));
    return write(w, entry, name, parameters.join(), `{ return ${directly(entry)}; }`);
  }));
}

export const plainFunctions = byLength((w, entry, name, parameters, body) => {
  const fn = `function (${parameters}) ${body}`;
  return `${name} === '' ? ${makingAs(entry, fn)} : ${making(w, entry, name, (key) => `${key}: ${fn}`)}`;
});

/** Only those without a name. They have no `this`, and the one that they pass on is not used. */
export const arrows = byLength((_, entry, _name, parameters, body) => makingAs(entry, `(${parameters}) => ${body}`));

/** Methods, accessors and named arrows: functions that cannot be constructed. */
export const methods = byLength((w, entry, name, parameters, body) =>
  making(w, entry, name, (key) => `${key}(${parameters}) ${body}`));

/** The rarer makers, whose parts are the entry, the name and the `length`. */
const rare = (member: (key: string, entry: string) => string) =>
  maker(['constant', 'constant', 'constant'], (w, entry, name, length) =>
    making(w, entry, name, (key) => member(key, entry), length));

export const functionMakers = {
  /** A constructor of large objects. */
  roomy: maker(['constant', 'constant', 'constant', 'constant'], (w, entry, name, length, takesList) =>
    making(w, entry, name, (key) => `${key}: function (${ARGUMENTS}) {
      return ${when(takesList, withList(entry), directly(entry))};
      ${ROOM_FOR_PROPERTIES}
    }`, length)),
  listFunction: rare((key, entry) => `${key}: function () { return ${withList(entry)}; }`),
  listMethod: rare((key, entry) => `${key}() { return ${withList(entry)}; }`),
  /** Parameters are bound at the call, not at the first `next()`, so that has to happen in a default value here. */
  generator: rare((key, entry) => `*${key}(...{ [UNSET_KEY]: frame = ${withList(entry)} }) {
    return yield* new GeneratorDriver(${entry}.code, frame);
  }`),
  async: rare((key, entry) => `async ${key}() {
    const task = { code: ${entry}.code, frame: void 0, caller: state.task };
    try {
      const f = task.frame = ${withList(entry)};
      let result = proceedWithTask(task);
      while (result === SUSPEND) {
        let how = ${Resumption.Next};
        try {
          result = await f[${Slot.Transfer}];
        } catch (error) {
          how = ${Resumption.Throw};
          result = error;
        }
        result = proceedWithTask(task, how, result);
      }
      return result;
    } catch (error) {
      if (state.abort !== void 0) return never();
      throw error;
    } finally {
      task.frame = task.caller = void 0;
    }
  }`),
  asyncGenerator: rare(
    (key, entry) => `${key}() { return startAsyncGenerator(fn, ${entry}.code, ${withList(entry)}); }`,
  ),
};

const MAPPED = upTo(Limit.MappedArguments);
const forEachMapped = (action: string): string =>
  `switch (index) { ${MAPPED.map((index) => `case ${index}: return a${index}${action};`).join(' ')} }`;

export const sloppyMakers = inMode('sloppy', {
  /** Has V8 keep the first few parameters, so that the script gets a true mapped arguments object. */
  mapArguments: maker([], () => `function (${MAPPED.map((index) => `a${index}`)}) {
    arguments.callee = this;
    return {
      object: arguments,
      read: (index) => { ${forEachMapped('')} },
      write: (index, value) => { ${forEachMapped(' = value')} },
    };
  }`),
});
