// acorn finds a repeated declaration by searching lists of names, which takes quadratic time in a scope that has
// thousands.
import type { NameList, ParserClass } from './acorn-internals';

const LONGEST_SEARCHED = 32;

/** Answers what acorn asks of such a list: whether a name is in it, and which is first. */
class IndexedNames implements NameList {
  readonly 0: string;
  private readonly names: Set<string>;

  constructor(list: string[]) {
    this[0] = list[0];
    this.names = new Set(list);
  }

  push(name: string): void {
    this.names.add(name);
  }

  indexOf(name: string): number {
    return this.names.has(name) ? 0 : -1;
  }
}

const indexedIfLong = (list: NameList): NameList =>
  Array.isArray(list) && list.length > LONGEST_SEARCHED ? new IndexedNames(list) : list;

export function withLargeScopes(Base: ParserClass): ParserClass {
  return class extends Base {
    override declareName(name: string, bindingType: number, offset: number): void {
      const scope = this.currentScope();
      scope.var = indexedIfLong(scope.var);
      scope.lexical = indexedIfLong(scope.lexical);
      scope.functions = indexedIfLong(scope.functions);
      super.declareName(name, bindingType, offset);
    }
  };
}
