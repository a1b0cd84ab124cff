// The realm's own methods behind the overlays. They are taken before any script runs, as a script may replace them.
import type { Call } from '../../interp/declarations';
import { perInterp } from '../../interp/interp';

export const standardOf = perInterp((interp) => {
  const { Array, JSON, Number, Object, RegExp, String } = interp.global as unknown as typeof globalThis;
  const { join, sort } = Array.prototype;
  const { split, trim, trimEnd, trimStart } = String.prototype;
  const { exec, test } = RegExp.prototype;
  const { toExponential, toFixed, toPrecision } = Number.prototype;
  const { create, freeze, isFrozen, prototype: { toString: objectText } } = Object;
  return {
    create, exec, freeze, isFrozen, join, objectText, parse: JSON.parse, sort, split, test, text: String,
    toExponential, toFixed, toPrecision, trim, trimEnd, trimStart,
  };
});

export type StandardName = keyof ReturnType<typeof standardOf>;

/** Calls one of them on the receiver. The arguments must be primitives or the script's own. */
export function callStandard({ interp, self }: Call<unknown>, name: StandardName, ...args: unknown[]): unknown {
  return interp.engine.runtime.applyInRealm(standardOf(interp)[name], self, args);
}

/** `String(value)`, as the script would work it out. */
export function textOf(call: Call<unknown>, value: unknown): string {
  return typeof value === 'string' ? value : (callStandard(call, 'text', value) as string);
}
