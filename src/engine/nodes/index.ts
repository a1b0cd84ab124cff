// The node factories, in groups. A factory may use only its parameters and what the runtime exports, because hot code
// gets copies of it compiled from its text: see build/factories.ts.
import { calls, constructions, methodCalls, plainCalls, receiverCalls } from './calls';
import { classes } from './classes';
import { anonymousArrows, anonymousFunctions, listFunctions, methods, namedFunctions, roomyFunctions } from './function-objects';
import { functions, sloppyFunctions } from './functions';
import { helpers, hostCalls } from './helpers';
import { arrays, literals } from './literals';
import { binary, chains, localWithConstant, localWithLocal, operators, unary, withConstant } from './operators';
import { properties, propertyStores } from './properties';
import { resumable } from './resumable';
import { sequences, statements } from './statements';
import { leaves, variableStores, variables } from './variables';

export const factories = {
  leaves, variables, variableStores, properties, propertyStores,
  unary, binary, chains, withConstant, localWithConstant, localWithLocal, operators,
  plainCalls, methodCalls, receiverCalls, constructions, calls, helpers, hostCalls,
  anonymousFunctions, namedFunctions, anonymousArrows, methods, listFunctions, roomyFunctions, functions, sloppyFunctions, classes,
  arrays, literals, sequences, statements, resumable,
};

export type Factories = typeof factories;
