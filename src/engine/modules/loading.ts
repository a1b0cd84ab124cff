// What the engine asks of the layers above it, to load a module.
import type { SourceFile } from '../../syntax/source-file';
import type { ValueSource } from './value-module';

/** From `with { type: 'json' }`. */
export type ModuleType = 'json' | undefined;

/** The text of an ES module, or values that stand as one. */
export type ModuleSource = SourceFile | ValueSource;

export interface ModuleFinder {
  /** The name of the module that `specifier` means. Equal names are one module. */
  resolveModule(specifier: string, importer: SourceFile): string;
  readModule(name: string, type: ModuleType): ModuleSource;
  /** The data in a module's `import.meta`. */
  describeModule(name: string): Record<string, string | boolean>;
}
