// The entry point of the bundle that is loaded into each realm. Its exports are the value of that script.
import { installStandardLibrary } from './runtime';

installStandardLibrary();

export * from './runtime';
export { factories } from './nodes';
