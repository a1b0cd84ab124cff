// Node's own path functions, with the interpreter's current folder in place of the process's.
import { posix } from 'node:path';
import type { Interp } from '../../../interp/interp';

type PathFunctions = Pick<
  typeof posix,
  'basename' | 'dirname' | 'extname' | 'format' | 'isAbsolute' | 'join' | 'normalize' | 'parse' | 'relative' | 'resolve'
>;

export function pathHost({ files }: Interp): PathFunctions {
  const { basename, dirname, extname, format, isAbsolute, join, normalize, parse } = posix;
  const resolve = (...paths: string[]): string => posix.resolve(files.cwd, ...paths);
  const relative = (from: string, to: string): string => posix.relative(resolve(from), resolve(to));
  return { basename, dirname, extname, format, isAbsolute, join, normalize, parse, relative, resolve };
}
