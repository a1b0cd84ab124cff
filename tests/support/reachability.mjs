// Finds what a script could get hold of that is not of its own realm.
import assert from 'node:assert/strict';
import { types } from 'node:util';

/** The paths to objects of another realm, by properties, accessors, prototypes and collections. */
export function foreignObjects({ interp }) {
  const { objectPrototype } = interp.engine.runtime;
  const paths = new Map([[interp.global, 'global']]);
  const foreign = [];
  for (const [object, path] of paths) {
    if (types.isProxy(object)) continue;
    const reach = (value, step) =>
      Object(value) === value && !paths.has(value) && paths.set(value, `${path}.${String(step)}`);
    const prototype = Object.getPrototypeOf(object);
    if (prototype === null && object !== objectPrototype && Object.hasOwn(object, 'isPrototypeOf')) foreign.push(path);
    else {
      reach(prototype, '__proto__');
      for (const key of Reflect.ownKeys(object)) {
        // V8 answers this one from the reader's realm each time, so a script gets its own.
        if (key === Symbol.iterator && types.isArgumentsObject(object)) continue;
        // Reading a global makes a builtin that has not been used yet.
        if (object === interp.global) reach(object[key], key);
        for (const part of Object.values(Object.getOwnPropertyDescriptor(object, key))) reach(part, key);
      }
      if (types.isSet(object)) for (const item of object) reach(item, 'item');
      if (types.isMap(object)) for (const item of [...object].flat()) reach(item, 'item');
      if (ArrayBuffer.isView(object)) reach(object.buffer, 'buffer');
    }
  }
  assert.ok(paths.size > 500);
  return foreign;
}

/** Defines `spies()`: values that note in the Set `seen` what they are given when a builtin reads or calls them. */
export const SPIES = `
  var note = function (...args) { seen.add(this).add(args); };
  var traps = Object.fromEntries(Reflect.ownKeys(Reflect).map((name) =>
    [name, (...args) => (seen.add(args), Reflect[name](...args))]));
  var spyFunction = () => new Proxy(function (...args) { note.apply(this, args); }, traps);
  var hooks = ['then', 'toJSON', 'map', 'forEach', 'filter', 'exec', 'test', 'callback',
    Symbol.replace, Symbol.split, Symbol.match, Symbol.for('nodejs.util.inspect.custom')];
  var hooked = (object) => Object.assign(object, Object.fromEntries(hooks.map((key) => [key, spyFunction()])));
  var spies = () => ['x', 1, spyFunction(), hooked({}), hooked(['x']), hooked(/x/),
    new Proxy({}, traps), new Proxy(['x'], traps), { get a() { throw hooked({}); } }];
  var attempt = (run) => { try { seen.add(run()); } catch (error) { seen.add(error); } };`;
