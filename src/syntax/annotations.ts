// Type annotations on functions, which both dialects accept: `function f(a:number, b:object=void, ...):string`.
import { tokTypes, type Expression, type Node, type Pattern, type TokenType } from 'acorn';
import type { ParserClass } from './acorn-internals';
import { TYPE_NAMES, type FunctionNode, type Parameter, type TypeName } from './tree';

const VOID_DEFAULT = /=\s*void\b(?=(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*[,)])/y;
const BARE_ELLIPSIS = /\.\.\.\s*\)/y;

export function withAnnotations(Base: ParserClass): ParserClass {
  return class extends Base {
    private sawBareEllipsis = false;
    /** Where the parentheses being parsed hold an annotation, which only an arrow's parameters may. */
    private annotatedAt = -1;

    override parseBindingList(close: TokenType, allowEmpty: boolean, allowTrailingComma: boolean): (Pattern | null)[] {
      if (close !== tokTypes.parenR) return super.parseBindingList(close, allowEmpty, allowTrailingComma);
      const parameters: Pattern[] = [];
      while (this.type !== close) {
        if (this.type === tokTypes.ellipsis) {
          if (this.lookingAt(BARE_ELLIPSIS)) this.sawBareEllipsis = this.eat(tokTypes.ellipsis);
          else parameters.push(this.parseRestBinding());
          break;
        }
        parameters.push(this.parseAnnotations(this.parseBindingAtom()));
        if (this.type !== close) this.expect(tokTypes.comma);
      }
      this.expect(close);
      return parameters;
    }

    override parseFunctionBody(node: FunctionNode, isArrow: boolean, isMethod: boolean, forInit: unknown): void {
      if (this.sawBareEllipsis) node.allowsMore = true;
      this.sawBareEllipsis = false;
      if (!isArrow && this.eat(tokTypes.colon)) node.returnTypes = this.parseTypes();
      super.parseFunctionBody(node, isArrow, isMethod, forInit);
    }

    override parseParenItem(item: Node): Node {
      if (this.type !== tokTypes.colon || item.type !== 'Identifier') return item;
      this.annotatedAt = this.start;
      return this.parseAnnotations(item as Pattern);
    }

    override parseParenAndDistinguishExpression(canBeArrow: boolean, forInit: unknown): Expression {
      const { start, annotatedAt } = this;
      this.annotatedAt = -1;
      const expression = super.parseParenAndDistinguishExpression(canBeArrow, forInit);
      const isArrow = expression.type === 'ArrowFunctionExpression' && expression.start === start;
      if (this.annotatedAt >= 0 && !isArrow) this.unexpected(this.annotatedAt);
      this.annotatedAt = annotatedAt;
      return expression;
    }

    private parseAnnotations(target: Pattern): Parameter {
      const types = this.eat(tokTypes.colon) ? this.parseTypes() : undefined;
      const optional = this.type === tokTypes.eq && this.lookingAt(VOID_DEFAULT);
      if (optional) {
        this.next();
        this.next();
      }
      const parameter: Parameter = this.parseMaybeDefault(target.start, undefined, target);
      if (types) parameter.types = types;
      if (optional) parameter.optional = true;
      return parameter;
    }

    private parseTypes(): TypeName[] {
      const types: TypeName[] = [];
      do {
        const { start } = this;
        const { name } = this.parseIdent(true);
        const type = TYPE_NAMES.find((known) => known === name);
        types.push(type ?? this.raise(start, `unknown type "${name}": the types are ${TYPE_NAMES.join(', ')}`));
      } while (this.eat(tokTypes.bitwiseOR));
      return types;
    }

    private lookingAt(pattern: RegExp): boolean {
      pattern.lastIndex = this.start;
      return pattern.test(this.input);
    }
  };
}
