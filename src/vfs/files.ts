import { readFileSync, realpathSync } from 'node:fs';

/** One interpreter's view of the file system. */
export class Files {
  read(path: string): Buffer {
    return readFileSync(path);
  }

  /** An absolute path without links or `..`. */
  realPath(path: string): string {
    return realpathSync(path);
  }
}
