// Destructuring, rewritten as a sequence of plain assignments.
import type { ArrayPattern, ObjectPattern, Pattern } from 'acorn';
import type { Builder } from './builder';
import { staticKey } from './members';
import { named, type Expr, type Rewriter, type Temp } from './synthetic';

/** `declare` gives names their first value; `assign` is also what `var` does. */
export type BindMode = 'declare' | 'assign';

/**
 * An expression that binds `target` to `value`. A plain target is evaluated before the value, as the language requires.
 */
export function bind(b: Builder, r: Rewriter, target: Pattern, value: Expr, mode: BindMode): Expr {
  switch (target.type) {
    case 'AssignmentPattern': {
      const { left, right } = target;
      const given = r.temp();
      const fallback = left.type === 'Identifier' && left.start === target.start ? named(right, left.name) : right;
      return bind(
        b,
        r,
        left,
        r.conditional(r.binary(r.assign(given, value), '===', r.constant(undefined)), fallback, given),
        mode,
      );
    }
    case 'ArrayPattern':
      return bindArray(b, r, target, value, mode);
    case 'ObjectPattern':
      return bindObject(b, r, target, value, mode);
    case 'RestElement':
      return bind(b, r, target.argument, value, mode);
    default:
      return mode === 'declare' && target.type === 'Identifier'
        ? r.initialize(target.name, value)
        : r.assign(target, value);
  }
}

function bindArray(b: Builder, r: Rewriter, { elements }: ArrayPattern, value: Expr, mode: BindMode): Expr {
  const { advance, appendRest, nextItem, openCursor } = b.runtime;
  const cursor = r.temp();
  const steps = elements.map((element) => {
    if (element === null) return r.helper(advance, cursor, r.constant(true));
    return bind(
      b,
      r,
      element,
      element.type === 'RestElement' ? r.helper(appendRest, r.array([]), cursor) : r.helper(nextItem, cursor),
      mode,
    );
  });
  return r.sequence([
    r.assign(cursor, r.helper(openCursor, value)),
    r.closing(cursor, r.sequence([...steps, r.constant(undefined)])),
  ]);
}

function bindObject(b: Builder, r: Rewriter, { properties }: ObjectPattern, value: Expr, mode: BindMode): Expr {
  const { copyProperties, destructurable, newObject, toKey } = b.runtime;
  const source: Temp = r.temp();
  const steps = [r.assign(source, r.helper(destructurable, value))];
  const keys: Expr[] = [];
  for (const property of properties) {
    if (property.type === 'RestElement') {
      steps.push(bind(b, r, property, r.helper(copyProperties, r.helper(newObject), source, r.array(keys)), mode));
      continue;
    }
    const name = staticKey(property.key, property.computed);
    const key = name === undefined ? r.temp() : r.constant(name);
    if (name === undefined) steps.push(r.assign(key, r.helper(toKey, property.key)));
    keys.push(key);
    steps.push(bind(b, r, property.value, r.member(source, key, property.value.type === 'AssignmentPattern'), mode));
  }
  return r.sequence(steps);
}
