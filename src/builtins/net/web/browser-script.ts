// Translates a .jsi file for a browser. Annotations become checks of the arguments, and every line stays where it was.
import type { Literal, Node } from 'acorn';
import { parse } from '../../../syntax/parse';
import type { SourceFile } from '../../../syntax/source-file';
import type { FunctionNode, Parameter } from '../../../syntax/tree';

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;
const ANNOTATION = /:\s*\w+(\s*\|\s*\w+)*|=\s*void\b|\.\.\./g;

const CHECKER = `
function $jsiCheck(value, types, name, where) {
  const type = value === null ? 'null' : Array.isArray(value) ? 'array'
    : value instanceof RegExp ? 'regexp' : typeof value;
  const suits = (each) => each === type || (each === 'void' && value === undefined)
    || (each === 'userobj' && type === 'object');
  if (!types.split('|').some(suits))
    throw new TypeError(\`type mismatch for argument '\${name}': expected "\${types}" but got "\${type}", \`
      + \`in call to '\${where}'\`);
}
`;

const blank = (text: string): string => text.replace(/[^\n]/g, ' ');
const targetOf = (parameter: Parameter): Node => (parameter.type === 'AssignmentPattern' ? parameter.left : parameter);

function* nodesIn(value: unknown): Generator<Node> {
  if (Array.isArray(value)) for (const item of value) yield* nodesIn(item);
  else if (typeof (value as Node | null)?.type === 'string') {
    yield value as Node;
    yield* nodesIn(Object.values(value as object));
  }
}

/** Annotations are all in the gaps between the nodes of a function's heading. */
function withoutAnnotations(fn: FunctionNode, source: string): Edit[] {
  const parts = [
    ...fn.params.flatMap((each) => (each.type === 'AssignmentPattern' ? [each.left, each.right] : [each])),
    fn.body,
  ];
  return parts.map(({ start: end }, index) => {
    const start = index > 0 ? parts[index - 1].end : fn.start;
    return { start, end, text: source.slice(start, end).replace(COMMENT, blank).replace(ANNOTATION, blank) };
  });
}

function argumentChecks({ id, params, body }: FunctionNode, source: string): Edit[] {
  if (body.type !== 'BlockStatement') return [];
  const at = body.body.findLast((statement) => 'directive' in statement)?.end ?? body.start + 1;
  return params.flatMap((parameter) => {
    const target = targetOf(parameter);
    if (!parameter.types || parameter.types.includes('any') || target.type !== 'Identifier') return [];
    const name = source.slice(target.start, target.end);
    const fallback =
      parameter.type === 'AssignmentPattern' && parameter.right.type === 'Literal' ? parameter.right.value : undefined;
    const extra = parameter.optional
      ? ['void']
      : fallback === undefined
        ? []
        : [fallback === null ? 'null' : typeof fallback];
    const types = [...new Set([...parameter.types, ...extra])].join('|');
    return [{ start: at, end: at, text: `;$jsiCheck(${name}, '${types}', '${name}', '${id?.name ?? ''}');` }];
  });
}

/** A quoted string may span lines in jsi code. */
function continuedString({ start, end, value, raw = '' }: Literal): Edit[] {
  const breaks = raw.split('\n').length - 1;
  return typeof value === 'string' && breaks > 0
    ? [{ start, end, text: `${JSON.stringify(value).slice(0, -1)}${'\\\n'.repeat(breaks)}"` }]
    : [];
}

function parseScriptOrModule(file: SourceFile): Node {
  try {
    return parse(file);
  } catch (error) {
    if (!/^\s*(import|export)\b/m.test(file.text)) throw error;
    return parse(file, { module: true });
  }
}

export function forBrowser(file: SourceFile, isChecked = true): string {
  const { text: source } = file;
  const nodes = [...nodesIn(parseScriptOrModule(file))];
  const functions = nodes.filter((node) => 'params' in node) as FunctionNode[];
  const checks = isChecked ? functions.flatMap((fn) => argumentChecks(fn, source)) : [];
  const edits = [
    ...checks,
    ...functions.flatMap((fn) => withoutAnnotations(fn, source)),
    ...nodes.flatMap((node) => (node.type === 'Literal' ? continuedString(node as Literal) : [])),
  ].sort((a, b) => a.start - b.start || a.end - b.end);
  const pieces = edits.map(({ start, text }, index) => source.slice(edits[index - 1]?.end ?? 0, start) + text);
  return pieces.join('') + source.slice(edits.at(-1)?.end ?? 0) + (checks.length > 0 ? CHECKER : '');
}
