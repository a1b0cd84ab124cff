// Class definitions.
import type { AnyNode, ClassExpression, MethodDefinition, PropertyDefinition, StaticBlock } from 'acorn';
import { Uses, type Facts, type FieldNode, type FunctionNode, type StaticBlockNode } from '../../syntax/tree';
import type { Code } from '../code';
import { Slot, type Node, type Value } from '../frame';
import type { Factories } from '../nodes';
import type { Scope } from '../scope/scope';
import { inScope } from './blocks';
import type { Builder } from './builder';
import { functionCode, innerCode, instantiate, lengthOf, method } from './closures';
import { expression } from './expressions';
import { staticKey } from './members';
import { after } from './steps';
import { named, type Expr, type Inferred, type Rewriter, type Temp } from './synthetic';
import { readPrivateName, recordOf } from './variables';

type Element = MethodDefinition | PropertyDefinition | StaticBlock;

const NO_FACTS: Facts = { uses: 0, names: [], closures: [], suspensions: [] };

const needsHome = ({ uses }: Facts): boolean => (uses & (Uses.Super | Uses.Eval)) !== 0;
const isConstructor = (element: Element): element is MethodDefinition =>
  element.type === 'MethodDefinition' && element.kind === 'constructor';

export function classDefinition(b: Builder, node: ClassExpression & Inferred): Node {
  /** The first element of each private name. A getter and a setter share one. */
  const privates = new Map<string, MethodDefinition | PropertyDefinition>();
  for (const element of node.body.body.toReversed()) {
    if (element.type !== 'StaticBlock' && element.key.type === 'PrivateIdentifier') {
      privates.set(`#${element.key.name}`, element);
    }
  }
  const declare = (scope: Scope): void => {
    if (node.id) scope.declare(node.id.name, 'const', node.end);
    for (const name of privates.keys()) scope.declare(name, 'internal');
  };
  const r = b.rewriter(node);
  const made = r.temp();
  const [entry, definition] = b.strictly(() =>
    inScope(b, node, declare, () => expression(b, new ClassWriter(b, r, node, made).write(privates))),
  );
  return after(b, entry, definition);
}

/** Writes the steps that make one class. */
class ClassWriter {
  constructor(
    private readonly b: Builder,
    private readonly r: Rewriter,
    private readonly node: ClassExpression & Inferred,
    private readonly made: Temp,
  ) {}

  write(privates: ReadonlyMap<string, MethodDefinition | PropertyDefinition>): Expr {
    const { b, r, node, made } = this;
    const key = r.temp();
    const names = [...privates].map(([name, element]) => r.initialize(name, r.helper(
      this.maker('name', element, ({ privateName }) => privateName()),
      r.constant(name),
      r.constant(element.type === 'PropertyDefinition'),
    )));
    // An object can use its private methods before its first field is initialised.
    const brands = [...privates.values()]
      .filter(({ type }) => type === 'MethodDefinition')
      .map((element) => this.addPrivate(element, undefined));
    return r.sequence([
      ...names,
      r.assign(made, r.built(() => this.constructorFunction())),
      ...brands,
      ...node.body.body.filter((element) => !isConstructor(element)).flatMap((element) => this.element(element, key)),
      ...(node.id ? [r.initialize(node.id.name, made)] : []),
      r.helper(b.runtime.finishClass, made),
    ]);
  }

  private constructorFunction(): Node {
    const { b, node } = this;
    const name = node.id?.name ?? node.inferredName ?? '';
    const kind = node.superClass ? 'derivedConstructor' : 'baseConstructor';
    const shownName = typeof name === 'string' ? name : '';
    const written = node.body.body.find(isConstructor)?.value as FunctionNode | undefined;
    const code = written
      ? functionCode(b, written, kind, shownName, node)
      : innerCode(b, node.body.start, () => ({
          kind,
          name: shownName,
          span: node,
          block: { body: [] },
          facts: NO_FACTS,
          strict: true,
        }));
    const { entry, takesList } = code;
    const make = this.maker('class', node, ({ baseClass, derivedClass }) =>
      (node.superClass ? derivedClass(entry, lengthOf(code)) : baseClass(entry, lengthOf(code), takesList)));
    const parts = [
      b.nodeOf(recordOf(b, code.anchor)),
      typeof name === 'string' ? b.constant(name) : expression(b, name),
    ];
    const fn = b.helper(make, ...parts, ...(node.superClass ? [expression(b, node.superClass)] : []));
    return needsHome(code.facts) ? b.helper(b.runtime.homeAtPrototype, fn) : fn;
  }

  private maker<T extends (...args: Value[]) => Value>(
    purpose: string,
    node: AnyNode,
    make: (makers: Factories['classMakers']) => T,
  ): T {
    return this.b.code.memo(`${purpose} maker`, node.start, () => make(this.b.engine.classMakers));
  }

  private holder(isStatic: boolean): Expr {
    return isStatic ? this.made : this.r.member(this.made, this.r.constant('prototype'));
  }

  private addStep(isStatic: boolean, build: () => Node): Expr {
    const { b, r } = this;
    return r.helper(b.runtime.addStep, this.made, r.constant(isStatic), r.built(build));
  }

  private addPrivate(element: MethodDefinition | PropertyDefinition, initializer: (() => Node) | undefined): Expr {
    const { b } = this;
    const key = element.key as Extract<Expr, { type: 'PrivateIdentifier' }>;
    const make = this.maker('field', element, ({ privateField }) => privateField());
    return this.addStep(element.static, () =>
      b.helper(make, readPrivateName(b, key), initializer?.() ?? b.constant(undefined)),
    );
  }

  private element(element: Element, keyTemp: Temp): Expr[] {
    const { b, r } = this;
    if (element.type === 'StaticBlock') {
      const body = (): Node => this.initializer(element, element.body, (element as StaticBlockNode).facts, true);
      return [this.addStep(true, () => b.helper(b.runtime.staticBlock, body()))];
    }
    const name = staticKey(element.key, element.computed);
    const key = name === undefined ? keyTemp : r.constant(name);
    const setup = name === undefined ? [r.assign(key, r.helper(b.runtime.toKey, element.key))] : [];
    return [
      ...setup,
      element.type === 'MethodDefinition'
        ? this.method(element, name, key)
        : this.field(element as FieldNode, name, key),
    ];
  }

  private method(element: MethodDefinition, name: string | undefined, key: Expr): Expr {
    const { b, r } = this;
    const holder = this.holder(element.static);
    const fn = r.built(() =>
      method(b, element, name ?? key, needsHome((element.value as FunctionNode).facts) ? holder : undefined),
    );
    const { key: written, kind } = element;
    if (written.type !== 'PrivateIdentifier') {
      return r.helper(b.runtime.defineMethod, holder, key, fn, r.constant(kind), r.constant(false));
    }
    return r.assign(
      r.member(
        r.built(() => readPrivateName(b, written)),
        r.constant(kind === 'method' ? kind : `${kind}ter`),
      ),
      fn,
    );
  }

  private field(element: FieldNode, name: string | undefined, key: Expr): Expr {
    const { b, r } = this;
    const { value } = element;
    const initializer = (): Node => {
      if (!value) return b.constant(undefined);
      // The initializer is passed the key, to name an anonymous function by.
      const argument = named(value, name ?? r.temp(Slot.First)) as typeof value;
      return this.initializer(
        value,
        [{ type: 'ReturnStatement', argument, start: value.start, end: value.end }],
        element.facts,
        element.static,
      );
    };
    if (element.key.type === 'PrivateIdentifier') return this.addPrivate(element, initializer);
    const make = this.maker('field', element, ({ field }) => field());
    return this.addStep(element.static, () => b.helper(make, expression(b, key), initializer()));
  }

  private initializer(span: AnyNode, body: readonly AnyNode[], facts: Facts, isStatic: boolean): Node {
    const { b } = this;
    const code: Code = innerCode(b, span.start, () => ({
      kind: 'initializer',
      span,
      block: { body },
      facts,
      strict: true,
    }));
    const fn = instantiate(b, code, '');
    return needsHome(facts) ? b.helper(b.runtime.withHome, fn, expression(b, this.holder(isStatic))) : fn;
  }
}
