// Class elements and private names.
import type { Value } from '../frame';
import { describe, fail } from './errors';
import { invoke, isObject } from './intrinsics';
import { append } from './objects';
import { NotesTag, type ClassParts } from './tags';

/** One `#name` of one evaluation of a class. `add`, `has`, `read` and `write` work on a real private field. */
export interface PrivateName {
  readonly name: string;
  isField: boolean;
  method: Value;
  getter: Value;
  setter: Value;
  add(target: Value, value: Value): void;
  has(target: Value): boolean;
  read(target: Value): Value;
  write(target: Value, value: Value): void;
}

export function partsOf(constructor: object): ClassParts {
  return (NotesTag.on(constructor).parts ??= { instanceSteps: [], staticSteps: [] });
}

export function addStep(constructor: object, isStatic: boolean, step: (target: Value) => void): void {
  const parts = partsOf(constructor);
  append(isStatic ? parts.staticSteps : parts.instanceSteps, step);
}

export function runSteps(steps: ((target: Value) => void)[], target: Value): void {
  for (let index = 0; index < steps.length; index++) invoke(steps[index], undefined, target);
}

/** What follows `super()`. */
export function initializeInstance(instance: Value, constructor: object): Value {
  runSteps(partsOf(constructor).instanceSteps, instance);
  return instance;
}

export function staticBlock(body: Value): (target: Value) => void {
  return (target) => invoke(body, target);
}

export function refuseSecondPrivate(key: PrivateName): never {
  fail('TypeError', `Cannot initialize ${key.name} twice on the same object`);
}

/** Everything but reading a field that is there. */
export function readPrivate(key: PrivateName, target: Value): Value {
  if (!key.has(target)) {
    fail('TypeError', `Cannot read private member ${key.name} from an object whose class did not declare it`);
  }
  if (key.method !== undefined) return key.method;
  if (key.getter === undefined) fail('TypeError', `'${key.name}' was defined without a getter`);
  return invoke(key.getter, target);
}

export function writePrivate(key: PrivateName, target: Value, value: Value): void {
  if (!key.has(target)) {
    fail('TypeError', `Cannot write private member ${key.name} to an object whose class did not declare it`);
  }
  if (key.method !== undefined) fail('TypeError', `Private method '${key.name}' is not writable`);
  if (key.setter === undefined) fail('TypeError', `'${key.name}' was defined without a setter`);
  invoke(key.setter, target, value);
}

export function hasPrivate(key: PrivateName, target: Value): boolean {
  if (!isObject(target)) {
    fail('TypeError', `Cannot use 'in' operator to search for '${key.name}' in ${describe(target)}`);
  }
  return key.has(target);
}

export function homeAtPrototype(constructor: Value): Value {
  NotesTag.on(constructor).home = constructor.prototype;
  return constructor;
}

export function finishClass(constructor: Value): Value {
  runSteps(partsOf(constructor).staticSteps, constructor);
  return constructor;
}
