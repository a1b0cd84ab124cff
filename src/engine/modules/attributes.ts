// Import attributes: `with { type: 'json' }`.
import type { Value } from '../frame';
import type * as Runtime from '../runtime';
import type { ModuleType } from './loading';

/** Why an attribute is refused, if it is. */
export function attributeProblem(key: string, value: string): string | undefined {
  if (key !== 'type') return `the import attribute "${key}" is not supported: the only one is "type"`;
  return value === 'json' ? undefined : `modules of type "${value}" are not supported: the only type is "json"`;
}

/** Reads the second argument of `import()`. */
export function typeInOptions({ isObject }: typeof Runtime, options: Value): ModuleType {
  if (options === undefined) return undefined;
  if (!isObject(options)) throw new TypeError('the second argument of import() must be an object');
  const attributes = options.with;
  if (attributes === undefined) return undefined;
  if (!isObject(attributes)) throw new TypeError('the "with" option of import() must be an object');
  const entries = Object.entries(attributes);
  for (const [key, value] of entries) {
    const problem =
      typeof value === 'string' ? attributeProblem(key, value) : `the import attribute "${key}" must be a string`;
    if (problem) throw new TypeError(problem);
  }
  return entries.length > 0 ? 'json' : undefined;
}

/** One name under two types is two modules. */
export function moduleKey(name: string, type: ModuleType): string {
  return type ? `${type}\0${name}` : name;
}

export function nameInKey(key: string): string {
  return key.replace(/^json\0/, '');
}
