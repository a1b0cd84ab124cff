// How a file is replaced without harm: the new one is made beside it, and takes its name only when it is complete.
import {
  accessSync, chmodSync, chownSync, closeSync, constants, fstatSync, fsyncSync, lstatSync, openSync, renameSync,
  statSync, writeFileSync, type Stats,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { makeLeftover, removeQuietly } from './leftovers';
import { isSameFile, succeeds, withoutLinks } from './disk';

export interface DraftSettings {
  /** The permissions of a new file, before the umask. One that is replaced passes on its own. */
  readonly mode?: number;
  /** Replace a link, and not the file that it leads to. */
  readonly replacesLink?: boolean;
  /** Do not wait for the disk. For work on many files whose originals still exist. */
  readonly isHasty?: boolean;
}

/** An unused name in the same folder, since a rename cannot leave its file system. */
export const nameBeside = (path: string): string =>
  join(dirname(path), `.jsish-${process.pid}-${Math.random().toString(36).slice(2)}`);

/** A pipe or a device cannot be replaced, and nor can the file that this process's own output is going to. */
export function isStream(status: Stats): boolean {
  const isOpenAs = (descriptor: number): boolean => succeeds(() => isSameFile(status, fstatSync(descriptor)));
  return !(status.isFile() || status.isSymbolicLink()) || isOpenAs(1) || isOpenAs(2);
}

/** The next contents of a file. Write them, call `finish`, and call `close` whatever happens. */
export class Draft {
  /** Where the contents go. For a stream that is the target itself. */
  readonly path: string;
  readonly descriptor: number;
  private readonly target: string | undefined;
  private forget: (() => void) | undefined;
  private isFinished = false;

  /** `place` is a vetted path on disk. */
  constructor(
    place: string,
    private readonly settings: DraftSettings = {},
  ) {
    const found = (settings.replacesLink ? lstatSync : statSync)(place, { throwIfNoEntry: false });
    if (found && isStream(found)) {
      this.path = place;
      this.descriptor = openSync(place, 'w');
      return;
    }
    const old = found?.isFile() ? found : undefined;
    if (old && !settings.replacesLink) accessSync(place, constants.W_OK);
    this.target = settings.replacesLink ? place : withoutLinks(place);
    const path = (this.path = nameBeside(this.target));
    let descriptor!: number;
    this.forget = makeLeftover(path, () => (descriptor = openSync(path, 'wx', old ? 0o600 : settings.mode)));
    this.descriptor = descriptor;
    // Only root can give a file away, and some file systems know neither owners nor modes.
    if (old && !succeeds(() => chownSync(path, old.uid, old.gid))) succeeds(() => chownSync(path, -1, old.gid));
    if (old) succeeds(() => chmodSync(path, old.mode));
  }

  get isStream(): boolean {
    return this.target === undefined;
  }

  write(bytes: Uint8Array): void {
    writeFileSync(this.descriptor, bytes);
  }

  finish(): void {
    if (this.target === undefined) return;
    if (!this.settings.isHasty) fsyncSync(this.descriptor);
    renameSync(this.path, this.target);
    this.isFinished = true;
  }

  close(): void {
    closeSync(this.descriptor);
    if (this.target !== undefined && !this.isFinished) removeQuietly(this.path);
    this.forget?.();
  }
}

/** If `fill` throws, or a signal ends the shell, the file is as it was and the draft is gone. */
export function replaceFile<T>(place: string, fill: (draft: Draft) => T, settings?: DraftSettings): T {
  const draft = new Draft(place, settings);
  try {
    const result = fill(draft);
    draft.finish();
    return result;
  } finally {
    draft.close();
  }
}
