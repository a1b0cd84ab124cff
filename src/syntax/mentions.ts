// Keeps, while parsing, the names that have been mentioned and are not declared in any scope that has ended since.
// What is left of a function's when it ends is what it needs from outside.
import type { AnyNode, Identifier, Node, Property } from 'acorn';
import type { AcornParser, ParserClass } from './acorn-internals';

interface Mentions {
  mention(name: string, offset: number): void;
  takeMentions(start: number): Set<string>;
  forget(start: number, isDeclared: (name: string) => boolean): void;
}

type MentioningParser = new (...args: ConstructorParameters<ParserClass>) => AcornParser & Mentions;

export function withMentions(Base: ParserClass): MentioningParser {
  return class extends Base {
    readonly names: string[] = [];
    readonly offsets: number[] = [];

    mention(name: string, offset: number): void {
      this.names.push(name);
      this.offsets.push(offset);
    }

    /** Removes the mentions from `start` on, and gives their names. */
    takeMentions(start: number): Set<string> {
      const { names, offsets } = this;
      const taken = new Set<string>();
      while (offsets.length > 0 && offsets[offsets.length - 1] >= start) {
        offsets.pop();
        taken.add(names.pop()!);
      }
      return taken;
    }

    /** Forgets the mentions from `start` on of names that turn out to be declared there. */
    forget(start: number, isDeclared: (name: string) => boolean): void {
      const { names, offsets } = this;
      let kept = offsets.length;
      while (kept > 0 && offsets[kept - 1] >= start) kept--;
      for (let index = kept; index < names.length; index++) {
        // `var arguments` starts with the function's own.
        if (isDeclared(names[index]) && names[index] !== 'arguments') continue;
        names[kept] = names[index];
        offsets[kept++] = offsets[index];
      }
      while (names.length > kept) {
        names.pop();
        offsets.pop();
      }
    }

    override parseExprAtom(errors: unknown, forInit: unknown, forNew: unknown): Node {
      const atom = super.parseExprAtom(errors, forInit, forNew) as AnyNode;
      if (atom.type === 'Identifier') this.mention(atom.name, atom.start);
      return atom;
    }

    override parseProperty(isPattern: boolean, errors: unknown): Node {
      const property = super.parseProperty(isPattern, errors) as Property;
      if (property.shorthand) this.mention((property.key as Identifier).name, property.start);
      return property;
    }

    override enterScope(flags: number): void {
      super.enterScope(flags);
      this.currentScope().start = this.start;
    }

    /** A parameter's default value does not see the variables of the body, which are declared next. */
    override checkParams(fn: Node, allowsRepeats: boolean): void {
      super.checkParams(fn, allowsRepeats);
      this.forgetDeclared(fn.start);
      this.currentScope().start = this.start;
    }

    override exitScope(): void {
      this.forgetDeclared(this.currentScope().start);
      super.exitScope();
    }

    forgetDeclared(start: number): void {
      const { var: variables, lexical, functions } = this.currentScope();
      if ((variables[0] ?? lexical[0] ?? functions[0]) === undefined) return;
      this.forget(
        start,
        (name) => lexical.indexOf(name) >= 0 || variables.indexOf(name) >= 0 || functions.indexOf(name) >= 0,
      );
    }
  };
}
