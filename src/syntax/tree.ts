// What our parser adds to acorn's tree.
import type * as acorn from 'acorn';

/**
 * Snapshots hold trees, and are parsed again if theirs is of another version. Raise it with any change to this file's
 * shapes.
 */
export const TREE_VERSION = 2;

export const TYPE_NAMES = [
  'number', 'string', 'boolean', 'function', 'object', 'array', 'regexp', 'userobj', 'null', 'undefined', 'void', 'any',
  'bigint', 'symbol',
] as const;
export type TypeName = (typeof TYPE_NAMES)[number];

/** What a function's own code mentions. An arrow's `this`, `arguments` and `super` count for the function around it. */
export const enum Uses {
  This = 1,
  Arguments = 2,
  /** `new.target`, or a `super()` call, which passes it on. */
  NewTarget = 4,
  Super = 8,
  /** A direct `eval` here or in an arrow, which may mention any of the above. */
  Eval = 16,
  /** A call right here that can declare variables: `eval`, or `source` in the jsi dialect. */
  NewVariables = 32,
  /** A "use strict" directive. */
  Strict = 64,
  /** It assigns to properties of `this` often enough to be the constructor of large objects. */
  ManyProperties = 128,
  /** It may call a builtin that finds its variables by name: see look-ups.ts. */
  LookUps = 256,
  /** Here or in a function inside, it may look at the frames of its callers. */
  Callers = 512,
  /** Here or in a function inside, it gives such a builtin another name, under which any function may call it. */
  LookUpsAnywhere = 1024,
}

/** Among the names that code mentions: it can name any variable in scope. */
export const EVERY_NAME = '*';

/** The names under which an arrow mentions what belongs to the function around it. */
export const enum Hidden {
  This = 'this',
  NewTarget = 'new.target',
  Callee = '%callee',
}

/** Something that can keep variables: a function, a class field's value, a static block or a direct `eval`. */
export interface Closure {
  /** An offset inside it. */
  readonly at: number;
  readonly names: readonly string[];
}

/** Facts about one body of code, gathered while parsing so that no later pass has to search for them. */
export interface Facts {
  readonly uses: number;
  /** The names that it, or a function inside it, mentions and does not declare. */
  readonly names: readonly string[];
  /** Those directly inside it, in order. */
  readonly closures: readonly Closure[];
  /** Sorted offsets of `yield` and of every form of `await`. */
  readonly suspensions: readonly number[];
}

export type Parameter = acorn.Pattern & {
  types?: TypeName[];
  /** Written `=void`. */
  optional?: boolean;
};

export interface FunctionNode extends acorn.Function {
  params: Parameter[];
  facts: Facts;
  returnTypes?: TypeName[];
  /** The parameters end with a bare `...`. */
  allowsMore?: boolean;
}

export interface Program extends acorn.Program {
  facts: Facts;
}

/** The value of `export default *`, or of `export default +` when `withVariables`. */
export interface ScopeExports extends acorn.Node {
  type: 'ScopeExports';
  withVariables: boolean;
}

export type FieldNode = acorn.PropertyDefinition & { facts: Facts };
export type StaticBlockNode = acorn.StaticBlock & { facts: Facts };
