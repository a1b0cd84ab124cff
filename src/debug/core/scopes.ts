import { parseEvaluated } from '../../engine/eval';
import type { ScopeView } from '../../engine/inspection';
import type { Interp } from '../../interp/interp';
import type { Dialect } from '../../syntax/source-file';
import { ownValue } from '../preview';

/** The globals that scripts have made. Builtins are not enumerable, which leaves them out. */
export function globalScope({ engine, global }: Interp, dialect: Dialect): ScopeView {
  return {
    kind: 'global',
    variables: new Map([...Object.keys(global).map((name) => [name, ownValue(global, name)] as const), ...engine.globalLexicals()]),
    evaluate: (source) => engine.run(...parseEvaluated('<eval>', source, dialect), { kind: 'eval', givesLastValue: true }),
  };
}
