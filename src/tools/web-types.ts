// Takes from TypeScript's library for workers the web's globals that jsish has, and the types that those mention.
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import type { WebTypes } from '../builtins/typings';

const LIBRARIES = ['webworker', 'webworker.iterable', 'webworker.asynciterable'];

/** A worker's have much that ours lack. */
const DECLARED_BY_US = ['self', 'navigator', 'console'];

function nameOf(statement: ts.Statement): string {
  const declaration = ts.isVariableStatement(statement) ? statement.declarationList.declarations[0] : statement;
  return (declaration as { name?: ts.Identifier }).name?.text ?? '';
}

function addTypeNames(node: ts.Node, names: Set<string>): void {
  const name = ts.isTypeReferenceNode(node)
    ? node.typeName
    : ts.isExpressionWithTypeArguments(node)
      ? node.expression
      : undefined;
  if (name && ts.isIdentifier(name)) names.add(name.text);
  node.forEachChild((child) => addTypeNames(child, names));
}

export function webTypes(globalNames: readonly string[]): WebTypes {
  const files = LIBRARIES.map((name) =>
    ts.createSourceFile(
      name,
      readFileSync(require.resolve(`typescript/lib/lib.${name}.d.ts`), 'utf8'),
      ts.ScriptTarget.Latest,
    ),
  );
  const statements = files.flatMap((file) => file.statements.map((node) => ({
    node,
    name: nameOf(node),
    isType: ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node),
    text: `${file.text.slice(node.getStart(file, true), node.end)}\n`,
  })));
  const values: Record<string, string> = {};
  const wanted = new Set<string>();
  for (const { node, name, isType, text } of statements) {
    if (isType || !globalNames.includes(name) || DECLARED_BY_US.includes(name)) continue;
    values[name] = (values[name] ?? '') + text;
    addTypeNames(node, wanted);
  }
  let types = '';
  for (const typeName of wanted) {
    for (const { node, text } of statements.filter(({ name, isType }) => isType && name === typeName)) {
      types += text;
      addTypeNames(node, wanted);
    }
  }
  const notice = files[0].text.slice(0, files[0].text.indexOf('*/') + 2);
  return {
    licence: `// The web's classes and functions above, and the types below, are from TypeScript.\n${notice}`,
    types,
    values,
  };
}
