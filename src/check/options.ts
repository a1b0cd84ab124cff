// Literal options, tried against a builtin's table.
import type { AnyNode, Property } from 'acorn';
import { conf, defaultsOf, optionName, withOptions, type OptionTable } from '../interp/option-tables';
import { keyOf, literalOf, stringOf } from './literals';
import type { Finding } from './script';

function attempt({ start: offset }: AnyNode, work: () => Finding[] | void): Finding[] {
  try {
    return work() ?? [];
  } catch (error) {
    return [{ offset, message: (error as Error).message }];
  }
}

function propertyFindings(table: OptionTable, spelling: string, { value: node }: Property): Finding[] | void {
  const inner = table[optionName(table, spelling)].table;
  if (inner && node.type === 'ObjectExpression') return optionFindings(inner, node);
  const value = literalOf(node)?.value;
  if (value !== undefined) withOptions(table, defaultsOf(table), { [spelling]: value });
}

/** With `takesName`, a string is the name of an option, as it is for `conf`. */
export function optionFindings(table: OptionTable, node: AnyNode, takesName = false): Finding[] {
  const name = takesName ? stringOf(node) : undefined;
  if (name !== undefined) return attempt(node, () => void conf(table, defaultsOf(table), name));
  if (node.type !== 'ObjectExpression') return [];
  return node.properties.flatMap((property) => {
    const spelling = keyOf(property);
    if (spelling === undefined) return [];
    return attempt(property, () => propertyFindings(table, spelling, property as Property));
  });
}
