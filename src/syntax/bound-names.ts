// The variables that a declaration's or a parameter's pattern binds.
import type { Identifier, Pattern } from 'acorn';

export function boundNames(pattern: Pattern | null, names: Identifier[] = []): Identifier[] {
  switch (pattern?.type) {
    case 'Identifier':
      names.push(pattern);
      break;
    case 'AssignmentPattern':
      return boundNames(pattern.left, names);
    case 'RestElement':
      return boundNames(pattern.argument, names);
    case 'ArrayPattern':
      for (const element of pattern.elements) boundNames(element, names);
      break;
    case 'ObjectPattern':
      for (const property of pattern.properties) {
        boundNames(property.type === 'RestElement' ? property : property.value, names);
      }
  }
  return names;
}

export const namesIn = (pattern: Pattern): string[] => boundNames(pattern).map(({ name }) => name);
