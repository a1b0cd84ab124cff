import { parseEvaluated } from '../../engine/eval';
import type { ScopeView } from '../../engine/inspection';
import type { Interp } from '../../interp/interp';
import type { Dialect } from '../../syntax/source-file';
import { ownValue } from '../preview';

/** The globals that scripts have made. Of the builtins, only Jsi_Auto is enumerable. */
export function globalScope({ engine, global }: Interp, dialect: Dialect): ScopeView {
  const names = Object.keys(global).filter((name) => name !== 'Jsi_Auto');
  return {
    kind: 'global',
    variables: new Map([...names.map((name) => [name, ownValue(global, name)] as const), ...engine.globalLexicals()]),
    evaluate: (source) =>
      engine.run(...parseEvaluated('<eval>', source, dialect), { kind: 'eval', givesLastValue: true }),
  };
}
