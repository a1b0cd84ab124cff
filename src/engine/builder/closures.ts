// Function expressions, declarations and methods, as values. Their bodies wait until the first call.
import type { MethodDefinition, Property } from 'acorn';
import { Uses, type FunctionNode } from '../../syntax/tree';
import { Code, type CodeKind, type CodeSource } from '../code';
import type { Node } from '../frame';
import type { Maker } from '../nodes/function-objects';
import type { Builder } from './builder';
import { expression } from './expressions';
import { interned } from './interning';
import type { Expr, Inferred, Span } from './synthetic';

const STATIC_KEYWORD = /static(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;

/** The Code of something written inside what is being built. Both of that function's trees get the same one. */
export function innerCode(b: Builder, key: number, source: () => Omit<CodeSource, 'file' | 'outer'>): Code {
  return b.code.memo('code', key, () => {
    const code = new Code({ file: b.code.file, outer: b.scope, ...source() });
    code.enter = b.engine.factories.shared.functions.coldEntry(code);
    return code;
  });
}

export function functionCode(b: Builder, fn: FunctionNode, kind: CodeKind, name: string, span: Span): Code {
  return innerCode(b, fn.start, () => {
    const { start, end } = fn.body;
    const block = fn.body.type === 'BlockStatement' ? fn.body : { body: [{ type: 'ReturnStatement', argument: fn.body, start, end } as const] };
    return { kind, fn, name, span, block, facts: fn.facts, strict: b.strict };
  });
}

/** A function's `length`. */
export function lengthOf({ fn }: Code): number {
  const first = fn?.params.findIndex(({ type }) => type === 'AssignmentPattern' || type === 'RestElement') ?? 0;
  return first < 0 ? fn!.params.length : first;
}

function makerOf({ n }: Builder, code: Code, isNamed: boolean, length: number): Maker {
  const { fn, kind } = code;
  if (fn?.generator) return fn.async ? n.listFunctions.asyncGenerator(code, length) : n.listFunctions.generator(code, length);
  if (fn?.async) return n.listFunctions.async(code, length);
  if (kind === 'function' && code.uses(Uses.ManyProperties)) return n.roomyFunctions.function(code, length, code.takesList);
  if (code.takesList) return kind === 'function' ? n.listFunctions.function(code, length) : n.listFunctions.method(code, length);
  const byLength = kind === 'function' ? (isNamed ? n.namedFunctions : n.anonymousFunctions) : kind === 'arrow' && !isNamed ? n.anonymousArrows : n.methods;
  return byLength[Math.min(length, byLength.length - 1)](code);
}

export function instantiate(b: Builder, code: Code, name: string | Node): Node {
  const { functions } = b.n;
  const length = lengthOf(code);
  const make = makerOf(b, code, name !== '', length);
  const record = b.scope.capturedSlot;
  const made = typeof name === 'string' ? functions.closure(make, record, interned(name)) : functions.closureNamedBy(make, record, name);
  return length < b.n.methods.length ? made : functions.withLength(made, length);
}

export function closure(b: Builder, fn: FunctionNode & Inferred, declaredAs?: string): Node {
  const name = declaredAs ?? fn.id?.name ?? fn.inferredName ?? '';
  const code = functionCode(b, fn, fn.type === 'ArrowFunctionExpression' ? 'arrow' : 'function', typeof name === 'string' ? name : '', fn);
  return instantiate(b, code, typeof name === 'string' ? name : expression(b, name));
}

/** A method or accessor. `home` gives the object whose prototype `super` means, if the method can need it. */
export function method(b: Builder, node: Property | MethodDefinition, key: string | Expr, home: Expr | undefined): Node {
  const prefix = node.kind === 'get' || node.kind === 'set' ? `${node.kind} ` : '';
  let { start } = node;
  if (node.type === 'MethodDefinition' && node.static) {
    STATIC_KEYWORD.lastIndex = start;
    start += STATIC_KEYWORD.exec(b.code.file.text)![0].length;
  }
  const code = functionCode(b, node.value as FunctionNode, 'method', typeof key === 'string' ? prefix + key : '', { start, end: node.end });
  const name = typeof key === 'string' ? prefix + key : b.n.helpers[2](b.runtime.nameOfKey, expression(b, key), b.constant(prefix));
  const made = instantiate(b, code, name);
  return home ? b.n.functions.withHome(made, expression(b, home)) : made;
}
