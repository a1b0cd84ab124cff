// Refuses absurdly deep nesting at once, where running out of stack would take seconds and depend on the thread.
import type { Expression, Statement } from 'acorn';
import type { ParserClass } from './acorn-internals';
import { OUT_OF_STACK } from './spare-stack';

const MAX_NESTING = 5000;

export function withNestingLimit(Base: ParserClass): ParserClass {
  return class extends Base {
    private nesting = 0;

    override parseStatement(context: unknown, topLevel: unknown, exports: unknown): Statement {
      this.descend();
      const statement = super.parseStatement(context, topLevel, exports);
      this.nesting--;
      return statement;
    }

    override parseMaybeAssign(forInit?: unknown, errors?: unknown, afterLeft?: unknown): Expression {
      this.descend();
      const expression = super.parseMaybeAssign(forInit, errors, afterLeft);
      this.nesting--;
      return expression;
    }

    /** acorn's own reads the error's message with a regular expression: see spare-stack.ts. */
    catchStackOverflow<T>(parse: () => T): T {
      try {
        return parse();
      } catch (error) {
        if (error instanceof RangeError) this.raise(this.start, OUT_OF_STACK);
        throw error;
      }
    }

    private descend(): void {
      if (++this.nesting > MAX_NESTING) {
        this.raise(this.start, `statements and expressions are nested more than ${MAX_NESTING} deep`);
      }
    }
  };
}
