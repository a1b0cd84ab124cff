// The rules for paths that differ by platform. A path in a mount follows POSIX's on all of them.
import { isAbsolute, posix, resolve, sep } from 'node:path';

const isPosix = sep === '/';

/** A leading `~`, or a step that is empty, `.` or `..`. */
const NEEDS_RESOLVING = /^~|\/\/|(?:^|\/)\.{1,2}(?:\/|$)|\/$|^$/;

export const withSlashes = (path: string): string => (isPosix ? path : path.replaceAll(sep, '/'));

export function isWithin(path: string, folder: string): boolean {
  const inner = withSlashes(path);
  const outer = withSlashes(folder);
  return inner === outer || (inner.startsWith(outer) && (inner[outer.length] === '/' || outer.endsWith('/')));
}

/** Most paths are: they need only be put after the current directory. */
export const isPlain = (path: string): boolean => isPosix && !NEEDS_RESOLVING.test(path);

/** An absolute path as a mount would have it. Unlike Windows, it puts no drive before a leading slash. */
export function mountPath(folder: string, path: string): string {
  const whole = withSlashes(isAbsolute(path) ? path : `${folder}/${path}`);
  return (isPosix ? /^\// : /^\/(?!\/)/).test(whole) ? posix.resolve(whole) : withSlashes(resolve(whole));
}
