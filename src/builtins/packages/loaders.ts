import type { Interp } from '../../interp/interp';

/** Loads the file at `path`, which must add the package `name` to the registry. */
export type PackageLoader = (interp: Interp, path: string, name: string) => void;

/**
 * Loaders of packages that are not scripts, by extension, such as `.node`. In each folder they are tried before
 * scripts.
 */
export const extensionLoaders = new Map<string, PackageLoader>();
