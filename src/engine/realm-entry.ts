// The entry point of the bundle that is loaded into each realm. Its exports are what nodes and the host may use.
import { installStandardLibrary } from './runtime';

installStandardLibrary();

export * from './runtime';
