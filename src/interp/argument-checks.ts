// Checks the arguments of a call against a command's declaration.
import { commandHeading, mismatchMessage, wrongCountMessage } from '../dialect/messages';
import type { Engine } from '../engine/engine';
import { TypeBit } from '../engine/frame';
import { ANY_TYPE, maskOf } from '../engine/signature';
import { parseSignature, type Command } from './command-model';
import { itemsOf } from './copy';
import { defaultsOf, withFullNames, withOptions } from './option-tables';

/** Gives the arguments as the command's `run` takes them, or throws. */
export type ArgumentCheck = (given: ArrayLike<unknown>) => unknown[];

interface Describing {
  readonly engine: Engine;
  typeOf(value: unknown): string;
  print(value: unknown): string;
}

/** With `lenient`, arguments are not counted. */
export function argumentCheck<Owner>(
  interp: Describing, functionName: string, command: Command<Owner, never>, lenient: boolean,
): ArgumentCheck {
  const { typeBitOf } = interp.engine.runtime;
  const signature = parseSignature(command.signature);
  const { minArguments, maxArguments } = signature;
  const checked = signature.parameters
    .map(({ allowed, name, types }, index) => ({
      allowed, name, types, index,
      copiesArray: maskOf(types) !== ANY_TYPE && (maskOf(types) & TypeBit.Array) !== 0,
      table: name === 'options' ? command.options : undefined,
    }))
    .filter(({ allowed, table }) => allowed !== ANY_TYPE || table);

  const mismatch = ({ index, name, types }: (typeof checked)[number], value: unknown): string => mismatchMessage({
    functionName, declaredAt: undefined, parameter: { index, name }, expected: types,
    found: interp.typeOf(value), printedValue: interp.print(value),
  });

  return (given) => {
    const count = given.length;
    if (!lenient && (count < minArguments || count > maxArguments)) {
      throw new TypeError(wrongCountMessage(count, commandHeading(functionName, command.signature), signature));
    }
    const args = itemsOf(given);
    for (const parameter of checked) {
      const { allowed, copiesArray, index, table } = parameter;
      const value = index < count ? args[index] : undefined;
      const type = typeBitOf(value);
      if ((type & allowed) === 0 && (value !== undefined || index < minArguments)) {
        throw new TypeError(mismatch(parameter, value));
      }
      if (copiesArray && type === TypeBit.Array) args[index] = itemsOf(value as unknown[]);
      if (!table || (type !== TypeBit.Object && value !== undefined)) continue;
      if (!command.checksOwnOptions) args[index] = withOptions(table, defaultsOf(table), value as object);
      else if (value) args[index] = withFullNames(table, value);
    }
    return args;
  };
}
