// The syntax that only the jsi dialect has: strings that span lines, `import()` as a plain call, and `export default`.
import { tokTypes, type Node, type Statement } from 'acorn';
import type { ParserClass } from './acorn-internals';

const BACKSLASH = 92;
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

    /** `export default` is a `return`, at a file's top level or in a function. */
    override parseStatement(context: unknown, topLevel: unknown, exports: unknown): Statement {
      if (this.type !== tokTypes._export) return super.parseStatement(context, topLevel, exports);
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
