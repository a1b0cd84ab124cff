// What our parser adds to acorn's tree.
import type * as acorn from 'acorn';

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
}

/** Facts about one body of code, gathered while parsing so that no later pass has to search for them. */
export interface Facts {
  readonly uses: number;
  /** Sorted offsets of whatever can capture a variable: functions, classes and `eval`. */
  readonly closures: readonly number[];
  /** Sorted offsets of `yield`, `await` and `for await`. */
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
