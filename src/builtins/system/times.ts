import type { Command, ScriptFunction } from '../../interp/declarations';
import { perInterp } from '../../interp/interp';
import { write } from './logging';

const stopwatch = perInterp(() => ({ started: performance.now() }));

export const times: Command = {
  signature: '(callback:function|boolean, count:number=1):number',
  help: 'Give the microseconds that count calls of a function take. True starts a stopwatch, and false prints its time.',
  run({ interp }, subject: ScriptFunction | boolean, count: number = 1) {
    const now = performance.now();
    if (subject === true) stopwatch(interp).started = now;
    else if (subject === false) {
      write(interp, 'error', ` (times = ${(Math.max(0, now - stopwatch(interp).started) / 1000).toFixed(6)} sec)\n`);
    }
    if (typeof subject === 'boolean') return 0;
    if (!(count > 0)) throw new RangeError(`count not > 0: ${count}`);
    for (let done = 0; done < count; done++) interp.call(subject);
    return Math.round((performance.now() - now) * 1000);
  },
};
