// Global variables.
import type { Cell, Value } from '../frame';
import { fail, failAt, failUnset } from './errors';
import { getOwnPropertyDescriptor, hasOwn, isExtensible, realmGlobal } from './intrinsics';
import { define } from './objects';
import { UNSET, callHost, state } from './state';
import { setPlace } from './traces';

export function requireDeclared(at: number, name: string): Value {
  if (name in realmGlobal) return undefined;
  setPlace(at);
  return callHost(state.host.missingGlobal, name);
}

export function readCell(at: number, cell: Cell): Value {
  return cell.value === UNSET ? failUnset(at, cell.name) : cell.value;
}

export function failConstant(at: number): never {
  failAt(at, 'TypeError', 'Assignment to constant variable.');
}

export function writeCell(at: number, cell: Cell, value: Value): Value {
  readCell(at, cell);
  if (cell.constant) failConstant(at);
  return (cell.value = value);
}

export function isFixedGlobal(name: string): boolean {
  return getOwnPropertyDescriptor(realmGlobal, name)?.configurable === false;
}

/** Throws if a script could not declare this global. All of a script's names are vetted before any is declared. */
export function vetGlobal(name: string, isFunction: boolean): void {
  const old = getOwnPropertyDescriptor(realmGlobal, name);
  const allowed =
    old === undefined ? isExtensible(realmGlobal) : !isFunction || old.configurable || (old.writable && old.enumerable);
  if (!allowed) fail('TypeError', `Cannot declare global ${isFunction ? 'function' : 'variable'} '${name}'`);
}

export function declareGlobalVariable(name: string, configurable: boolean): void {
  if (hasOwn(realmGlobal, name) || !isExtensible(realmGlobal)) return;
  define(realmGlobal, name, { value: undefined, writable: true, enumerable: true, configurable });
}

export function declareGlobalFunction(name: string, value: Value, configurable: boolean): void {
  define(
    realmGlobal,
    name,
    isFixedGlobal(name) ? { value } : { value, writable: true, enumerable: true, configurable },
  );
}
