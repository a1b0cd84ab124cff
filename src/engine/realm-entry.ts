// The entry point of the bundle that is loaded into each realm. Its exports are the value of that script.
import * as runtime from './runtime';

runtime.installStandardLibrary();

export { runtime };
export { factories } from './nodes';
