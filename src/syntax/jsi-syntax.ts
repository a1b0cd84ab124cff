// The syntax that only the jsi dialect has: strings that span lines, `import()` as a plain call, `export default`, and
// a few things that Jsi lets pass.
import { tokTypes, type Node, type Statement } from 'acorn';
import type { ParserClass } from './acorn-internals';

const BACKSLASH = 92;
const ANONYMOUS_FUNCTION = /function\s*\(/y;
const WHOLE_SCOPE = /[*+](?=[ \t]*(?:[;}\r\n]|\/[/*]|$))/y;

export function withJsiSyntax(Base: ParserClass): ParserClass {
  return class extends Base {
    override readString(quote: number): void {
      let text = '';
      let chunkStart = ++this.pos;
      const chunk = (): string => this.input.slice(chunkStart, this.pos).replaceAll('\r\n', '\n');
      for (let code; (code = this.input.charCodeAt(this.pos)) !== quote; ) {
        if (Number.isNaN(code)) this.raise(this.start, 'Unterminated string constant');
        if (code === BACKSLASH) {
          text += chunk() + this.readEscapedChar(false);
          chunkStart = this.pos;
        } else this.pos++;
      }
      text += chunk();
      this.pos++;
      this.finishToken(tokTypes.string, text);
    }

    override parseExprImport(): Node {
      return this.parseIdent(true);
    }

    /** `delete name` closes a userobj, in strict code too. */
    override raiseRecoverable(offset: number, message: string): void {
      if (!message.startsWith('Deleting local variable')) super.raiseRecoverable(offset, message);
    }

    /** A `const` needs no value. */
    override parseVar(node: Node, inFor: boolean, kind: string): Node {
      return super.parseVar(node, inFor, kind, true);
    }

    override parseStatement(context: unknown, topLevel: unknown, exports: unknown): Statement {
      if (this.type === tokTypes._export) return this.parseExportDefault();
      ANONYMOUS_FUNCTION.lastIndex = this.start;
      if (this.type !== tokTypes._function || !ANONYMOUS_FUNCTION.test(this.input)) return super.parseStatement(context, topLevel, exports);
      return this.parseExpressionStatement(this.startNode(), this.parseExpression());
    }

    /** `export default` is a `return`, at a file's top level or in a function. */
    private parseExportDefault(): Statement {
      const statement = this.startNode();
      this.next();
      if (!this.eat(tokTypes._default)) this.raise(statement.start, 'only "export default" works here; named exports need a .mjs file');
      WHOLE_SCOPE.lastIndex = this.start;
      const argument = WHOLE_SCOPE.test(this.input) ? this.parseScopeExports() : this.parseMaybeAssign();
      this.semicolon();
      return this.finishNode(Object.assign(statement, { argument }), 'ReturnStatement') as Statement;
    }

    private parseScopeExports(): Node {
      const node = Object.assign(this.startNode(), { withVariables: this.value === '+' });
      this.next();
      return this.finishNode(node, 'ScopeExports');
    }
  };
}
