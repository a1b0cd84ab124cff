// The constructs of jsi code that meant something else in Jsi 3.5. docs/compatibility.md has the whole list.
import type { AnyNode, CallExpression, Identifier, TryStatement } from 'acorn';
import { keyOf, literalOf, stringOf } from './literals';
import type { Finding, Script } from './script';
import { mayBeForJsi } from './vintage';

type Note = string | false | undefined;

const BRACKETS_OR_ESCAPE = /\\[^]|\[(?:\[:\w+:\]|\\[^]|[^\]\\])*\]/g;
const BRACKET_FIRST = /\[\^?\](?![*+?{])[^[\]\\]*\]/;
const STRING_METHOD = /^(join|replace|substr|substring|toLowerCase|toString|toUpperCase|trim)$/;
const NUMBER_METHODS: Readonly<Record<string, string>> = {
  toExponential: 'toExponential writes 1e+3; Jsi wrote 1e+03',
  toPrecision: 'toPrecision rounds; Jsi cut the digits off',
};

/** A `return` of this function that lies inside the block. */
function returnsWithin(script: Script, block: AnyNode | null | undefined): boolean {
  const isOwn = (node: AnyNode): boolean =>
    [...script.ancestorsOf(node)].find((above) => above === block || 'params' in above) === block;
  if (!block) return false;
  const isInside = ({ start, end }: AnyNode): boolean => start > block.start && end < block.end;
  return script.nodes.some((node) => node.type === 'ReturnStatement' && isInside(node) && isOwn(node));
}

function finallyNote(script: Script, { block, handler, finalizer }: TryStatement): Note {
  if (!finalizer) return undefined;
  if (returnsWithin(script, finalizer)) return 'a return in finally takes effect; Jsi ignored it';
  const isSkipped = returnsWithin(script, block) || returnsWithin(script, handler);
  return isSkipped && 'finally runs after the return; Jsi skipped it';
}

function patternNote({ pattern, flags }: { pattern: string; flags: string }): Note {
  const parts: string[] = pattern.match(BRACKETS_OR_ESCAPE) ?? [];
  if (BRACKET_FIRST.test(pattern) && (parts.includes('[^]') || parts.includes('[]'))) {
    return 'the first ] ends this class; write \\] for the character, as Jsi took it';
  }
  if (parts.includes('\\<') || parts.includes('\\>')) return '\\< and \\> are plain characters; write \\b';
  const crossesLines = parts.some((part) => /^\[\^[^\]]/.test(part) && !/\\[ns]|:space:/.test(part));
  return crossesLines && flags.includes('m')
    && 'a negated class matches a line break; under the m flag Jsi stopped there';
}

function isString(script: Script, node: AnyNode): boolean {
  if (node.type === 'CallExpression') return STRING_METHOD.test(keyOf(node.callee) ?? '');
  return literalOf(script.soleValue(node))?.type === 'string';
}

function methodNote(script: Script, { callee, arguments: [first, second] }: CallExpression): Note {
  if (callee.type !== 'MemberExpression') return undefined;
  const name = keyOf(callee);
  switch (name) {
    case 'slice':
      // From the start of a string, a length is an end.
      if (literalOf(first)?.value === 0 && isString(script, callee.object)) return undefined;
      return second && 'slice stops before its end; Jsi included the end of an array, and took a length for a string';
    case 'substring':
      return second && 'substring stops before its end; Jsi included it';
    case 'search':
      return /[\\^$.*+?()[\]{}|]/.test(stringOf(first) ?? '') && 'search takes a pattern; for plain text use indexOf';
    case 'toString':
      return literalOf(first)?.type === 'number' && 'toString uses its radix; Jsi ignored it';
    default:
      return Object.hasOwn(NUMBER_METHODS, name ?? '') && NUMBER_METHODS[name!];
  }
}

function isBoxedString(script: Script, node: AnyNode): boolean {
  const value = script.soleValue(node);
  return value.type === 'NewExpression' && script.globalName(value.callee) === 'String';
}

function lacksLength(script: Script, node: AnyNode): boolean {
  const value = script.soleValue(node);
  return value.type === 'ObjectExpression' && value.properties.every((each) => (keyOf(each) ?? 'length') !== 'length');
}

function isUnset(script: Script, node: Identifier): boolean {
  const variable = script.variableOf(node);
  const isOnlyStepped = (name: unknown): boolean => script.parentOf(name as AnyNode)?.type === 'UpdateExpression';
  return variable
    ? variable.defs.every(({ type }) => type === 'Variable')
      && variable.references.every((each) => !each.isWrite() || isOnlyStepped(each.identifier))
    : node.name === 'undefined';
}

/** What is seldom meant as JavaScript takes it, whoever wrote it. */
function oddity(script: Script, node: AnyNode): Note {
  switch (node.type) {
    case 'Literal':
      return node.regex && patternNote(node.regex);
    case 'CallExpression': {
      const [first, second] = node.arguments;
      if (script.globalName(node.callee) === 'parseInt' && !second && /^\s*-?0\d/.test(stringOf(first) ?? '')) {
        return 'parseInt reads a leading 0 as decimal; Jsi read it as octal';
      }
      const hasZero = keyOf(node.callee) === 'replace' && /\$0(?!\d)/.test(stringOf(second) ?? '');
      return hasZero && '$0 is plain text; write $& for the match';
    }
    case 'MemberExpression':
      return keyOf(node) === 'length' && lacksLength(script, node.object) && !script.assignsMember('length')
        && 'an object has no length; write Object.keys(o).length';
    case 'BinaryExpression':
      return /^[!=]==$/.test(node.operator) && [node.left, node.right].some((each) => isBoxedString(script, each))
        && `${node.operator} compares a boxed string as an object; Jsi compared its text`;
    case 'UpdateExpression':
      return node.argument.type === 'Identifier' && isUnset(script, node.argument)
        && `${node.operator} of undefined gives NaN; Jsi raised an error`;
    case 'ThrowStatement':
      return 'strayKeyword' in node && `this ${node.strayKeyword} is outside a loop, and fails if it is reached`;
    default:
      return undefined;
  }
}

/** What is everyday JavaScript, and so worth a note only in a script that was written for Jsi. */
function changedMeaning(script: Script, node: AnyNode): Note {
  switch (node.type) {
    case 'CallExpression':
      return methodNote(script, node);
    case 'TemplateLiteral':
      return node.expressions.length > 0 && '${...} in backticks is substituted; Jsi left it as text';
    case 'TryStatement':
      return finallyNote(script, node);
    case 'AssignmentExpression':
      return keyOf(node.left) === 'length' && "setting an array's length changes it; Jsi ignored that";
    case 'ReturnStatement':
      return script.textOf(node) === 'return' && /^\s*[^\s}]/.test(script.file.text.slice(node.end, node.end + 200))
        && 'the line break ends this return; Jsi read on';
    default:
      return undefined;
  }
}

/** A name that is used outside the block of its `let` or `const`. */
function scopeNotes(script: Script): Finding[] {
  const owners = new Map<string, (AnyNode | undefined)[]>();
  for (const node of script.nodes) {
    if (node.type !== 'VariableDeclaration' || node.kind === 'var') continue;
    for (const { id } of node.declarations) {
      if (id.type === 'Identifier') owners.set(id.name, [...(owners.get(id.name) ?? []), script.functionAround(node)]);
    }
  }
  return script.nodes
    .filter((node) => owners.get(script.globalName(node) ?? '')?.includes(script.functionAround(node)))
    .map((node) => ({
      offset: node.start, isNote: true,
      message: `${script.textOf(node)} is declared only inside a block; Jsi scoped let and const like var`,
    }));
}

function placeOf(node: AnyNode): number {
  const named = node.type === 'CallExpression' ? node.callee : node;
  return named.type === 'MemberExpression' ? named.property.start : node.start;
}

export function noteFindings(script: Script): Finding[] {
  if (script.file.dialect !== 'jsi') return [];
  const isOld = mayBeForJsi(script);
  const notes = script.nodes.flatMap((node) => {
    const message = oddity(script, node) || (isOld && changedMeaning(script, node));
    return message ? [{ offset: placeOf(node), message, isNote: true }] : [];
  });
  return isOld ? [...notes, ...scopeNotes(script)] : notes;
}
