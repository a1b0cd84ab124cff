// Which of the web server's files are templates, and how each kind is filled in.
import { extname } from 'node:path';
import type { ScriptFunction } from '../../interp/declarations';
import { perInterp, type Interp } from '../../interp/interp';
import { decodeSource } from '../../syntax/encoding-detection';
import { SourceFile } from '../../syntax/source-file';
import { SYS_FOLDER, isWithin } from '../../vfs/files';
import { sourceFile } from '../system/source';
import { Includes } from './includes';

interface Server {
  readonly interp: Interp;
  readonly options: { readonly preprocess: boolean; readonly ssiExts?: object; readonly udata?: object };
  readonly handlers: ReadonlyMap<string, ScriptFunction | string>;
  log(message: string): void;
  noteServed(path: string): void;
}

interface PageRequest {
  readonly url: string;
  /** Real paths. */
  readonly path: string;
  readonly root: string;
  readonly query: ReadonlyMap<string, string>;
  /** The real path of the file that the server has at another URL. */
  locate(url: string): string | undefined;
}

export interface Template {
  readonly type: string;
  fill(server: Server, request: PageRequest): string;
}

const extensionOf = (url: string): string => extname(url).slice(1).toLowerCase();

const ownValue = (object: object | undefined, key: string): unknown =>
  object && Object.hasOwn(object, key) ? Reflect.get(object, key) : undefined;

const pagesOf = perInterp((interp) =>
  sourceFile(interp, `${SYS_FOLDER}/Jsish/pages.jsi`, { import: true }) as Record<string, ScriptFunction>);

function hasDirectives({ options: { preprocess, ssiExts } }: Server, extension: string): boolean {
  return Boolean(ownValue(ssiExts, extension) ?? (preprocess && extension === 'shtml'));
}

const withIncludes: Template = {
  type: 'text/html',
  fill(server, { url, path, query, locate }) {
    const read = (place: string): SourceFile => {
      server.noteServed(place);
      return new SourceFile(place, decodeSource(place, server.interp.files.read(place)), 'standard');
    };
    return new Includes({
      read(other) {
        const place = locate(other);
        return place === undefined ? undefined : read(place);
      },
      hasDirectives: (other) => hasDirectives(server, extensionOf(other)),
      fromQuery: (name) => query.get(name),
      fromServer: (name) => ownValue(server.options.udata, name),
      warn: (message) => server.log(`${path}: ${message}`),
    }).expand(url, read(path));
  },
};

const withCode: Template = {
  type: 'text/html',
  fill(server, { path, root }) {
    const { interp } = server;
    const noteRead = (_: unknown, [place]: unknown[]): void => server.noteServed(place as string);
    const onRead = interp.engine.runtime.bridgedFunction('onRead', noteRead, false);
    return interp.call(pagesOf(interp).servePage, [path, root, onRead]) as string;
  },
};

const withNames: Template = {
  type: 'text/css',
  fill: ({ interp }, { path }) => interp.call(pagesOf(interp).serveStyles, [path]) as string,
};

const BY_EXTENSION = new Map([['htmli', withCode], ['cssi', withNames]]);
const BY_HANDLER = new Map<unknown, Template>([['Htmlpp', withCode], ['Csspp', withNames]]);

/** Undefined for a plain file, and for one that has a handler of the script's own. */
export function templateFor(server: Server, extension: string): Template | undefined {
  const { interp, handlers, options } = server;
  const handler = handlers.get(extension);
  if (handler === undefined) {
    if (hasDirectives(server, extension)) return withIncludes;
    return options.preprocess ? BY_EXTENSION.get(extension) : undefined;
  }
  const declaredIn = BY_HANDLER.has(handler) && interp.engine.codeOf(interp.global[handler as string])?.file.name;
  return declaredIn && !isWithin(declaredIn, SYS_FOLDER) ? undefined : BY_HANDLER.get(handler);
}
