// Regular expressions are run by V8, so it is the judge of their syntax too.
import type { ParserClass } from './acorn-internals';

/** Takes the place of the state that acorn's checker keeps. */
class Literal {
  start = 0;
  pattern = '';
  flags = '';

  reset(start: number, pattern: string, flags: string): void {
    this.start = start;
    this.pattern = pattern;
    this.flags = flags;
  }
}

export function withRegExpChecks(Base: ParserClass): ParserClass {
  return class extends Base {
    override regexpState = new Literal();

    override validateRegExpFlags(): void {
      const { start, flags } = this.regexpState;
      this.vet(start, '', flags, 'Invalid regular expression flags');
    }

    override validateRegExpPattern(): void {
      const { start, pattern, flags } = this.regexpState;
      this.vet(start, pattern, flags);
    }

    private vet(start: number, pattern: string, flags: string, message?: string): void {
      try {
        new RegExp(pattern, flags);
      } catch (error) {
        this.raise(start, message ?? (error as Error).message);
      }
    }
  };
}
