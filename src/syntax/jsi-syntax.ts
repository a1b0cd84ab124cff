// The syntax that only the jsi dialect has: strings that span lines, `import()` as a plain call, `export default`, and
// a few things that Jsi lets pass.
import { tokTypes, type Node, type Statement, type ThrowStatement, type TokenType } from 'acorn';
import type { ParserClass } from './acorn-internals';
import { withoutStackedRepeats } from './posix-classes';

const BACKSLASH = 92;
const ANONYMOUS_FUNCTION = /function\s*\(/y;
const WHOLE_SCOPE = /[*+](?=[ \t]*(?:[;}\r\n]|\/[/*]|$))/y;

/** What a `break` or `continue` with nowhere to go is parsed as. */
export interface StrayJump extends ThrowStatement {
  readonly strayKeyword: 'break' | 'continue';
}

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

    override validateRegExpPattern(): void {
      const literal = this.regexpState as { pattern: string };
      literal.pattern = withoutStackedRepeats(literal.pattern);
      super.validateRegExpPattern();
    }

    /** An object may have commas to spare. */
    override afterTrailingComma(close: TokenType, staysOnIt?: boolean): boolean | undefined {
      while (close === tokTypes.braceR && this.type === tokTypes.comma) this.next();
      return super.afterTrailingComma(close, staysOnIt);
    }

    override parseProperty(isPattern: boolean, errors: unknown): Node {
      while (this.type === tokTypes.comma) this.next();
      return super.parseProperty(isPattern, errors);
    }

    /** Outside a loop it fails only if it is reached. */
    override parseBreakContinueStatement(node: Node, keyword: 'break' | 'continue'): Node {
      if (this.labels.some(({ kind }) => kind === 'loop' || (kind === 'switch' && keyword === 'break'))) {
        return super.parseBreakContinueStatement(node, keyword);
      }
      this.labels.push({ kind: 'loop' });
      const jump = super.parseBreakContinueStatement(node, keyword) as Node & { label: Node | null };
      this.labels.pop();
      if (jump.label) return jump;
      const argument = { type: 'Literal', start: jump.start, end: jump.end, value: `${keyword} outside a loop` };
      return Object.assign(jump, { type: 'ThrowStatement', argument, strayKeyword: keyword });
    }

    /** A `const` needs no value. */
    override parseVar(node: Node, inFor: boolean, kind: string): Node {
      return super.parseVar(node, inFor, kind, true);
    }

    override parseStatement(context: unknown, topLevel: unknown, exports: unknown): Statement {
      if (this.type === tokTypes._export) return this.parseExportDefault();
      ANONYMOUS_FUNCTION.lastIndex = this.start;
      if (this.type !== tokTypes._function || !ANONYMOUS_FUNCTION.test(this.input)) {
        return super.parseStatement(context, topLevel, exports);
      }
      return this.parseExpressionStatement(this.startNode(), this.parseExpression());
    }

    /** `export default` is a `return`, at a file's top level or in a function. */
    private parseExportDefault(): Statement {
      const statement = this.startNode();
      this.next();
      if (!this.eat(tokTypes._default)) {
        this.raise(statement.start, 'only "export default" works here; named exports need a .mjs file');
      }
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
