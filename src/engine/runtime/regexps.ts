// When a regular expression literal's object can be used again. Making one costs as much as a short match.
import type { Value } from '../frame';

const regExpPrototype: Value = RegExp.prototype;
const stringPrototype: Value = String.prototype;
const { match: matchKey, replace: replaceKey } = Symbol;
const { exec, test, [matchKey]: regExpMatch, [replaceKey]: regExpReplace } = regExpPrototype;
const { match, replace } = stringPrototype;

/** By method: whether a call of it will hand the expression only to V8's own code, which does not keep it. */
export const onlyBorrows: Record<string, (subject: Value) => boolean> = {
  exec: () => regExpPrototype.exec === exec,
  test: () => regExpPrototype.test === test && regExpPrototype.exec === exec,
  match: (subject) =>
    typeof subject === 'string' &&
    stringPrototype.match === match &&
    regExpPrototype[matchKey] === regExpMatch &&
    regExpPrototype.exec === exec,
  replace: (subject) =>
    typeof subject === 'string' &&
    stringPrototype.replace === replace &&
    regExpPrototype[replaceKey] === regExpReplace &&
    regExpPrototype.exec === exec,
};
