// Gathers each function's Facts as a by-product of parsing. Whatever matters leaves a mark; when a function ends,
// it takes the marks that lie inside it.
import type { AnyNode, CallExpression, ClassBody, ExpressionStatement, MemberExpression, Node, Statement } from 'acorn';
import type { ParserClass } from './acorn-internals';
import { LookUp, bindsIn, lastName, lookUpOf } from './look-ups';
import { withMentions } from './mentions';
import { EVERY_NAME, Hidden, Uses, type Closure, type Facts, type FunctionNode } from './tree';

const SUSPENSION = 1 << 16;
const STORE_TO_THIS = 1 << 17;
const MANY_PROPERTIES = 10;
const PASSES_THROUGH = Uses.Callers | Uses.LookUpsAnywhere;
const PASSES_THROUGH_ARROWS = PASSES_THROUGH | Uses.This | Uses.NewTarget | Uses.Super | Uses.Eval;
const OWN_NAMES = [Hidden.This, Hidden.NewTarget, Hidden.Callee, 'arguments'];
const NONE: readonly never[] = [];

const USES_OF_LOOK_UP = { [LookUp.Here]: 0, [LookUp.Callers]: Uses.Callers, [LookUp.Anywhere]: Uses.LookUpsAnywhere };

/** `declaringCall` names a function that, like `eval`, can add variables to the function that calls it. */
export function withFacts(Base: ParserClass, declaringCall?: string): ParserClass {
  return class extends withMentions(Base) {
    private readonly markKinds: number[] = [];
    private readonly markOffsets: number[] = [];
    private readonly closures: Closure[] = [];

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
        case 'Identifier':
          break;
        case 'MemberExpression':
          if (!node.computed) this.noteMember(node);
          break;
        case 'CallExpression':
          this.noteCall(node);
          break;
        case 'Literal':
          if (typeof node.value === 'string') this.noteText(node.value, node);
          break;
        case 'TemplateElement':
          this.noteText(node.value.raw, node);
          break;
        case 'ThisExpression':
          this.mark(Uses.This, node, Hidden.This);
          break;
        case 'AssignmentExpression':
          if (node.left.type === 'MemberExpression' && node.left.object.type === 'ThisExpression') {
            this.mark(STORE_TO_THIS, node);
          }
          break;
        case 'FunctionDeclaration':
        case 'FunctionExpression':
        case 'ArrowFunctionExpression':
        case 'StaticBlock':
        case 'Program':
          node.facts = this.endCode(node, node.type === 'ArrowFunctionExpression');
          break;
        case 'PropertyDefinition':
          if (node.value) node.facts = this.endCode(node.value, false);
          break;
        case 'PrivateIdentifier':
          this.mention(`#${node.name}`, node.start);
          break;
        case 'ClassBody':
          this.forgetPrivateNames(node);
          break;
        case 'Super':
          this.mark(Uses.This, node, Hidden.This);
          this.mark(Uses.Super, node, Hidden.Callee);
          break;
        case 'MetaProperty':
          if (node.meta.name === 'new') this.mark(Uses.NewTarget, node, Hidden.NewTarget);
          break;
        case 'ForOfStatement':
          if (node.await) this.mark(SUSPENSION, node);
          break;
        case 'VariableDeclaration':
          if (node.kind === 'await using') this.mark(SUSPENSION, node);
          break;
        case 'ReturnStatement':
          // An async generator awaits what it returns.
          if (node.argument && this.inAsync && this.inGenerator) this.mark(SUSPENSION, node);
          break;
        case 'YieldExpression':
        case 'AwaitExpression':
          this.mark(SUSPENSION, node);
          break;
        default:
          if (type === 'ScopeExports') this.mark(Uses.LookUps, node);
      }
      return node;
    }

    private mark(kind: number, node: Node, name?: string): void {
      this.markKinds.push(kind);
      this.markOffsets.push(node.start);
      if (name !== undefined) this.mention(name, node.start);
    }

    private noteCall(node: CallExpression): void {
      const { callee } = node;
      if (callee.type === 'Super') return this.mark(Uses.NewTarget, node, Hidden.NewTarget);
      if (callee.type === 'Identifier' && (callee.name === 'eval' || callee.name === declaringCall)) {
        this.mark(Uses.NewVariables | Uses.LookUps | (callee.name === 'eval' ? Uses.Eval : 0), node, EVERY_NAME);
        this.closures.push({ at: node.end - 1, names: [EVERY_NAME] });
      }
      const lookUp = lookUpOf(node);
      if (lookUp !== LookUp.None) this.mark(Uses.LookUps | USES_OF_LOOK_UP[lookUp], node, EVERY_NAME);
    }

    private noteText(text: string, node: Node): void {
      for (const name of bindsIn(text)) this.mark(Uses.LookUps, node, name);
    }

    /** Whether `f.arguments` or `f.caller` is about the function that it is in is known once that has a name. */
    private noteMember(node: MemberExpression): void {
      const name = lastName(node);
      const isPublic = node.property.type === 'Identifier';
      if (isPublic && (name === 'arguments' || name === 'caller')) {
        this.mention(`${lastName(node.object)}.${name}`, node.start);
      }
    }

    private forgetPrivateNames({ body, start }: ClassBody): void {
      const keys = body.flatMap((each) =>
        'key' in each && each.key.type === 'PrivateIdentifier' ? `#${each.key.name}` : [],
      );
      if (keys.length > 0) this.forget(start, Set.prototype.has.bind(new Set(keys)));
    }

    /** Gives the facts of a function or other code that has ended, and leaves what the code around it needs to know. */
    private endCode(node: AnyNode, isArrow: boolean): Facts {
      const { start, end } = node;
      const mentioned = this.takeMentions(start);
      const marks = this.takeMarks(start);
      let { uses } = marks;
      if (mentioned.has('arguments')) uses |= Uses.Arguments;
      const name = (node as FunctionNode).id?.name;
      if (mentioned.has('callee.caller') || (name && mentioned.has(`${name}.caller`))) uses |= Uses.Callers;
      if (!isArrow) for (const each of OWN_NAMES) mentioned.delete(each);
      if (name && node.type === 'FunctionExpression') mentioned.delete(name);
      const names = mentioned.size > 0 ? [...mentioned] : NONE;

      let first = this.closures.length;
      while (first > 0 && this.closures[first - 1].at >= start) first--;
      const closures = first < this.closures.length ? this.closures.splice(first) : NONE;
      this.closures.push({ at: end - 1, names });
      for (const each of names) this.mention(each, start);
      const passed = uses & (isArrow ? PASSES_THROUGH_ARROWS : PASSES_THROUGH);
      if (passed !== 0) this.mark(passed, node);
      return { uses, names, closures, suspensions: marks.suspensions };
    }

    private takeMarks(start: number): Pick<Facts, 'uses' | 'suspensions'> {
      const { markKinds, markOffsets } = this;
      let uses = 0;
      let stores = 0;
      let suspensions: number[] | undefined;
      while (markOffsets.length > 0 && markOffsets[markOffsets.length - 1] >= start) {
        const kind = markKinds.pop()!;
        const offset = markOffsets.pop()!;
        uses |= kind;
        if (kind === STORE_TO_THIS && ++stores === MANY_PROPERTIES) uses |= Uses.ManyProperties;
        if (kind === SUSPENSION) (suspensions ??= []).push(offset);
      }
      return { uses: uses & ~(SUSPENSION | STORE_TO_THIS), suspensions: suspensions?.sort((a, b) => a - b) ?? NONE };
    }
  };
}
