// Most of a large file never runs, and keeping its whole tree costs more than parsing it did. So the body of each small
// function is checked and then dropped, to be parsed again when something first asks for its statements.
import type { AnyNode, BlockStatement, Node, Statement } from 'acorn';
import type { ParserClass } from './acorn-internals';
import type { FunctionNode } from './tree';

/** A longer body is kept. Whatever is inside a dropped one is parsed with it, and not dropped again. */
const LONGEST_DROPPED = 10_000;

/** Parses one function again, given whether the code around it is strict. */
type Reparse = (fn: FunctionNode, strict: boolean) => BlockStatement;

export interface Dropping {
  /** Bodies are dropped only once this is set. */
  reparse: Reparse | undefined;
}

class DroppedBlock implements BlockStatement {
  /** `body` is an own property, so that code which searches a tree finds it. */
  static readonly #body: PropertyDescriptor = {
    enumerable: true,
    get(this: DroppedBlock): Statement[] {
      return (this.#statements ??= this.#reparse(this.#fn, this.#strict).body);
    },
  };

  readonly type = 'BlockStatement';
  readonly start: number;
  readonly end: number;
  declare readonly body: Statement[];
  #statements: Statement[] | undefined;
  readonly #fn: FunctionNode;
  readonly #strict: boolean;
  readonly #reparse: Reparse;

  constructor(fn: FunctionNode, strict: boolean, reparse: Reparse) {
    this.start = fn.body.start;
    this.end = fn.body.end;
    this.#fn = fn;
    this.#strict = strict;
    this.#reparse = reparse;
    Object.defineProperty(this, 'body', DroppedBlock.#body);
  }
}

export function withDroppedBodies(Base: ParserClass): ParserClass {
  return class extends Base implements Dropping {
    reparse: Reparse | undefined;

    override finishNode(unfinished: Node, type: string): Node {
      const node = super.finishNode(unfinished, type) as AnyNode;
      if (type !== 'FunctionDeclaration' && type !== 'FunctionExpression' && type !== 'ArrowFunctionExpression') {
        return node;
      }
      const fn = node as FunctionNode;
      const isSmallBlock = fn.body.type === 'BlockStatement' && fn.body.end - fn.body.start <= LONGEST_DROPPED;
      if (this.reparse && isSmallBlock) fn.body = new DroppedBlock(fn, this.strict, this.reparse);
      return fn;
    }
  };
}
