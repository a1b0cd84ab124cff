// The parts of acorn's parser that its plugin interface lets us call and override. acorn ships no types for them.
import type { Expression, Identifier, Node, Options, Pattern, Statement, TokenType } from 'acorn';

export interface NameList {
  readonly 0: string;
  push(name: string): void;
  indexOf(name: string): number;
}

export declare class AcornParser {
  constructor(options: Options, input: string);
  input: string;
  readonly type: TokenType;
  readonly value: unknown;
  readonly start: number;
  pos: number;
  strict: boolean;
  /** Whether a `/` would start a regular expression. */
  exprAllowed: boolean;
  regexpState: unknown;
  readonly labels: { readonly kind: 'loop' | 'switch' | null }[];
  get inAsync(): boolean;
  get inGenerator(): boolean;
  get allowSuper(): boolean;
  get allowDirectSuper(): boolean;
  get allowNewDotTarget(): boolean;
  parse(): Node;
  nextToken(): void;
  next(ignoreEscapes?: boolean): void;
  eat(type: TokenType): boolean;
  expect(type: TokenType): void;
  semicolon(): void;
  afterTrailingComma(close: TokenType, staysOnIt?: boolean): boolean | undefined;
  unexpected(offset?: number): never;
  raise(offset: number, message: string): never;
  raiseRecoverable(offset: number, message: string): void;
  /** `start` is ours. */
  currentScope(): Record<'var' | 'lexical' | 'functions', NameList> & { start: number };
  enterScope(flags: number): void;
  exitScope(): void;
  checkParams(fn: Node, allowsRepeats: boolean): void;
  parseYield(forInit: unknown): Node;
  declareName(name: string, bindingType: number, offset: number): void;
  startNode(): Node;
  startNodeAt(offset: number): Node;
  finishNode(node: Node, type: string): Node;
  finishToken(type: TokenType, value: unknown): void;
  readEscapedChar(inTemplate: boolean): string;
  validateRegExpFlags(): void;
  validateRegExpPattern(): void;
  readString(quote: number): void;
  parseIdent(liberal?: boolean): Identifier;
  parseBindingAtom(): Pattern;
  parseRestBinding(): Pattern;
  parseMaybeDefault(offset: number, location: undefined, left: Pattern): Pattern;
  parseBindingList(close: TokenType, allowEmpty: boolean, allowTrailingComma: boolean): (Pattern | null)[];
  parseFunctionBody(node: Node, isArrow: boolean, isMethod: boolean, forInit: unknown): void;
  adaptDirectivePrologue(statements: Statement[]): void;
  parseMethod(isGenerator: boolean, isAsync: boolean, allowDirectSuper: boolean): Node;
  parseParenItem(item: Node): Node;
  parseParenAndDistinguishExpression(canBeArrow: boolean, forInit: unknown): Expression;
  parseMaybeAssign(forInit?: unknown, errors?: unknown, afterLeft?: unknown): Expression;
  parseExpression(): Expression;
  parseExpressionStatement(node: Node, expression: Expression): Statement;
  parseBreakContinueStatement(node: Node, keyword: 'break' | 'continue'): Node;
  parseProperty(isPattern: boolean, errors: unknown): Node;
  parseVar(node: Node, inFor: boolean, kind: string, allowMissingValue?: boolean): Node;
  parseExprAtom(errors: unknown, forInit: unknown, forNew: unknown): Node;
  parseExprImport(forNew: boolean): Node;
  parseStatement(context: unknown, topLevel?: unknown, exports?: unknown): Statement;
}

export type ParserClass = typeof AcornParser;
