// Finds the file that `import` or `require` means, by Node's rules, preferring a package's worker or browser build.
import { isBuiltin } from 'node:module';
import { dirname, extname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { resolveExports, resolveImports } from 'resolve-pkg-maps';
import { perInterp } from '../../interp/interp';
import { isInNodeModules } from '../../syntax/dialect';
import type { Files } from '../../vfs/files';
import { manifestsOf, type Manifest, type Manifests } from './manifests';
import { EMPTY_MODULE, suppliedName } from './supplied-names';

export type Asker = 'import' | 'require';

const ENDINGS = ['.js', '.json', '.mjs', '.cjs', '.ts', '.mts', '.cts'];

/** Their browser builds give no colour on a terminal, and their others need only `process`. */
const TERMINAL_PACKAGES: unknown[] = ['picocolors'];

const isPath = (specifier: string): boolean => /^(?:\.\.?(?:\/|$)|\/)/.test(specifier);

/** In order of preference. The later ones are for a package that has nothing else. */
function conditionSets(by: Asker): string[][] {
  const sets = [
    ['worker', 'browser', by],
    [by],
    ['node', by],
    ['worker', 'browser', 'import', 'require'],
    ['node', 'import', 'require'],
  ];
  return sets.map((conditions) => ['jsish', 'module-sync', ...conditions]);
}

/** One question, and what stood in the way of its answer. */
class Search {
  private denial: string | undefined;

  constructor(
    private readonly files: Files,
    private readonly manifests: Manifests,
    private readonly by: Asker,
    private readonly asked: string,
  ) {}

  from(folder: string, specifier: string): string {
    if (specifier.startsWith('file:')) return this.path(fileURLToPath(specifier));
    if (isPath(specifier)) return this.path(specifier.startsWith('/') ? specifier : `${folder}/${specifier}`);
    const scope = this.manifests.around(folder);
    const replacement = scope && this.browserMap(scope)?.[specifier];
    if (replacement === false) return EMPTY_MODULE;
    if (typeof replacement !== 'string') return this.named(folder, specifier, scope);
    return isPath(replacement) ? this.path(join(scope!.folder, replacement)) : this.named(folder, replacement, scope);
  }

  private named(folder: string, specifier: string, scope: Manifest | undefined): string {
    const supplied = suppliedName(specifier);
    if (supplied) return supplied;
    if (/^[a-z][\w+.-]*:/i.test(specifier)) {
      throw this.failure('a module is named by a path or by a package in node_modules');
    }
    if (specifier.startsWith('#')) {
      if (!scope?.imports) {
        throw this.failure('there is no package.json with "imports"', 'ERR_PACKAGE_IMPORT_NOT_DEFINED');
      }
      const target = this.mapped(scope, (conditions) => resolveImports(scope.imports!, specifier, conditions));
      return isPath(target)
        ? this.path(join(scope.folder, target))
        : this.named(scope.folder, target, { folder: scope.folder });
    }
    const [, name, subpath = ''] = /^((?:@[^/]*\/)?[^/]*)(?:\/(.*))?$/s.exec(specifier)!;
    if (name === '') throw this.failure('the name is empty');
    if (scope?.name === name && scope.exports) return this.exported(scope, subpath);
    for (const place of this.manifests.upwardsFrom(folder)) {
      const found = this.inPackage(join(place, 'node_modules', name), subpath, isBuiltin(specifier));
      if (found) return found;
    }
    if (isBuiltin(specifier)) return `node:${specifier}`;
    const isBeside = !this.denial && this.file(join(folder, specifier));
    const advice = isBeside ? `For the file of that name, write "./${specifier}"` : `Try: npm install ${name}`;
    throw this.failure(this.denial ?? `there is no package ${name} in a node_modules in or above ${folder}. ${advice}`);
  }

  /** Undefined if the package is not there, or is only a placeholder for one of Node's own modules. */
  private inPackage(root: string, subpath: string, isNodes: boolean): string | undefined {
    if (!this.permitted(() => this.files.isDirectory(root))) {
      return subpath === '' ? this.settled(this.file(root)) : undefined;
    }
    const manifest = this.manifests.in(root);
    if (manifest?.exports) return this.exported(manifest, subpath);
    const found = this.settled(subpath === '' ? this.folder(root) : this.fileOrFolder(join(root, subpath)));
    if (found || isNodes) return found;
    throw this.failure(
      subpath === '' ? `the package in ${root} has no main file` : `there is no ${subpath} in ${root}`,
    );
  }

  private exported(manifest: Manifest, subpath: string): string {
    return this.path(
      join(
        manifest.folder,
        this.mapped(manifest, (conditions) => resolveExports(manifest.exports!, subpath, conditions)),
      ),
    );
  }

  private mapped({ folder }: Manifest, look: (conditions: string[]) => string[]): string {
    let first: NodeJS.ErrnoException | undefined;
    for (const conditions of conditionSets(this.by)) {
      try {
        return look(conditions)[0];
      } catch (error) {
        first ??= error as Error;
      }
    }
    throw this.failure(
      `${first!.message.replace(/^\[\w+\]: /, '')} (see ${join(folder, 'package.json')})`,
      first!.code,
    );
  }

  private path(path: string): string {
    const found = this.settled(this.fileOrFolder(path));
    if (found) return found;
    throw this.failure(this.denial ?? `there is no file ${this.files.resolve(path)}`);
  }

  private fileOrFolder(path: string): string | undefined {
    return (/\/\.{0,2}$/.test(path) ? undefined : this.file(path)) ?? this.folder(this.files.resolve(path));
  }

  /** TypeScript code imports `./a.ts` as `./a.js`. */
  private file(path: string): string | undefined {
    const candidates = [path, ...ENDINGS.map((ending) => path + ending), path.replace(/\.([cm]?)js$/, '.$1ts')];
    return candidates.find((each) => this.permitted(() => this.files.isFile(each)));
  }

  private folder(folder: string): string | undefined {
    const manifest = this.manifests.in(folder);
    for (const entry of [manifest && this.browserField(manifest), manifest?.main, 'index', manifest?.module]) {
      const found =
        typeof entry === 'string' && (this.file(join(folder, entry)) ?? this.file(join(folder, entry, 'index')));
      if (found) return found;
    }
    return undefined;
  }

  /** The real path of a file, or of what its package puts in its place in a browser. */
  private settled(path: string | undefined): string | undefined {
    if (path === undefined) return undefined;
    const real = this.files.realPath(path);
    const scope = isInNodeModules(real) ? this.manifests.around(dirname(real)) : undefined;
    const map = scope && this.browserMap(scope);
    if (!map) return real;
    const inner = relative(scope.folder, real);
    const spellings = [`./${inner}`, inner, `./${inner.slice(0, inner.length - extname(inner).length)}`];
    const replacement = map[spellings.find((each) => each in map) ?? ''];
    if (replacement === false) return EMPTY_MODULE;
    const other = typeof replacement === 'string' ? this.file(join(scope.folder, replacement)) : undefined;
    return other ? this.files.realPath(other) : real;
  }

  private browserField({ browser, folder, name }: Manifest): unknown {
    return isInNodeModules(folder) && !TERMINAL_PACKAGES.includes(name) ? browser : undefined;
  }

  private browserMap(manifest: Manifest): Record<string, unknown> | undefined {
    const field = this.browserField(manifest);
    return typeof field === 'object' && field !== null ? (field as Record<string, unknown>) : undefined;
  }

  /** A safe interpreter passes over what it may not read, and says so if it then finds nothing. */
  private permitted(look: () => boolean): boolean {
    try {
      return look();
    } catch (error) {
      this.denial ??= (error as Error).message;
      return false;
    }
  }

  private failure(reason: string, code = this.by === 'import' ? 'ERR_MODULE_NOT_FOUND' : 'MODULE_NOT_FOUND'): Error {
    return Object.assign(new Error(`cannot ${this.by} "${this.asked}": ${reason}`), { code });
  }
}

export class Resolver {
  private readonly answers = new Map<string, string>();

  constructor(
    private readonly files: Files,
    private readonly manifests: Manifests,
  ) {}

  /** A real path, or a name such as `node:path`. `folder` is that of the file which asks. */
  resolve(specifier: string, folder: string, by: Asker): string {
    const key = `${by}\0${folder}\0${specifier}`;
    if (this.answers.has(key)) return this.answers.get(key)!;
    try {
      return this.answers
        .set(key, new Search(this.files, this.manifests, by, specifier).from(folder, specifier))
        .get(key)!;
    } catch (error) {
      // The package may be installed before the next try.
      this.manifests.forget();
      throw error;
    }
  }

  forget(): void {
    this.answers.clear();
    this.manifests.forget();
  }
}

export const resolverOf = perInterp((interp) => new Resolver(interp.files, manifestsOf(interp)));
