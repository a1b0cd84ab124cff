// Gathers each function's Facts as a by-product of parsing. Whatever matters leaves a mark; when a function ends,
// it takes the marks that lie inside it.
import type { AnyNode, ExpressionStatement, Identifier, Node, Statement } from 'acorn';
import type { ParserClass } from './acorn-internals';
import { Uses, type Facts } from './tree';

const CLOSURE = 1 << 8;
const SUSPENSION = 1 << 9;
const STORE_TO_THIS = 1 << 10;
const MANY_PROPERTIES = 10;
const PASSES_THROUGH_ARROWS = Uses.This | Uses.Arguments | Uses.NewTarget | Uses.Super | Uses.Eval;
const NONE: readonly number[] = [];

const sorted = (offsets: number[] | undefined): readonly number[] => offsets?.sort((a, b) => a - b) ?? NONE;

/** `declaringCall` names a function that, like `eval`, can add variables to the function that calls it. */
export function withFacts(Base: ParserClass, declaringCall?: string): ParserClass {
  return class extends Base {
    private readonly markKinds: number[] = [];
    private readonly markOffsets: number[] = [];

    override parseExprAtom(errors: unknown, forInit: unknown, forNew: unknown): Node {
      const atom = super.parseExprAtom(errors, forInit, forNew);
      if (atom.type === 'Identifier' && (atom as Identifier).name === 'arguments') this.mark(Uses.Arguments, atom);
      return atom;
    }

    override adaptDirectivePrologue(statements: Statement[]): void {
      super.adaptDirectivePrologue(statements);
      for (const statement of statements as ExpressionStatement[]) {
        if (statement.directive === undefined) break;
        if (statement.directive === 'use strict') this.mark(Uses.Strict, statement);
      }
    }

    override finishNode(unfinished: Node, type: string): Node {
      const node = super.finishNode(unfinished, type) as AnyNode & { facts: Facts };
      switch (node.type) {
        case 'ThisExpression':
          this.mark(Uses.This, node);
          break;
        case 'CallExpression':
          if (node.callee.type === 'Super') this.mark(Uses.NewTarget, node);
          else if (node.callee.type !== 'Identifier') break;
          else if (node.callee.name === 'eval') this.mark(Uses.Eval | Uses.NewVariables | CLOSURE, node);
          else if (node.callee.name === declaringCall) this.mark(Uses.NewVariables | CLOSURE, node);
          break;
        case 'AssignmentExpression':
          if (node.left.type === 'MemberExpression' && node.left.object.type === 'ThisExpression') this.mark(STORE_TO_THIS, node);
          break;
        case 'Property':
          if (node.shorthand && (node.key as Identifier).name === 'arguments') this.mark(Uses.Arguments, node);
          break;
        case 'FunctionDeclaration':
        case 'FunctionExpression':
        case 'StaticBlock':
        case 'Program':
          node.facts = this.takeMarks(node);
          this.mark(CLOSURE, node);
          break;
        case 'ArrowFunctionExpression':
          node.facts = this.takeMarks(node);
          this.mark(CLOSURE | (node.facts.uses & PASSES_THROUGH_ARROWS), node);
          break;
        case 'PropertyDefinition':
          if (node.value) node.facts = this.takeMarks(node.value);
          break;
        case 'ClassBody':
          this.mark(CLOSURE, node);
          break;
        case 'Super':
          this.mark(Uses.Super | Uses.This, node);
          break;
        case 'MetaProperty':
          if (node.meta.name === 'new') this.mark(Uses.NewTarget, node);
          break;
        case 'ForOfStatement':
          if (node.await) this.mark(SUSPENSION, node);
          break;
        case 'YieldExpression':
        case 'AwaitExpression':
          this.mark(SUSPENSION, node);
      }
      return node;
    }

    private mark(kind: number, node: Node): void {
      this.markKinds.push(kind);
      this.markOffsets.push(node.start);
    }

    private takeMarks({ start }: Node): Facts {
      const { markKinds, markOffsets } = this;
      let uses = 0;
      let stores = 0;
      let closures: number[] | undefined;
      let suspensions: number[] | undefined;
      while (markOffsets.length > 0 && markOffsets[markOffsets.length - 1] >= start) {
        const kind = markKinds.pop()!;
        const offset = markOffsets.pop()!;
        uses |= kind;
        if (kind === STORE_TO_THIS && ++stores === MANY_PROPERTIES) uses |= Uses.ManyProperties;
        if (kind & CLOSURE) (closures ??= []).push(offset);
        if (kind & SUSPENSION) (suspensions ??= []).push(offset);
      }
      return { uses: uses & ~(CLOSURE | SUSPENSION | STORE_TO_THIS), closures: sorted(closures), suspensions: sorted(suspensions) };
    }
  };
}
