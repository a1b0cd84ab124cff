// Everything that nodes and the host may use of the realm. A copy of a node factory is given its free variables from here.
export * from './async-generators';
export * from './async-iteration';
export * from './bridge';
export * from './calls';
export * from './classes';
export * from './coroutines';
export * from './errors';
export * from './globals';
export * from './intrinsics';
export * from './iteration';
export * from './jsi';
export * from './namespaces';
export * from './objects';
export * from './operands';
export * from './standard-library';
export * from './state';
export * from './tags';
