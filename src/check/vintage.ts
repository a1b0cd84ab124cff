// Tells a script that Jsi 3.5 may have run from one that was written for jsish.
import type { AnyNode } from 'acorn';
import type { FunctionNode } from '../syntax/tree';
import { keyOf } from './literals';
import type { Script } from './script';

const NEWER_NODES = new Set([
  'ArrayPattern', 'AwaitExpression', 'ChainExpression', 'ClassBody', 'MetaProperty', 'ObjectPattern', 'RestElement',
  'SpreadElement', 'TaggedTemplateExpression', 'YieldExpression',
]);
const NEWER_OPERATORS = new Set(['**', '**=', '??', '??=', '&&=', '||=']);
const NEWER_GLOBALS = new Set([
  'CData', 'Date', 'Debugger', 'Download', 'Error', 'Map', 'Promise', 'Response', 'Set', 'Symbol', 'UnitTest', 'URL',
  'fetch', 'globalThis',
]);
const NEWER_METHODS = new Set([
  'at', 'endsWith', 'entries', 'flatMap', 'fromEntries', 'matchAll', 'padEnd', 'padStart', 'replaceAll', 'startsWith',
]);

function isNewer(script: Script, node: AnyNode): boolean {
  if (NEWER_NODES.has(node.type) || ('operator' in node && NEWER_OPERATORS.has(node.operator))) return true;
  if ('params' in node && (node.async || node.generator)) return true;
  switch (node.type) {
    case 'ArrowFunctionExpression':
      return (node as FunctionNode).params.some(({ types }) => types);
    case 'CallExpression':
      return NEWER_METHODS.has(keyOf(node.callee) ?? '') && !script.assignsMember(keyOf(node.callee)!);
    case 'CatchClause':
      return !node.param;
    case 'Identifier':
      return NEWER_GLOBALS.has(script.globalName(node) ?? '');
    case 'Property':
      return node.computed || node.method || node.shorthand;
    default:
      return false;
  }
}

/** False if it has syntax, or uses a name, that Jsi lacked. */
export function mayBeForJsi(script: Script): boolean {
  return !script.nodes.some((node) => isNewer(script, node));
}
