// Names: reading, assigning and initialising them, wherever they live.
import type { Identifier } from 'acorn';
import { Hidden } from '../../syntax/tree';
import { Address, COMMON_VALUES, Slot, type Node, type Operand } from '../frame';
import {
  ADDED_VARIABLES, WITH_OBJECT, headerBinding, releasedMessage, resolve, type Binding, type Location, type Scope,
} from '../scope/scope';
import type { Builder } from './builder';
import type { Expr, Span, Temp } from './synthetic';

const GLOBAL_CONSTANTS = new Map<string, unknown>([['undefined', undefined], ['NaN', NaN], ['Infinity', Infinity]]);
const CONSTANT_ADDRESSES = new Map<unknown, number>(COMMON_VALUES.map((value, index) => [value, ~index]));

export type Name = Pick<Identifier, 'name' | 'start' | 'end'>;

function addressAt({ frame, path }: Location): number | undefined {
  const hops = path.length - 1;
  const [via, slot] = [hops > 0 ? path[0] : 0, path[hops]];
  const fits = !frame && hops >= 0 && hops <= Address.MostHops && via <= Address.LastVia && slot <= Address.SlotMask;
  return fits ? slot | (hops << Address.HopShift) | (via << Address.ViaShift) : undefined;
}

const holderOf = ({ frame, path }: Location): Location => ({ frame, path: path.slice(0, -1) });

function operandAt(b: Builder, location: Location): Operand {
  const { frame, path } = location;
  if (path.length === 0) return frame ? b.constant(frame) : b.n.leaves.frame();
  return addressAt(location) ?? b.n.leaves.slotOf(operandAt(b, holderOf(location)), path.at(-1)!);
}

/** The record of a scope that the code keeps. */
export function recordOf(b: Builder, scope: Scope | undefined): Operand {
  return scope ? operandAt(b, { frame: undefined, path: b.scope.pathTo(scope)! }) : b.constant(undefined);
}

/** Only text that is evaluated from outside can name a variable that has been released. */
function refuseReleased(b: Builder, { name }: Binding): Node {
  return b.helper(b.runtime.fail, b.constant('ReferenceError'), b.constant(releasedMessage(name)));
}

function readSlot(b: Builder, binding: Binding): Operand {
  const location = b.scope.locate(binding);
  return location ? operandAt(b, location) : refuseReleased(b, binding);
}

/** Reads what a binding holds, initialised or not. */
export function readBinding(b: Builder, binding: Binding): Node {
  const slot = b.nodeOf(readSlot(b, binding));
  return binding.kind === 'mapped' ? b.n.functions.mappedParameter(slot, binding.index) : slot;
}

export function writeBinding(b: Builder, binding: Binding, value: Operand): Node {
  const { functions, variables } = b.n;
  if (binding.kind === 'mapped') {
    return functions.setMappedParameter(b.nodeOf(readSlot(b, binding)), binding.index, value);
  }
  const location = b.scope.locate(binding);
  if (!location) return refuseReleased(b, binding);
  if (location.path.length === 1 && !location.frame) return variables.setLocal(binding.slot, value);
  return variables.setSlotOf(operandAt(b, holderOf(location)), binding.slot, value);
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

/** The binding that an expression reads, if that is all it does. */
function plainlyRead(b: Builder, node: Expr): Binding | undefined {
  if (node.type === 'ThisExpression') {
    const { isTopLevel, kind } = b.code.thisOwner;
    return isTopLevel || kind === 'derivedConstructor' ? undefined : thisBinding(b);
  }
  if (node.type !== 'Identifier') return undefined;
  const { binding, dynamic } = resolve(b.scope, node.name);
  return binding && dynamic.length === 0 && isPlainlyRead(b, binding, node.start) ? binding : undefined;
}

function slotInFrame(b: Builder, binding: Binding | undefined): number | undefined {
  return binding?.scope.code === b.code && (!binding.isCaptured || binding.scope.isKeptWhole)
    ? binding.slot
    : undefined;
}

/** The frame slot that an expression reads, if that is all it does. */
export function localSlot(b: Builder, node: Expr): number | undefined {
  return node.type === 'Temp' ? node.slot : slotInFrame(b, plainlyRead(b, node));
}

/** Reads the variable or common constant that an expression is, if it is no more than that. */
export function leafOf(b: Builder, node: Expr): Operand | undefined {
  if (node.type === 'Temp') return node.slot <= Address.SlotMask ? node.slot : undefined;
  const binding = plainlyRead(b, node);
  if (binding) return readSlot(b, binding);
  const constant = constantOf(b, node);
  return constant && !Object.is(constant.value, -0) ? CONSTANT_ADDRESSES.get(constant.value) : undefined;
}

/** The same as `localSlot`, if the slot may be assigned to. */
export function writableSlot(b: Builder, node: Expr): number | undefined {
  const kind = node.type === 'Identifier' ? resolve(b.scope, node.name).binding?.kind : undefined;
  return kind === 'const' || kind === 'self' ? undefined : localSlot(b, node);
}

/** The frame slot that a declaration of the name fills, if it is that simple. */
export function declaredSlot(b: Builder, name: string): number | undefined {
  const { binding } = resolve(b.scope, name);
  return binding?.kind === 'mapped' ? undefined : slotInFrame(b, binding);
}

export function isGlobal(scope: Scope, name: string): boolean {
  return resolve(scope, name).binding === undefined;
}

/** The value of an expression that always has the same one. */
export function constantOf(b: Builder, node: Expr): { value: unknown } | undefined {
  if (node.type === 'Constant' || (node.type === 'Literal' && !node.regex)) return { value: node.value };
  if (node.type === 'UnaryExpression' && node.argument.type === 'Literal' && typeof node.argument.value === 'number') {
    if (node.operator === '-' || node.operator === 'void') {
      return { value: node.operator === '-' ? -node.argument.value : undefined };
    }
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
    // A global that is lexical stays so.
    if (cell.lexical) return variables.initialized(variables.cellValue(cell), name, start);
    return variables.global(cell, cell.name, start, mayBeMissing || b.jsi);
  }
  if (binding.kind !== 'import' && !mayBeUnset(b, binding, start)) return readBinding(b, binding);
  return variables.initialized(readSlot(b, binding), name, start);
}

function writeStatic(b: Builder, id: Name, binding: Binding | undefined, value: Operand): Node {
  const { name, start } = id;
  const then = (first: Operand, second: Node): Node => b.n.binary[','](first, second);
  if (!binding) {
    const isRefused = b.jsi ? insideFunction(b.scope) : b.strict;
    const refusal = b.jsi ? `function created global: "${name}"` : `${name} is not defined`;
    const cell = b.engine.cell(name);
    return b.stores.setGlobal(cell, cell.name, value, start, isRefused ? refusal : undefined);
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
  return (
    !code.isTopLevel ||
    (code.kind === 'eval' && code.file.isEvaluated && code.outer !== undefined && insideFunction(code.outer))
  );
}

/** Gives the `with` object or added variables that have the name, or undefined. */
function findHolder(b: Builder, name: string, dynamic: readonly Binding[]): Node {
  return dynamic.reduceRight((further, holder) => {
    const find = holder.name === WITH_OBJECT ? b.n.variables.findInWith : b.n.variables.findInAdded;
    return find(readBinding(b, holder), name, further);
  }, b.constant(undefined));
}

/** Chooses at run time between a holder's property and the static meaning of the name. */
function dynamically(
  b: Builder,
  name: string,
  dynamic: readonly Binding[],
  slot: number,
  inHolder: (holder: Node) => Node,
  otherwise: Node,
): Node {
  const found = b.n.variables.setLocal(slot, findHolder(b, name, dynamic));
  return b.n.operators.conditional(found, inHolder(b.local(slot)), otherwise);
}

export function readName(b: Builder, id: Name, mayBeMissing = false, holderSlot?: number): Node {
  const { binding, dynamic } = resolve(b.scope, id.name);
  const fixed = readStatic(b, id, binding, mayBeMissing);
  if (dynamic.length === 0) return fixed;
  return dynamically(
    b,
    id.name,
    dynamic,
    holderSlot ?? b.temp(),
    (holder) => b.n.properties.property(holder, id.name, id.start, false),
    fixed,
  );
}

export function writeName(b: Builder, id: Name, value: Operand): Node {
  const { binding, dynamic } = resolve(b.scope, id.name);
  if (dynamic.length === 0) return writeStatic(b, id, binding, value);
  const slot = b.temp();
  const saved = (): Node => b.local(slot);
  const toHolder = (holder: Node): Node => b.stores.setProperty(holder, id.name, saved(), id.start, false);
  const write = dynamically(b, id.name, dynamic, b.temp(), toHolder, writeStatic(b, id, binding, saved()));
  return b.n.binary[','](b.n.variables.setLocal(slot, value), write);
}

export function deleteName(b: Builder, id: Name): Node {
  const { binding, dynamic } = resolve(b.scope, id.name);
  const fixed = binding ? b.constant(false) : b.n.variables.deleteGlobal(b.engine.cell(id.name));
  if (dynamic.length === 0) return fixed;
  return dynamically(
    b,
    id.name,
    dynamic,
    b.temp(),
    (holder) => b.stores.deleteElement(holder, b.constant(id.name)),
    fixed,
  );
}

export function initializeName(b: Builder, name: string, value: Operand): Node {
  const { binding } = resolve(b.scope, name);
  return binding ? writeBinding(b, binding, value) : b.n.variables.setCell(b.engine.cell(name), value);
}

/** A name being called: a `with` object that supplies it becomes `this`. Undefined if there is no `with` around. */
export function calleeThroughWith(b: Builder, id: Identifier): { callee: Expr; receiver: Expr } | undefined {
  const { dynamic } = resolve(b.scope, id.name);
  if (!dynamic.some(({ name }) => name === WITH_OBJECT)) return undefined;
  const r = b.rewriter(id);
  const holder: Temp = r.temp();
  const receiver = dynamic
    .filter(({ name }) => name === ADDED_VARIABLES)
    .reduce<Expr>(
      (rest, added) =>
        r.conditional(
          r.binary(
            holder,
            '===',
            r.built(() => readBinding(b, added)),
          ),
          r.constant(undefined),
          rest,
        ),
      holder,
    );
  return { callee: r.built(() => readName(b, id, false, holder.slot)), receiver };
}

export const thisBinding = (b: Builder): Binding => headerBinding(b.scope, Hidden.This, Slot.This);

export function readThis(b: Builder, { start }: Span): Node {
  const { kind, isTopLevel } = b.code.thisOwner;
  if (isTopLevel) return b.constant(kind === 'module' ? undefined : b.runtime.realmGlobal);
  const read = readSlot(b, thisBinding(b));
  return kind === 'derivedConstructor' ? b.n.variables.initialized(read, 'this', start) : b.nodeOf(read);
}

/** The function whose `this` is meant here. */
export function readCallee(b: Builder): Node {
  return readBinding(b, headerBinding(b.scope, Hidden.Callee, Slot.Callee));
}

export function readNewTarget(b: Builder): Node {
  const { isTopLevel, takesList } = b.code.thisOwner;
  return isTopLevel || !takesList
    ? b.constant(undefined)
    : readBinding(b, headerBinding(b.scope, Hidden.NewTarget, Slot.NewTarget));
}

export function readPrivateName(b: Builder, id: Name): Node {
  const { binding } = resolve(b.scope, `#${id.name}`);
  return binding
    ? readBinding(b, binding)
    : b.refuse(id, `Private field '#${id.name}' must be declared in an enclosing class`);
}
