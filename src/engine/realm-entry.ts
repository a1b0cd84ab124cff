// The entry point of the bundle that is loaded into each realm. Its exports are the value of that script.
import * as exported from './runtime';

exported.installStandardLibrary();

/** A plain object, as the bundler's stand-in for a module is all getters. */
export const runtime = { ...exported };
export { factories } from './nodes';
