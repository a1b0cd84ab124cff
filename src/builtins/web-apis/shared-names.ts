// File, Event and WebSocket are Jsi's builtins and the web's classes at once. Using Jsi's half loads no library.
import type { Value } from '../../engine/frame';
import type { Declaration } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import type { Library } from '../../interp/libraries';

export interface SharedName {
  readonly library: Library;
  /** The web's constants, which are there before its class is loaded. */
  readonly constants?: Readonly<Record<string, number>>;
}

/** One constructor with the members of the Jsi builtin. Where that is a class too, a string first means the web's. */
export function sharedConstructor(
  interp: Interp,
  declaration: Declaration,
  { library, constants }: SharedName,
): object {
  const { bridgedFunction, construct, define, isPrototypeOf, NotesTag, tryDefineProperty } = interp.engine.runtime;
  const { name } = declaration;
  const own: Value = interp.bridge.valueOf(declaration);
  const isClass = typeof own === 'function';
  const claim = (type: Value): Value => (tryDefineProperty(type.prototype, 'constructor', { value: shared }), type);
  let loaded: Value;
  const web = (): Value => (loaded ??= claim(library.exportsIn(interp)[name]));

  const target = bridgedFunction(name, (_: unknown, args: unknown[], newTarget: Value) => {
    const type = isClass && typeof args[0] !== 'string' && !isUrl(interp, args[0]) ? own : web();
    if (newTarget === undefined && type !== own) throw new TypeError(`${name} must be called with new`);
    return construct(type, args, newTarget === undefined || newTarget === target ? type : newTarget);
  }, true);
  // Only a bound function can construct and have a getter as its `prototype`.
  const shared: object = Reflect.apply(Function.prototype.bind, target, []);
  NotesTag.on(shared).native = true;
  define(shared, 'name', { value: name });
  define(shared, 'prototype', { get: bridgedFunction('prototype', () => (isClass ? own : web()).prototype, false) });
  const hasInstance = (type: Value, args: unknown[]): boolean =>
    isPrototypeOf(type.prototype, args[0]) || (type === shared && !!loaded && isPrototypeOf(loaded.prototype, args[0]));
  define(shared, Symbol.hasInstance, {
    value: bridgedFunction('[Symbol.hasInstance]', hasInstance, false),
    configurable: true,
  });
  for (const key of Object.keys(own)) define(shared, key, Object.getOwnPropertyDescriptor(own, key)!);
  for (const [key, value] of Object.entries(constants ?? {})) define(shared, key, { value });
  if (isClass) claim(own);
  interp.bridge.standIn(own, shared);
  return shared;
}

function isUrl({ engine }: Interp, value: Value): boolean {
  return engine.runtime.isObject(value) && value[Symbol.toStringTag] === 'URL';
}
