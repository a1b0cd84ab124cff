// Judges from its syntax whether a call may be of a builtin that finds variables by name, as an SQL bind does.
// A wrong yes costs some memory and speed, and a wrong no can cost an error, so the judgement is generous.
import type { AnyNode, CallExpression } from 'acorn';

const FINDING_METHODS = new Set(['query', 'eval', 'exec', 'exists', 'onecolumn', 'oncolumn', 'sqlValues']);
const FINDING_FUNCTIONS = new Set(['source', 'runModule', 'moduleRun', 'module', 'runMain', 'parseOpts', 'moduleOpts']);
const LIKE_A_DATABASE = /db|sql|database|conn/i;

export const enum LookUp {
  None,
  /** Of the variables that are in scope at the call. */
  Here,
  /** Of those of the functions that called this one, too. */
  Callers,
  /** It makes a function that looks them up wherever it is called. */
  Anywhere,
}

/** The name of a variable, or the last name of a property. */
export function lastName(node: AnyNode): string | undefined {
  if (node.type === 'Identifier') return node.name;
  if (node.type !== 'MemberExpression') return undefined;
  const { property, computed } = node;
  if (property.type === 'Literal') return String(property.value);
  return computed ? undefined : (property as { name: string }).name;
}

const hasLevel = (options: AnyNode | undefined): boolean =>
  options?.type === 'ObjectExpression' &&
  options.properties.some((each) => 'key' in each && lastName(each.key) === 'level');

function lookUpBy(callee: AnyNode): LookUp {
  const name = lastName(callee);
  if (callee.type !== 'MemberExpression') return FINDING_FUNCTIONS.has(name!) ? LookUp.Here : LookUp.None;
  const owner = lastName(callee.object);
  if (name === undefined) return owner === 'Info' || LIKE_A_DATABASE.test(owner ?? '') ? LookUp.Here : LookUp.None;
  if (name === 'call' || name === 'apply') return lookUpBy(callee.object);
  if (name === 'bind') return lookUpBy(callee.object) === LookUp.None ? LookUp.None : LookUp.Anywhere;
  if (name === 'uplevel' || (owner === 'Info' && name === 'level')) return LookUp.Callers;
  if (owner === 'Info' || owner === 'System' || (name === 'value' && /interp/i.test(owner ?? ''))) return LookUp.Here;
  return FINDING_METHODS.has(name) && callee.object.type !== 'Literal' ? LookUp.Here : LookUp.None;
}

export function lookUpOf({ callee, arguments: args }: CallExpression): LookUp {
  return lastName(callee) === 'source' && hasLevel(args[1]) ? LookUp.Callers : lookUpBy(callee);
}

const LIKE_SQL = /^\s*(select|insert|update|delete|replace|with)\s/i;

/** The variables that the binds in a string would name, if it is SQL. */
export function bindsIn(text: string): string[] {
  return text.length > 10 && LIKE_SQL.test(text) ? (text.match(/(?<=[:$@])[A-Za-z_]\w*/g) ?? []) : [];
}
