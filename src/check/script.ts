// A parsed file, with what the checks ask of it: its nodes, their parents, and the variable that each name means.
import type { AnyNode, Identifier } from 'acorn';
import { analyze, type Variable } from 'eslint-scope';
import type { SourceFile } from '../syntax/source-file';
import type { Program } from '../syntax/tree';
import { keyOf } from './literals';

export interface Finding {
  readonly offset: number;
  readonly message: string;
  /** A note does not make the check fail. */
  readonly isNote?: boolean;
}

const isNode = (value: unknown): value is AnyNode => typeof (value as AnyNode | null)?.type === 'string';

export class Script {
  readonly nodes: AnyNode[] = [];
  private readonly parents = new Map<AnyNode, AnyNode | undefined>();
  /** Null for a name that the file does not declare. */
  private readonly variables = new Map<unknown, Variable | null>();
  /** Names that the file may give a value in a way that scopes do not show. */
  private readonly unsettled = new Set<string>();
  private readonly assignedMembers = new Set<string | undefined>();

  constructor(readonly file: SourceFile, program: Program) {
    const root = this.copy(program, undefined);
    // With nodejsScope, names at the top level are resolved like any others.
    const { scopes } = analyze(root as never, {
      ecmaVersion: 2025, sourceType: program.sourceType, nodejsScope: true, ignoreEval: true, fallback: () => [],
    });
    for (const { identifier, resolved } of scopes.flatMap(({ references }) => references)) {
      if (!this.isInsideWith(identifier as AnyNode)) this.variables.set(identifier, resolved as Variable | null);
    }
    for (const reference of scopes[0].through) if (reference.isWrite()) this.unsettled.add(reference.identifier.name);
    for (const node of this.nodes) {
      if (node.type === 'AssignmentExpression') this.assignedMembers.add(keyOf(node.left));
      // A function in a block is also a variable of the function around it.
      const isInBlock = node.type === 'FunctionDeclaration' && this.parentOf(node)!.type !== 'Program'
        && !('params' in (this.parentOf(this.parentOf(node)!) ?? {}));
      if (isInBlock && node.id) this.unsettled.add(node.id.name);
    }
  }

  parentOf(node: AnyNode): AnyNode | undefined {
    return this.parents.get(node);
  }

  /** From the inside out. */
  *ancestorsOf(node: AnyNode): Generator<AnyNode> {
    for (let above = this.parentOf(node); above; above = this.parentOf(above)) yield above;
  }

  functionAround(node: AnyNode): AnyNode | undefined {
    return [...this.ancestorsOf(node)].find((each) => 'params' in each);
  }

  textOf({ start, end }: AnyNode): string {
    return this.file.text.slice(start, end);
  }

  /** The name, if the node is one that the file neither declares nor assigns. */
  globalName(node: AnyNode): string | undefined {
    const isFree = node.type === 'Identifier' && this.variables.get(node) === null && !this.unsettled.has(node.name);
    return isFree ? node.name : undefined;
  }

  variableOf(name: Identifier): Variable | undefined {
    return this.variables.get(name) ?? undefined;
  }

  /** The function or expression behind a variable that is given only one value; any other node as it is. */
  soleValue(node: AnyNode): AnyNode {
    if (node.type !== 'Identifier' || this.unsettled.has(node.name)) return node;
    const variable = this.variableOf(node);
    if (variable?.defs.length !== 1 || variable.references.some((each) => each.isWrite() && !each.init)) return node;
    const [{ type, node: declaration }] = variable.defs as unknown as { type: string; node: AnyNode }[];
    if (type === 'FunctionName') return declaration;
    if (declaration.type !== 'VariableDeclarator' || declaration.id.type !== 'Identifier') return node;
    return declaration.init ?? node;
  }

  /** Whether the file assigns to a member of this name, on any object. */
  assignsMember(name: string): boolean {
    return this.assignedMembers.has(name);
  }

  private isInsideWith(node: AnyNode): boolean {
    for (const above of this.ancestorsOf(node)) if (above.type === 'WithStatement') return true;
    return false;
  }

  /** A large file's tree makes its bodies anew at each look, and eslint-scope wants a `range`. */
  private copy(node: AnyNode | Program, parent: AnyNode | undefined): AnyNode {
    const copy = { range: [node.start, node.end] } as unknown as AnyNode;
    this.nodes.push(copy);
    this.parents.set(copy, parent);
    const copied = (value: unknown): unknown => (isNode(value) ? this.copy(value, copy) : value);
    for (const [key, value] of Object.entries(node)) {
      Reflect.set(copy, key, Array.isArray(value) ? value.map(copied) : copied(value));
    }
    return copy;
  }
}
