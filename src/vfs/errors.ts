// Failures of file operations, in words and with the file's name.

const REASONS: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EDQUOT: 'the disk quota is used up',
  EEXIST: 'it already exists',
  EISDIR: 'it is a directory',
  ELOOP: 'too many levels of symbolic links',
  ENOENT: 'no such file or directory',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'not a directory',
  ENOTEMPTY: 'the directory is not empty',
  EPIPE: 'the pipe is closed',
  EROFS: 'it is read-only',
  ERR_INVALID_ARG_VALUE: 'a file name cannot hold a null character',
};

export class FileError extends Error {
  /** `code` is the system's, such as ENOENT. */
  constructor(action: string, path: string, readonly code: string, reason = REASONS[code] ?? code) {
    super(`cannot ${action} "${path}": ${reason}`);
  }
}

/** Runs calls of `node:fs`, and turns their failure into `cannot ACTION "PATH": reason`. Other errors pass. */
export function naming<T>(action: string, path: string, run: () => T): T {
  try {
    return run();
  } catch (error) {
    const { code, message, syscall } = error as NodeJS.ErrnoException;
    if (!code || !(syscall || code.startsWith('ERR_'))) throw error;
    throw new FileError(action, path, code, REASONS[code] ?? /^\w+: ([^,]+),/.exec(message)?.[1] ?? message);
  }
}

export function describeSize(bytes: number): string {
  return bytes >= 2 ** 30 && bytes % 2 ** 30 === 0 ? `${bytes / 2 ** 30} GiB` : `${Math.ceil(bytes / 2 ** 20)} MiB`;
}

export function tooLarge(path: string, limit: number): FileError {
  return new FileError('read', path, 'EFBIG', `it is larger than the limit of ${describeSize(limit)}`);
}
