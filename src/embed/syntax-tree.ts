// A script's syntax tree as text: what other engines show of a script by listing its byte-code.
import type { AnyNode } from 'acorn';
import type { SourceFile } from '../syntax/source-file';

/** Positions are shown as a line and column, and the rest is for the engine. */
const UNSHOWN = new Set(['type', 'start', 'end', 'facts', 'raw', 'regex', 'bigint', 'sourceType']);

const isNode = (value: unknown): value is AnyNode => typeof (value as AnyNode | null)?.type === 'string';

function detailsOf(node: AnyNode, file: SourceFile): string[] {
  if (node.type === 'Literal' || node.type === 'TemplateElement') {
    return [file.text.slice(node.start, node.end).replace(/\p{Cc}/gu, (each) => JSON.stringify(each).slice(1, -1))];
  }
  return Object.entries(node).flatMap(([key, value]) => {
    if (UNSHOWN.has(key)) return [];
    if (Array.isArray(value) && typeof value[0] === 'string') return [`${key}=${value.join('|')}`];
    return value === true ? [key] : typeof value === 'string' ? [value] : [];
  });
}

/** One line for each node: its role in its parent, its kind, its names and operators, and its line and column. */
export function treeText(file: SourceFile, root: AnyNode): string {
  const lines: string[] = [];
  const ahead = [{ node: root, lead: '', depth: 0 }];
  for (let next; (next = ahead.pop()); ) {
    const { node, lead, depth } = next;
    const { line, column } = file.position(node.start);
    lines.push(`${'  '.repeat(depth)}${lead}${[node.type, ...detailsOf(node, file)].join(' ')} @${line}:${column}\n`);
    const children = Object.entries(node).flatMap(([key, value]) =>
      [value].flat().filter(isNode).map((child) => ({ node: child, lead: `${key}: `, depth: depth + 1 })));
    for (const child of children.sort((a, b) => a.node.start - b.node.start).reverse()) ahead.push(child);
  }
  return lines.join('');
}
