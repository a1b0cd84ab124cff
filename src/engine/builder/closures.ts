// Function expressions, declarations and methods, as values. Their bodies wait until the first call.
import type { MethodDefinition, Property } from 'acorn';
import { Uses, type FunctionNode } from '../../syntax/tree';
import { Code, type CodeKind, type CodeSource } from '../code';
import { Limit, type Node, type Value } from '../frame';
import type { Builder } from './builder';
import { expression } from './expressions';
import type { Expr, Inferred, Span } from './synthetic';
import { recordOf } from './variables';

const STATIC_KEYWORD = /static(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;

/** The Code of something written inside what is being built. Both of that function's trees get the same one. */
export function innerCode(b: Builder, key: number, source: () => Omit<CodeSource, 'file' | 'outer'>): Code {
  return b.code.memo('code', key, () => {
    const given = source();
    const code = new Code({
      file: b.code.file,
      outer: b.scope,
      anchor: b.scope.anchorFor(given.facts.names),
      ...given,
    });
    code.entry = new b.runtime.WalkedEntry(code);
    return code;
  });
}

export function functionCode(b: Builder, fn: FunctionNode, kind: CodeKind, name: string, span: Span): Code {
  return innerCode(b, fn.start, () => {
    const { start, end } = fn.body;
    const block =
      fn.body.type === 'BlockStatement'
        ? fn.body
        : { body: [{ type: 'ReturnStatement', argument: fn.body, start, end } as const] };
    return { kind, fn, name, span, block, facts: fn.facts, strict: b.strict };
  });
}

/** A function's `length`. */
export function lengthOf({ fn }: Code): number {
  const first = fn?.params.findIndex(({ type }) => type === 'AssignmentPattern' || type === 'RestElement') ?? 0;
  return first < 0 ? fn!.params.length : first;
}

function makerOf({ n }: Builder, code: Code, name: string | undefined): (...args: Value[]) => Value {
  const { fn, kind, entry, takesList } = code;
  const { async, asyncGenerator, generator, listFunction, listMethod, roomy } = n.functionMakers;
  const length = lengthOf(code);
  if (fn?.generator || fn?.async) {
    return (fn.generator ? (fn.async ? asyncGenerator : generator) : async)(entry, name, length);
  }
  if (kind === 'function' && code.uses(Uses.ManyProperties)) return roomy(entry, name, length, takesList);
  if (takesList) return (kind === 'function' ? listFunction : listMethod)(entry, name, length);
  const byLength = kind === 'function' ? n.plainFunctions : kind === 'arrow' && name === '' ? n.arrows : n.methods;
  return byLength[Math.min(length, Limit.DirectArguments)](entry, name);
}

export function instantiate(b: Builder, code: Code, name: string | Node): Node {
  const written = typeof name === 'string' ? b.interned(name) : undefined;
  const make = b.hot ? code.memo('maker', 0, () => makerOf(b, code, written)) : makerOf(b, code, written);
  const made = b.n.functions.closure(
    make,
    recordOf(b, code.anchor),
    typeof name === 'string' ? b.n.leaves.constant(written) : name,
  );
  return code.fn?.generator && code.fn.async ? b.helper(b.runtime.asAsyncGeneratorFunction, made) : made;
}

export function closure(b: Builder, fn: FunctionNode & Inferred, declaredAs?: string): Node {
  const name = declaredAs ?? fn.id?.name ?? fn.inferredName ?? '';
  const code = functionCode(
    b,
    fn,
    fn.type === 'ArrowFunctionExpression' ? 'arrow' : 'function',
    typeof name === 'string' ? name : '',
    fn,
  );
  return instantiate(b, code, typeof name === 'string' ? name : expression(b, name));
}

/** A method or accessor. `home` gives the object whose prototype `super` means, if the method can need it. */
export function method(
  b: Builder,
  node: Property | MethodDefinition,
  key: string | Expr,
  home: Expr | undefined,
): Node {
  const prefix = node.kind === 'get' || node.kind === 'set' ? `${node.kind} ` : '';
  let { start } = node;
  if (node.type === 'MethodDefinition' && node.static) {
    STATIC_KEYWORD.lastIndex = start;
    start += STATIC_KEYWORD.exec(b.code.file.text)![0].length;
  }
  const code = functionCode(b, node.value as FunctionNode, 'method', typeof key === 'string' ? prefix + key : '', {
    start,
    end: node.end,
  });
  const name =
    typeof key === 'string' ? prefix + key : b.helper(b.runtime.nameOfKey, expression(b, key), b.constant(prefix));
  const made = instantiate(b, code, name);
  return home ? b.helper(b.runtime.withHome, made, expression(b, home)) : made;
}
