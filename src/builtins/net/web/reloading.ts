// Loads a service's module again when it, or a file that it imports, has changed.
import { dirname } from 'node:path';
import type { Interp } from '../../../interp/interp';
import { isInNodeModules } from '../../../syntax/dialect';
import { FileError } from '../../../vfs/errors';
import { eventsOf } from '../../event/loop';
import { forgetModules } from '../../npm/importing';
import type { ApplicationModule } from './application-module';

export class Reloader {
  /** What each watched path was like when it was last looked at. */
  private versions = new Map<string, string>();
  private readonly timer: number;

  /** `reload` is given the file that changed. */
  constructor(
    private readonly interp: Interp,
    private readonly module: ApplicationModule,
    intervalMs: number,
    private readonly reload: (changed: string) => void,
  ) {
    const queue = eventsOf(interp);
    this.changedPath();
    this.timer = queue.setTimer(() => this.look(), intervalMs, false);
    queue.unawaited.add(this.timer);
  }

  stop(): void {
    eventsOf(this.interp).cancel(this.timer);
  }

  private look(): void {
    const changed = this.changedPath();
    if (changed === undefined) return;
    forgetModules(this.interp, (path) => this.versions.has(path));
    try {
      this.reload(changed);
    } finally {
      this.noteNewPaths();
    }
  }

  /** While the module is broken, a file that it lacks may yet be made, so its folders count too. */
  private get paths(): string[] {
    const { files, sources } = this.interp;
    const own = [...sources.filesRead].filter((path) => !isInNodeModules(path) && !files.isMounted(path));
    return this.module.application ? own : [...own, ...own.map((path) => dirname(path))];
  }

  private changedPath(): string | undefined {
    const before = this.versions;
    this.versions = new Map(this.paths.map((path) => [path, this.versionOf(path)]));
    return [...this.versions].find(([path, version]) => (before.get(path) ?? version) !== version)?.[0];
  }

  /** An edit during the load still counts, but not what the module itself did to a folder. */
  private noteNewPaths(): void {
    for (const path of this.paths) {
      const isKnownFile = this.versions.has(path) && this.interp.sources.filesRead.has(path);
      if (!isKnownFile) this.versions.set(path, this.versionOf(path));
    }
  }

  private versionOf(path: string): string {
    try {
      const status = this.interp.files.stat(path);
      return `${status?.mtimeMs} ${status?.size}`;
    } catch (error) {
      if (error instanceof FileError) return 'unreadable';
      throw error;
    }
  }
}
