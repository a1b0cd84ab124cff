import { unboxed } from '../../dialect/print';
import type { Command, Commands } from '../../interp/declarations';
import { callStandard } from './standard';

const formatter = (name: 'toExponential' | 'toFixed' | 'toPrecision'): Command<unknown> => ({
  signature: '(num:number, digits:number=void):string',
  help: `The same as num.${name}(digits).`,
  run: ({ interp }, value: number, digits?: number) => callStandard({ interp, self: value }, name, digits),
});

const test = (name: 'isFinite' | 'isInteger' | 'isNaN' | 'isSafeInteger'): Command<unknown> => ({
  signature: '():boolean',
  help: `The same as Number.${name}(this).`,
  run: ({ self }) => Number[name](typeof self === 'number' ? self : unboxed(Object(self))),
});

export const numberFunctions = {
  toExponential: formatter('toExponential'),
  toFixed: formatter('toFixed'),
  toPrecision: formatter('toPrecision'),
};

export const numberMethods = {
  isFinite: test('isFinite'),
  isInteger: test('isInteger'),
  isNaN: test('isNaN'),
  isSafeInteger: test('isSafeInteger'),
};

/** POSIX's drand48, so that a seed gives the numbers that it gives in Jsi. */
function seededRandom(seed: number): () => number {
  let state = (BigInt(seed >>> 0) << 16n) | 0x330en;
  return () => Number((state = BigInt.asUintN(48, state * 0x5deece66dn + 0xbn))) / 2 ** 48;
}

export const mathFunctions: Commands<unknown> = {
  srand: {
    signature: '(seed:number):number',
    help: 'Make Math.random() repeatable from here on.',
    run({ interp }, seed: number) {
      // Replacing the function leaves unseeded scripts the fast native one.
      Reflect.set(
        interp.global.Math as object,
        'random',
        interp.engine.runtime.bridgedFunction('random', seededRandom(seed), false),
      );
      return seed;
    },
  },
};
