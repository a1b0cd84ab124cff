// Every kind of node, in groups. A declaration's text may name only its parts, the frame `f`, and the runtime's
// exports.
import { calls, uncheckedCalls } from './calls';
import { classes, classMakers } from './classes';
import { arrows, functionMakers, methods, plainFunctions, sloppyMakers } from './function-objects';
import { functions, typeChecks } from './functions';
import type { FactoryOf } from './kind';
import { literals } from './literals';
import { binary, chains, localWithConstant, localWithLocal, operators, unary, withConstant } from './operators';
import { properties, sloppyStores, strictStores } from './properties';
import { resumable } from './resumable';
import { statements } from './statements';
import { leaves, variables } from './variables';

export const kinds = {
  leaves, variables, properties, strictStores, sloppyStores, literals, calls, uncheckedCalls,
  unary, binary, chains, withConstant, localWithConstant, localWithLocal, operators,
  functions, typeChecks, plainFunctions, arrows, methods, functionMakers, sloppyMakers, classes, classMakers,
  statements, resumable,
};

type Kinds = typeof kinds;

/** For each kind, a function that makes a node of it. */
export type Factories = { [Group in keyof Kinds]: { [Name in keyof Kinds[Group]]: FactoryOf<Kinds[Group][Name]> } };
