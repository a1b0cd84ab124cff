// The package.json files that one interpreter has come across.
import { basename, dirname, join } from 'node:path';
import type { PathConditions, PathConditionsMap } from 'resolve-pkg-maps';
import { perInterp } from '../../interp/interp';
import type { Files } from '../../vfs/files';

/** Nothing checks what a package.json holds, so any field may be of another type. */
export interface Manifest {
  readonly folder: string;
  readonly name?: unknown;
  readonly type?: unknown;
  readonly main?: unknown;
  readonly module?: unknown;
  readonly browser?: unknown;
  readonly exports?: PathConditions | null;
  readonly imports?: PathConditionsMap | null;
}

export class Manifests {
  private readonly byFolder = new Map<string, Manifest | undefined>();

  constructor(private readonly files: Files) {}

  /** A folder and those above it. An archive is complete in itself, so they end at its root. */
  *upwardsFrom(start: string): Generator<string> {
    const top = this.files.mountOf(start)?.point;
    for (let folder = start; ; folder = dirname(folder)) {
      yield folder;
      if (folder === top || folder === dirname(folder)) return;
    }
  }

  in(folder: string): Manifest | undefined {
    if (!this.byFolder.has(folder)) this.byFolder.set(folder, this.read(folder));
    return this.byFolder.get(folder);
  }

  /** That of the package which a folder belongs to. */
  around(start: string): Manifest | undefined {
    for (const folder of this.upwardsFrom(start)) {
      if (basename(folder) === 'node_modules') break;
      const manifest = this.in(folder);
      if (manifest) return manifest;
    }
    return undefined;
  }

  forget(): void {
    this.byFolder.clear();
  }

  private read(folder: string): Manifest | undefined {
    const path = join(folder, 'package.json');
    let text: string;
    try {
      if (!this.files.isFile(path)) return undefined;
      text = new TextDecoder().decode(this.files.read(path));
    } catch {
      // A safe interpreter passes over what it may not read.
      return undefined;
    }
    try {
      return { ...JSON.parse(text), folder };
    } catch (error) {
      throw Object.assign(new Error(`cannot read ${path}: ${(error as Error).message}`), {
        code: 'ERR_INVALID_PACKAGE_CONFIG',
      });
    }
  }
}

export const manifestsOf = perInterp(({ files }) => new Manifests(files));
