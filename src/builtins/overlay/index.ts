// The methods that jsi code finds in place of standard ones, or beside them. Only what differs is here.
import type { OverlayDeclaration } from '../../interp/declarations';
import { arrayMethods } from './array';
import { jsonFunctions } from './json';
import { mathFunctions, numberFunctions, numberMethods } from './number';
import { objectFunctions, objectMethods } from './object';
import { regExpFunctions, stringMethods } from './string';

export const overlays: readonly OverlayDeclaration[] = [
  { owner: 'Array.prototype', commands: arrayMethods },
  { owner: 'JSON', commands: jsonFunctions },
  { owner: 'Math', commands: mathFunctions },
  { owner: 'Number', commands: numberFunctions },
  { owner: 'Number.prototype', commands: numberMethods },
  { owner: 'Object', commands: objectFunctions },
  { owner: 'Object.prototype', commands: objectMethods },
  { owner: 'RegExp', commands: regExpFunctions },
  { owner: 'String.prototype', commands: stringMethods },
];
