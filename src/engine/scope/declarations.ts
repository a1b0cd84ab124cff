// Finds what a piece of code declares. These walk statements only, never expressions or inner functions.
import type { AnyNode, FunctionDeclaration, Identifier } from 'acorn';
import { boundNames, namesIn } from '../../syntax/bound-names';

/** The name under which a module keeps an `export default` that has none. */
export const DEFAULT_EXPORT = '*default*';

export interface Lexical {
  readonly name: string;
  readonly kind: 'let' | 'const';
  readonly start: number;
  readonly readyAt: number;
}

/** The declaration that a statement is, seen through labels and `export`. */
function declarationIn(statement: AnyNode): AnyNode {
  if (statement.type === 'LabeledStatement') return declarationIn(statement.body);
  const isExport = statement.type === 'ExportNamedDeclaration' || statement.type === 'ExportDefaultDeclaration';
  return (isExport && (statement.declaration as AnyNode | null)) || statement;
}

/** The `let`, `const` and `class` declarations directly in a list of statements. */
export function lexicalsOf(statements: readonly AnyNode[]): Lexical[] {
  const found: Lexical[] = [];
  for (const statement of statements) {
    const node = declarationIn(statement);
    if (node.type === 'VariableDeclaration' && node.kind !== 'var') {
      const kind = node.kind === 'let' ? 'let' : 'const';
      for (const { id, end } of node.declarations) {
        for (const { name, start } of boundNames(id)) found.push({ name, kind, start, readyAt: end });
      }
    } else if (
      node.type === 'ClassDeclaration' ||
      (statement.type === 'ExportDefaultDeclaration' && node.type !== 'FunctionDeclaration')
    ) {
      const name = (node.type === 'ClassDeclaration' && node.id?.name) || DEFAULT_EXPORT;
      found.push({ name, kind: 'let', start: node.start, readyAt: node.end });
    }
  }
  return found;
}

/** The function declarations directly in a list of statements. */
export function functionsOf(statements: readonly AnyNode[]): FunctionDeclaration[] {
  return statements
    .map(declarationIn)
    .filter((node): node is FunctionDeclaration => node.type === 'FunctionDeclaration');
}

export function declaredName(declaration: FunctionDeclaration): string {
  return declaration.id?.name ?? DEFAULT_EXPORT;
}

export interface Hoisted {
  readonly vars: Identifier[];
  /** Functions in blocks that sloppy code also sees as a `var`, as no `let` of that name is in between. */
  readonly blockFunctions: FunctionDeclaration[];
}

export function hoistedFrom(body: readonly AnyNode[], strict: boolean): Hoisted {
  const hoisted: Hoisted = { vars: [], blockFunctions: [] };
  /**
   * The statement lists and patterns around the one being walked. Their names are needed only on meeting a function.
   */
  const around: { readonly names: () => string[]; found?: Set<string> }[] = [];
  const isShadowed = (name: string): boolean => around.some((each) => (each.found ??= new Set(each.names())).has(name));

  const within = (names: () => string[], statements: readonly (AnyNode | null | undefined)[]): void => {
    around.push({ names });
    statements.forEach(walk);
    around.pop();
  };
  const block = (statements: readonly AnyNode[]): void => {
    for (const declaration of strict ? [] : functionsOf(statements)) {
      if (declaration.async || declaration.generator) continue;
      if (!isShadowed(declaration.id.name)) hoisted.blockFunctions.push(declaration);
    }
    // As in V8, a function of the same name in a block further out is no obstacle.
    within(() => lexicalsOf(statements).map(({ name }) => name), statements);
  };
  const loop = (head: AnyNode | null | undefined, loopBody: AnyNode): void =>
    within(() => lexicalsOf(head ? [head] : []).map(({ name }) => name), [head, loopBody]);
  const branch = (node: AnyNode | null | undefined): void =>
    node?.type === 'FunctionDeclaration' ? block([node]) : walk(node);

  function walk(node: AnyNode | null | undefined): void {
    switch (node?.type) {
      case 'VariableDeclaration':
        if (node.kind === 'var') for (const { id } of node.declarations) boundNames(id, hoisted.vars);
        return;
      case 'BlockStatement':
        return block(node.body);
      case 'SwitchStatement':
        return block(node.cases.flatMap(({ consequent }) => consequent));
      case 'IfStatement':
        branch(node.consequent);
        return branch(node.alternate);
      case 'ForStatement':
        return loop(node.init, node.body);
      case 'ForInStatement':
      case 'ForOfStatement':
        return loop(node.left, node.body);
      case 'WhileStatement':
      case 'DoWhileStatement':
      case 'LabeledStatement':
      case 'WithStatement':
        return walk(node.body);
      case 'TryStatement':
        return [node.block, node.handler, node.finalizer].forEach(walk);
      case 'CatchClause': {
        const { param } = node;
        return within(
          () => (param && param.type !== 'Identifier' ? namesIn(param) : []),
          [node.body],
        );
      }
      case 'ExportNamedDeclaration':
        return walk(node.declaration);
    }
  }

  within(() => lexicalsOf(body).map(({ name }) => name), body);
  return hoisted;
}
