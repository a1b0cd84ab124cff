// Runs code that a person has typed, at the prompt or after `--js -e`. It is a script, so that it has a value and its
// variables last, but it may also `await` and `import` as a module does.
import type { AnyNode, Statement } from 'acorn';
import { awaited, waitFor } from '../builtins/event/awaiting';
import { nodesOf } from '../builtins/packages/syntax-search';
import type { Interp } from '../interp/interp';
import { namesIn } from '../syntax/bound-names';
import { needsMore, syntaxErrorIn } from '../syntax/completeness';
import { parse } from '../syntax/parse';
import { SourceFile } from '../syntax/source-file';

const AS_ENTRY = { isEntry: true };

export function entryNeedsMore(file: SourceFile): boolean {
  return syntaxErrorIn(file) !== undefined && needsMore(file, AS_ENTRY);
}

function withText(file: SourceFile, text: string): SourceFile {
  return Object.assign(new SourceFile(file.name, text, file.dialect), { asWritten: file.asWritten });
}

/** Keeps every other character in its place. */
function withOnly(text: string, nodes: readonly AnyNode[], keeps: (node: AnyNode) => boolean): string {
  const blank = (written: string): string => `;${written.slice(1).replace(/./g, ' ')}`;
  const dropped = nodes.filter((node) => !keeps(node));
  return dropped.reduce(
    (code, { start, end }) => code.slice(0, start) + blank(code.slice(start, end)) + code.slice(end),
    text,
  );
}

let modulesMade = 0;

/** Imports into a module of their own, whose variables then become globals. */
function runImports(interp: Interp, file: SourceFile, body: readonly AnyNode[]): void {
  const names = body.flatMap((node) =>
    node.type === 'ImportDeclaration' ? node.specifiers.map(({ local }) => local.name) : [],
  );
  const text = `${withOnly(file.text, body, ({ type }) => type === 'ImportDeclaration')}\nexport { ${names.join()} };`;
  const module = interp.startModule(`${file.name}#${++modulesMade}`, () => withText(file, text));
  waitFor(interp, () => module.failure ?? (module.ended ? { value: undefined } : undefined));
  interp.run(withText(file, names.map((name) => `var ${name};`).join('')));
  for (const name of names) interp.global[name] = Reflect.get(module.namespace, name);
}

export function awaits(statement: AnyNode): boolean {
  const nodes = [...nodesOf(statement)];
  const functions = nodes.filter(({ type }) => type.includes('Function'));
  const isWaiting = (node: AnyNode): boolean =>
    node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await);
  return nodes.some(
    (node) => isWaiting(node) && !functions.some(({ start, end }) => start <= node.start && node.end <= end),
  );
}

/** The code as the body of an async function, whose result is an array of its last value. Lines stay where they are. */
function asAsyncCall(text: string, body: readonly Statement[], keepsVariables: boolean): string {
  const globals: string[] = [];
  let hoisted = '';
  const rewritten = (node: Statement): string => {
    const written = text.slice(node.start, node.end);
    const bare = written.replace(/;$/, '');
    if (node.type === 'ExpressionStatement' && node === body.at(-1)) return `;return [(${bare})];`;
    if (!keepsVariables) return written;
    if (node.type === 'VariableDeclaration' && !node.kind.endsWith('using')) {
      globals.push(...node.declarations.flatMap(({ id }) => namesIn(id)));
      return `;(${bare.slice(node.kind.length)});`;
    }
    if (node.type !== 'FunctionDeclaration' && node.type !== 'ClassDeclaration') return written;
    const { name } = node.id;
    globals.push(name);
    if (node.type === 'ClassDeclaration') return `;${name} = ${written};`;
    hoisted += `globalThis.${name} = ${name};`;
    return written;
  };
  const code = body.map((node, index) => text.slice(body[index - 1]?.end ?? 0, node.start) + rewritten(node)).join('');
  return `${globals.map((name) => `var ${name};`).join('')}(async () => {${hoisted}${code}\n})()`;
}

function runAwaiting(interp: Interp, file: SourceFile, body: readonly Statement[], keepsVariables: boolean): unknown {
  const promise = interp.run(withText(file, asAsyncCall(file.text, body, keepsVariables)), {
    kind: 'script',
    givesLastValue: true,
  });
  return (awaited(interp, promise) as unknown[] | undefined)?.[0];
}

/**
 * Gives the last value. With `keepsVariables`, those of code that awaits become global ones, as if declared with `var`.
 */
export function runEntry(interp: Interp, file: SourceFile, keepsVariables: boolean): unknown {
  const runPlain = (plain: SourceFile): unknown => interp.run(plain, { kind: 'script', givesLastValue: true });
  const mayBePlain = !/\b(await|import)\b/.test(file.text) || (syntaxErrorIn(file, AS_ENTRY) && !syntaxErrorIn(file));
  if (mayBePlain) return runPlain(file);
  const { body } = parse(file, AS_ENTRY);
  const statements = body.filter(({ type }) => type !== 'ImportDeclaration') as Statement[];
  if (statements.length < body.length) runImports(interp, file, body);
  const rest = withText(file, withOnly(file.text, body, ({ type }) => type !== 'ImportDeclaration'));
  return statements.some(awaits) ? runAwaiting(interp, rest, statements, keepsVariables) : runPlain(rest);
}
