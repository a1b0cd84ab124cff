// Every run loads this file, and nothing else of the folder until an option asks for it.
import type { BuiltinGroup } from '../interp/catalog';
import type { InterpOptions } from '../interp/options';

export const debugging: BuiltinGroup = {
  setUp(interp) {
    const follow = (options: InterpOptions): void => {
      if (options.profile || options.coverage || options.traceCall.length > 0) {
        (require('./measure') as typeof import('./measure')).measure(interp, options);
      }
    };
    follow(interp.options);
    interp.optionListeners.push(follow);
  },
};
