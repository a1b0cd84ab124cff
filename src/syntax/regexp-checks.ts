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

    /** The flags are judged with the pattern. */
    override validateRegExpFlags(): void {}

    override validateRegExpPattern(): void {
      const { start, pattern, flags } = this.regexpState;
      const fault = faultIn(pattern, flags);
      if (fault !== undefined) this.raise(start, faultIn('', flags) ? 'Invalid regular expression flags' : fault);
    }
  };
}

function faultIn(pattern: string, flags: string): string | undefined {
  try {
    return void new RegExp(pattern, flags);
  } catch (error) {
    return (error as Error).message;
  }
}
