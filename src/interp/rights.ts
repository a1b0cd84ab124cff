// What one interpreter may do. It has a right only if each of its ancestors has it too.
import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { withoutLinks } from '../vfs/disk';
import { isWithin, type Access, type Files } from '../vfs/files';
import type { InterpOptions } from './options';

/** Each rule gives its reason for refusing, if it has one. */
const rules = {
  network: ({ noNetwork }, what) => noNetwork && `${what} disallowed by Interp.noNetwork option`,
  /** `what` is the command line. */
  exec: ({ isSafe, safeExecPattern }, what) =>
    isSafe && !(safeExecPattern && new RegExp(safeExecPattern).test(what)) && 'no exec in safe mode',
  load: ({ isSafe, noLoad }) => (noLoad ? 'load disallowed by Interp.noLoad option' : isSafe && 'no load in safe mode'),
  subInterps: ({ noSubInterps }) => noSubInterps && 'subinterps disallowed',
  /** A thread would run on after its parent had reached a limit. */
  threads: ({ isSafe, maxOpCnt, maxTime, maxMemory }) =>
    (isSafe && 'threading disallowed in safe mode') ||
    (maxOpCnt + maxTime + maxMemory > 0 && 'threading disallowed under maxOpCnt, maxTime or maxMemory'),
  /** Whatever else belongs to the whole process or machine: the environment, signals, a debugger's port. */
  process: ({ isSafe }, what) => isSafe && `no ${what} in safe mode`,
  /** Removing, renaming and linking files, and changing their permissions. */
  rearrange: ({ safeMode }, what) => safeMode === 'lockdown' && `no ${what} in lockdown mode`,
} satisfies Record<string, (options: InterpOptions, what: string) => string | false>;

export type Right = keyof typeof rules;

interface RightsHolder {
  readonly options: InterpOptions;
  readonly files: Files;
  readonly catalog: { readonly declarations: object };
  readonly generation: number;
  readonly parent: { readonly rights: Rights; readonly files: Files } | undefined;
}

export class Rights {
  /** Real paths, fixed when they are granted, so that a link made later cannot move them. */
  private readonly granted: Record<Access, string[]> = { read: [], write: [] };

  constructor(private readonly interp: RightsHolder) {
    const { options, files, parent } = interp;
    parent?.rights.vetChild(options);
    if (options.isSafe) {
      if (options.lockDown !== undefined) this.grant(['read', 'write'], files.realPath(options.lockDown));
      options.safeReadDirs?.forEach((path) => this.grant(['read'], path));
      options.safeWriteDirs?.forEach((path) => this.grant(['write'], path));
      this.grantByMode(files.cwd, true);
    }
    if (this.isConfined || parent?.files.guard) {
      files.guard = (path, access, written = path) => this.vetPath(path, access, written);
    }
  }

  /** Without the builtins for files, `source` and `import` may not reach them either. */
  private get isConfined(): boolean {
    return this.interp.options.isSafe || !('File' in this.interp.catalog.declarations);
  }

  /** Throws unless the interpreter has the right. `what` names the command, for the message. */
  demand(right: Right, what: string): void {
    const refusal = this.refusal(right, what);
    if (refusal) throw new Error(refusal);
  }

  /** Throws unless the interpreter may have a child with these options. */
  vetChild({ maxInterpDepth }: InterpOptions): void {
    this.demand('subInterps', 'Interp');
    if (this.interp.generation >= maxInterpDepth) {
      throw new RangeError(`exceeded max subinterp depth of ${maxInterpDepth} (see maxInterpDepth)`);
    }
  }

  has(right: Right): boolean {
    return !this.refusal(right, '');
  }

  /**
   * Lets a confined interpreter read the script that its creator tells it to run, and that script's folder as
   * `safeMode` says.
   */
  admitScript(path: string): void {
    if (this.isConfined) this.grantByMode(dirname(this.grant(['read'], path)), false);
  }

  private refusal(right: Right, what: string): string | false | undefined {
    return rules[right](this.interp.options, what) || this.interp.parent?.rights.refusal(right, what);
  }

  private grant(accesses: readonly Access[], path: string): string {
    if (path === '') throw new Error('a safe folder cannot have an empty name');
    const real = withoutLinks(this.interp.files.resolve(path));
    for (const access of accesses) this.granted[access].push(real);
    return real;
  }

  /** A mode supplies only the lists that were not given. */
  private grantByMode(folder: string, isCurrent: boolean): void {
    const { safeMode, safeReadDirs, safeWriteDirs, lockDown } = this.interp.options;
    if (safeMode === 'none' || safeReadDirs) return;
    this.grant(['read'], folder);
    if (!safeWriteDirs && lockDown === undefined && safeMode !== 'read' && (safeMode !== 'write' || isCurrent)) {
      this.grant(['write'], folder);
    }
  }

  private vetPath(path: string, access: Access, written: string): void {
    const { options, parent } = this.interp;
    parent?.rights.vetPath(path, access, written);
    if (!this.isConfined) return;
    const isGranted = this.granted[access].some((folder) => isWithin(path, folder));
    const mustExist = access === 'write' && options.safeMode === 'lockdown';
    if (isGranted && (!mustExist || statSync(path, { throwIfNoEntry: false })?.isFile())) return;
    const why = options.isSafe ? 'by safe interp' : 'without the builtins for files';
    throw new Error(`${access} access denied ${why}: ${written}`);
  }
}
