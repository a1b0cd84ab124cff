// File.glob: finds files by name.
import type picomatch from 'picomatch';
import { types } from 'node:util';
import type { Command, ScriptFunction } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import { defaultsOf, withOptions, type Options, type OptionTable } from '../../interp/option-tables';
import { isDirectory, type FileStatus } from '../../vfs/archive';
import type { ListedFile } from '../../vfs/files';
import { briefStatus, typeLetterOf } from './status';

const globOptions = {
  dir: { type: 'string', help: 'The directory to search. Results are relative to it.' },
  dirFilter: {
    type: 'function',
    help: 'Gets the path of each directory, and gives false to leave it out of a recursive search.',
  },
  filter: { type: 'function', help: 'Gets the name of each match, and gives false to discard it.' },
  hidden: { type: 'boolean', default: false, help: 'Also match and search names that start with a dot.' },
  limit: { type: 'integer', default: -1, min: -1, help: 'Stop after this many results.' },
  maxDepth: {
    type: 'integer',
    default: 0,
    min: 0,
    help: 'How many levels a recursive search descends; 0 is any number.',
  },
  maxDiscard: { type: 'integer', default: 0, min: 0, help: 'Stop after the filter has discarded this many.' },
  noTypes: { type: 'string', help: 'Leave out these types.' },
  pattern: { type: 'any', help: 'The pattern, if the first argument is not one.' },
  prefix: { type: 'string', default: '', help: 'Put this before each result.' },
  recurse: { type: 'boolean', default: false, help: 'Search subdirectories too.' },
  retCount: { type: 'boolean', default: false, help: 'Give the number of results.' },
  retInfo: {
    type: 'boolean',
    default: false,
    help: 'Give an object with the name, size, mtime, perms, uid and gid of each.',
  },
  tails: { type: 'boolean', default: false, help: 'Give names without their directories.' },
  types: { type: 'string', help: 'Keep only these types: any of f, d, l, p, s, b and c, as for find.' },
} as const satisfies OptionTable;

type GlobOptions = Options<typeof globOptions>;

/** One part of a pattern: a plain name, a test of names, or any number of directories. */
type Step = string | ((name: string) => boolean) | typeof ANY_DEPTH;

const ANY_DEPTH = Symbol('**');
const WILDCARD = /[*?[{\\]/;

const joined = (folder: string, name: string): string =>
  folder === '' || folder.endsWith('/') ? folder + name : `${folder}/${name}`;

function matcherOf(part: string, hidden: boolean): (name: string) => boolean {
  // The commonest patterns are not worth loading picomatch for.
  const ending = /^\*([\w.-]*)$/.exec(part)?.[1];
  if (ending !== undefined) return (name) => (hidden || !name.startsWith('.')) && name.endsWith(ending);
  // To picomatch these are regular expression syntax, but in a shell's pattern they stand for themselves.
  const pattern = part.replace(/\\.|[()|+"]/g, (text) => (text.length > 1 ? text : `\\${text}`));
  const matches = (require('picomatch') as typeof picomatch)(pattern, {
    dot: true,
    nonegate: true,
    posix: true,
    fastpaths: false,
    flags: 's',
  });
  return (name) => (hidden || part.startsWith('.') || !name.startsWith('.')) && matches(name);
}

function stepsOf(pattern: string | RegExp, { hidden, recurse }: GlobOptions): Step[] {
  const steps: Step[] = [];
  if (typeof pattern === 'string') {
    const parts = pattern.replace(/(^|\/)(\*\*)$/, '$1**/*').replace(/(^|\/)$/, '$1*').split('/').filter(Boolean);
    for (const part of parts) {
      steps.push(part === '**' ? ANY_DEPTH : WILDCARD.test(part) ? matcherOf(part, hidden) : part);
    }
  } else {
    const copy = new RegExp(pattern);
    steps.push((name) => (hidden || !name.startsWith('.')) && name.search(copy) >= 0);
  }
  if (recurse && !steps.includes(ANY_DEPTH)) steps.splice(-1, 0, ANY_DEPTH);
  return steps;
}

class Search {
  readonly results: unknown[] = [];
  private discarded = 0;
  /** The real paths of the directories being descended, so that a link to one of them is not followed. */
  private readonly ancestors: string[] = [];

  constructor(
    private readonly interp: Interp,
    private readonly options: GlobOptions,
    private readonly steps: readonly Step[],
    private readonly wantsDirectories: boolean,
  ) {}

  /** `folder` is relative to the `dir` option, unless the pattern is absolute. */
  walk(folder: string, at: number): void {
    const step = this.steps[at];
    if (step === ANY_DEPTH) return this.descend(folder, at);
    const candidates = typeof step === 'string' ? [{ name: step }] : this.filesIn(folder);
    for (const file of candidates) this.follow(folder, file, at);
  }

  private get isFinished(): boolean {
    const { limit, maxDiscard } = this.options;
    return (limit > 0 && this.results.length >= limit) || (maxDiscard > 0 && this.discarded >= maxDiscard);
  }

  private pathOf(relative: string): string {
    const { dir = '' } = this.options;
    return relative === '' ? dir || '.' : relative.startsWith('/') ? relative : joined(dir, relative);
  }

  /** Only a failure to list the directory that the search starts in is an error. */
  private filesIn(folder: string): ListedFile[] {
    const list = (): ListedFile[] => this.interp.files.listWithTypes(this.pathOf(folder));
    return folder === '' ? list() : (quietly(list) ?? []);
  }

  /** Only `retInfo` needs more than the type. */
  private statusOf(relative: string, { type }: ListedFile, followLink = true): FileStatus | undefined {
    if (type !== undefined && !this.options.retInfo) return { mode: type, size: 0, mtimeMs: 0 };
    return quietly(() => this.interp.files.stat(this.pathOf(relative), followLink));
  }

  private follow(folder: string, file: ListedFile, at: number): void {
    const { name } = file;
    const step = this.steps[at];
    if (this.isFinished || (typeof step === 'function' ? !step(name) : step !== name)) return;
    if (at === this.steps.length - 1) this.offer(joined(folder, name), file);
    else this.walk(joined(folder, name), at + 1);
  }

  private descend(folder: string, at: number): void {
    const { dirFilter, hidden, maxDepth } = this.options;
    const listed = this.filesIn(folder);
    const real = listed.length > 0 ? this.interp.files.realPath(this.pathOf(folder)) : undefined;
    if (real === undefined || this.ancestors.includes(real)) return;
    const goesDeeper = this.ancestors.push(real) <= (maxDepth || Infinity);
    for (const file of listed) {
      if (this.isFinished) break;
      const child = joined(folder, file.name);
      if (goesDeeper && (hidden || !file.name.startsWith('.')) && isDirectory(this.statusOf(child, file))) {
        if (dirFilter && !this.interp.call(dirFilter, [this.pathOf(child)])) continue;
        this.descend(child, at);
      }
      this.follow(folder, file, at + 1);
    }
    this.ancestors.pop();
  }

  private offer(relative: string, file: ListedFile): void {
    const { name } = file;
    const { filter, noTypes, retInfo, recurse, types: wanted } = this.options;
    const own = this.statusOf(relative, file, false);
    if (!own) return;
    const status = typeLetterOf(own.mode) === 'l' ? (this.statusOf(relative, file) ?? own) : own;
    const isAmong = (letters: string): boolean =>
      letters.includes(typeLetterOf(own.mode)) || (letters.includes('d') && isDirectory(status));
    if (
      (wanted && !isAmong(wanted)) ||
      (noTypes && isAmong(noTypes)) ||
      (!this.wantsDirectories && isDirectory(status))
    ) {
      return;
    }
    if (filter && !this.interp.call(filter, [name])) return void this.discarded++;
    const shown = this.shownName(relative, name);
    this.results.push(
      retInfo ? { ...briefStatus(status), name: shown, ...(recurse && { path: this.pathOf(relative) }) } : shown,
    );
  }

  /** The prefix takes the place of `dir`, so it is joined as a directory. */
  private shownName(relative: string, name: string): string {
    const { dir, prefix, tails } = this.options;
    return tails ? prefix + name : dir && !dir.endsWith('/') ? joined(prefix, relative) : prefix + relative;
  }
}

function quietly<T>(run: () => T): T | undefined {
  try {
    return run();
  } catch {
    return undefined;
  }
}

function glob(interp: Interp, first: unknown, options: GlobOptions): unknown {
  const pattern = first ?? options.pattern ?? '*';
  if (typeof pattern !== 'string' && !types.isRegExp(pattern)) {
    throw new TypeError('the pattern must be a string or a regexp');
  }
  if (options.retCount && options.retInfo) {
    throw new TypeError('the options "retCount" and "retInfo" cannot be used together');
  }
  const unknownType = /[^fdlpsbc]/.exec((options.types ?? '') + (options.noTypes ?? ''));
  if (unknownType) throw new TypeError(`unknown file type "${unknownType[0]}": the types are f, d, l, p, s, b and c`);
  const expanded = typeof pattern === 'string' ? pattern.replace(/^~(?=\/)/, () => interp.files.resolve('~')) : pattern;
  const listsAll = typeof expanded === 'string' && /(^|\/)\**$/.test(expanded);
  const search = new Search(
    interp,
    options,
    stepsOf(expanded, options),
    listsAll || Boolean(options.types ?? options.noTypes),
  );
  search.walk(typeof expanded === 'string' && expanded.startsWith('/') ? '/' : '', 0);
  return options.retCount ? search.results.length : search.results;
}

export const globCommand: Command = {
  signature: "(pattern:regexp|string|object|null='*', options:function|object|string|null=void):array|number",
  help: 'List the files that match a pattern; * lists directories too. A string as the options is dir, and a function is filter.',
  options: globOptions,
  run({ interp }, first: unknown, second: GlobOptions | ScriptFunction | string | null) {
    const defaults = defaultsOf(globOptions);
    const options =
      typeof second === 'string'
        ? { ...defaults, dir: second }
        : typeof second === 'function'
          ? { ...defaults, filter: second }
          : second;
    const settings = (options as GlobOptions | null) ?? defaults;
    return interp.typeOf(first) === 'object'
      ? glob(interp, undefined, withOptions(globOptions, settings, first as object))
      : glob(interp, first, settings);
  },
};
