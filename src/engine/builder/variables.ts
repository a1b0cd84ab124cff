// Names: reading, assigning and initialising them, wherever they live.
import type { Identifier } from 'acorn';
import { Address, COMMON_VALUES, Slot, type Node, type Operand } from '../frame';
import { ADDED_VARIABLES, WITH_OBJECT, resolve, type Binding, type Scope } from '../scope/scope';
import type { Builder } from './builder';
import type { Expr, Span, Temp } from './synthetic';

const GLOBAL_CONSTANTS = new Map<string, unknown>([['undefined', undefined], ['NaN', NaN], ['Infinity', Infinity]]);
const CONSTANT_ADDRESSES = new Map<unknown, number>(COMMON_VALUES.map((value, index) => [value, ~index]));

export type Name = Pick<Identifier, 'name' | 'start' | 'end'>;

function readPath(b: Builder, path: readonly number[]): Node {
  const { variables } = b.n;
  const slot = path[path.length - 1];
  if (path.length <= 1) return path.length === 0 ? b.leaves.frame() : b.leaves.local(slot);
  if (path.length === 2) return b.leaves.nested(path[0], slot);
  if (path.length === 3) return b.leaves.nestedTwice(slot);
  return path.length === 4 ? b.leaves.nestedThrice(slot) : variables.slotOf(readPath(b, path.slice(0, -1)), slot);
}

export function readSlot(b: Builder, scope: Scope, slot: number): Node {
  return readPath(b, [...b.scope.pathTo(scope), slot]);
}

export function frameOf(b: Builder, scope: Scope): Node {
  return readPath(b, b.scope.pathTo(scope));
}

/** Reads what a binding holds, initialised or not. */
export function readBinding(b: Builder, binding: Binding): Node {
  if (binding.frame) return b.n.variables.slotOf(b.constant(binding.frame), binding.slot);
  const slot = readSlot(b, binding.scope, binding.slot);
  return binding.kind === 'mapped' ? b.n.functions.mappedParameter(slot, binding.index) : slot;
}

export function writeBinding(b: Builder, { kind, scope, slot, index }: Binding, value: Operand): Node {
  if (kind === 'mapped') return b.n.functions.setMappedParameter(readSlot(b, scope, slot), index, value);
  const path = b.scope.pathTo(scope);
  const { variables } = b.n;
  if (path.length === 0) return variables.setLocal(slot, value);
  return path.length === 1 ? variables.setNested(path[0], slot, value) : variables.setSlotOf(readPath(b, path), slot, value);
}

/** Whether this use of a `let`, `const` or `class` could run before its declaration has. */
function mayBeUnset(b: Builder, binding: Binding, at: number): boolean {
  if (binding.readyAt < 0) return false;
  let { code } = b;
  if (code === binding.scope.code) {
    if (at < binding.readyAt) binding.usedEarly = true;
    return at < binding.readyAt;
  }
  while (code.outer!.code !== binding.scope.code) code = code.outer!.code;
  return code.isTopLevel || code.fn?.type === 'FunctionDeclaration' || code.start < binding.readyAt;
}

function isPlainlyRead(b: Builder, binding: Binding, at: number): boolean {
  return binding.kind !== 'mapped' && binding.kind !== 'import' && !mayBeUnset(b, binding, at);
}

/** The frame slot that an expression reads, if that is all it does. */
export function localSlot(b: Builder, node: Expr): number | undefined {
  if (node.type === 'Temp') return node.slot;
  if (node.type === 'ThisExpression') return b.code.thisOwner === b.code && b.code.kind !== 'derivedConstructor' ? Slot.This : undefined;
  if (node.type !== 'Identifier') return undefined;
  const { binding, dynamic } = resolve(b.scope, node.name);
  if (binding?.scope.code !== b.code || binding.scope.recordSlot !== 0 || dynamic.length > 0) return undefined;
  return isPlainlyRead(b, binding, node.start) ? binding.slot : undefined;
}

/** The Address of the variable or constant that an expression reads, if that is all it does. */
export function addressOf(b: Builder, node: Expr): number | undefined {
  const constant = constantOf(b, node);
  if (constant) return Object.is(constant.value, -0) ? undefined : CONSTANT_ADDRESSES.get(constant.value);
  let slot = localSlot(b, node);
  let path: number[] = [];
  if (slot === undefined && node.type === 'Identifier') {
    const { binding, dynamic } = resolve(b.scope, node.name);
    if (!binding || dynamic.length > 0 || !isPlainlyRead(b, binding, node.start)) return undefined;
    slot = binding.slot;
    path = b.scope.pathTo(binding.scope);
  }
  return slot !== undefined && slot < Address.Hop && path.every((step) => step === Slot.Parent) ? slot + path.length * Address.Hop : undefined;
}

/** The same as `localSlot`, if the slot may be assigned to. */
export function writableSlot(b: Builder, node: Expr): number | undefined {
  const kind = node.type === 'Identifier' ? resolve(b.scope, node.name).binding?.kind : undefined;
  return kind === 'const' || kind === 'self' ? undefined : localSlot(b, node);
}

/** The frame slot that a declaration of the name fills, if it is that simple. */
export function declaredSlot(b: Builder, name: string): number | undefined {
  const { binding } = resolve(b.scope, name);
  return binding?.scope.code === b.code && binding.scope.recordSlot === 0 && binding.kind !== 'mapped' ? binding.slot : undefined;
}

export function isGlobal(scope: Scope, name: string): boolean {
  return resolve(scope, name).binding === undefined;
}

/** The value of an expression that always has the same one. */
export function constantOf(b: Builder, node: Expr): { value: unknown } | undefined {
  if (node.type === 'Constant' || (node.type === 'Literal' && !node.regex)) return { value: node.value };
  if (node.type === 'UnaryExpression' && node.argument.type === 'Literal' && typeof node.argument.value === 'number') {
    if (node.operator === '-' || node.operator === 'void') return { value: node.operator === '-' ? -node.argument.value : undefined };
  }
  if (node.type !== 'Identifier' || !GLOBAL_CONSTANTS.has(node.name)) return undefined;
  const { binding, dynamic } = resolve(b.scope, node.name);
  return binding || dynamic.length > 0 ? undefined : { value: GLOBAL_CONSTANTS.get(node.name) };
}

function readStatic(b: Builder, { name, start }: Name, binding: Binding | undefined, mayBeMissing: boolean): Node {
  const { variables } = b.n;
  if (!binding) {
    if (GLOBAL_CONSTANTS.has(name)) return b.constant(GLOBAL_CONSTANTS.get(name));
    const cell = b.engine.cell(name);
    return variables.global(cell, cell.name, start, mayBeMissing || b.jsi);
  }
  if (binding.kind !== 'import' && !mayBeUnset(b, binding, start)) return readBinding(b, binding);
  const path = b.scope.pathTo(binding.scope);
  if (path.length === 1 && !binding.frame) return variables.initializedNested(path[0], binding.slot, name, start);
  return variables.initialized(readBinding(b, binding), name, start);
}

function writeStatic(b: Builder, id: Name, binding: Binding | undefined, value: Operand): Node {
  const { name, start } = id;
  const then = (first: Operand, second: Node): Node => b.n.binary[','](first, second);
  if (!binding) {
    const isRefused = b.jsi ? insideFunction(b.scope) : b.strict;
    const refusal = b.jsi ? `function created global: "${name}"` : `${name} is not defined`;
    const cell = b.engine.cell(name);
    return b.stores.variableStores.setGlobal(cell, cell.name, value, start, isRefused ? refusal : undefined);
  }
  if (binding.kind === 'self' && !b.strict) return b.nodeOf(value);
  if (binding.kind === 'const' || binding.kind === 'import' || binding.kind === 'self') {
    return then(then(value, readStatic(b, id, binding, false)), b.n.variables.refuseConstant(start));
  }
  if (!mayBeUnset(b, binding, start)) return writeBinding(b, binding, value);
  return writeBinding(b, binding, b.n.variables.onceInitialized(value, readBinding(b, binding), name, start));
}

function insideFunction({ code }: Scope): boolean {
  // A file that is sourced in a function is still at its own top level.
  return !code.isTopLevel || (code.kind === 'eval' && code.file.isEvaluated && code.outer !== undefined && insideFunction(code.outer));
}

/** Gives the `with` object or added variables that have the name, or undefined. */
function findHolder(b: Builder, name: string, dynamic: readonly Binding[]): Node {
  return dynamic.reduceRight((further, holder) => {
    const find = holder.name === WITH_OBJECT ? b.n.variables.findInWith : b.n.variables.findInAdded;
    return find(readBinding(b, holder), name, further);
  }, b.constant(undefined));
}

/** Chooses at run time between a holder's property and the static meaning of the name. */
function dynamically(b: Builder, name: string, dynamic: readonly Binding[], slot: number, inHolder: (holder: Node) => Node, otherwise: Node): Node {
  const found = b.n.variables.setLocal(slot, findHolder(b, name, dynamic));
  return b.n.operators.conditional(found, inHolder(b.leaves.local(slot)), otherwise);
}

export function readName(b: Builder, id: Name, mayBeMissing = false, holderSlot?: number): Node {
  const { binding, dynamic } = resolve(b.scope, id.name);
  const fixed = readStatic(b, id, binding, mayBeMissing);
  if (dynamic.length === 0) return fixed;
  return dynamically(b, id.name, dynamic, holderSlot ?? b.temp(), (holder) => b.n.properties.property(holder, id.name, id.start, false), fixed);
}

export function writeName(b: Builder, id: Name, value: Operand): Node {
  const { binding, dynamic } = resolve(b.scope, id.name);
  if (dynamic.length === 0) return writeStatic(b, id, binding, value);
  const slot = b.temp();
  const saved = (): Node => b.leaves.local(slot);
  const toHolder = (holder: Node): Node => b.stores.propertyStores.setProperty(holder, id.name, saved(), id.start, false);
  const write = dynamically(b, id.name, dynamic, b.temp(), toHolder, writeStatic(b, id, binding, saved()));
  return b.n.binary[','](b.n.variables.setLocal(slot, value), write);
}

export function deleteName(b: Builder, id: Name): Node {
  const { binding, dynamic } = resolve(b.scope, id.name);
  const fixed = binding ? b.constant(false) : b.n.variables.deleteGlobal(b.engine.cell(id.name));
  if (dynamic.length === 0) return fixed;
  return dynamically(b, id.name, dynamic, b.temp(), (holder) => b.stores.propertyStores.deleteElement(holder, b.constant(id.name)), fixed);
}

export function initializeName(b: Builder, name: string, value: Operand): Node {
  const { binding } = resolve(b.scope, name);
  return binding ? writeBinding(b, binding, value) : b.n.variables.initializeCell(b.engine.cell(name), value);
}

/** A name being called: a `with` object that supplies it becomes `this`. Undefined if there is no `with` around. */
export function calleeThroughWith(b: Builder, id: Identifier): { callee: Expr; receiver: Expr } | undefined {
  const { dynamic } = resolve(b.scope, id.name);
  if (!dynamic.some(({ name }) => name === WITH_OBJECT)) return undefined;
  const r = b.rewriter(id);
  const holder: Temp = r.temp();
  const receiver = dynamic
    .filter(({ name }) => name === ADDED_VARIABLES)
    .reduce<Expr>((rest, added) => r.conditional(r.binary(holder, '===', r.built(() => readBinding(b, added))), r.constant(undefined), rest), holder);
  return { callee: r.built(() => readName(b, id, false, holder.slot)), receiver };
}

/** A slot in the header of the frame that owns `this`. */
export function readOwnerSlot(b: Builder, slot: Slot): Node {
  return readSlot(b, b.code.thisOwner.root, slot);
}

export function readThis(b: Builder, { start }: Span): Node {
  const read = readOwnerSlot(b, Slot.This);
  return b.code.thisOwner.kind === 'derivedConstructor' ? b.n.variables.initialized(read, 'this', start) : read;
}

export function readPrivateName(b: Builder, id: Name): Node {
  const { binding } = resolve(b.scope, `#${id.name}`);
  return binding ? readBinding(b, binding) : b.refuse(id, `Private field '#${id.name}' must be declared in an enclosing class`);
}
