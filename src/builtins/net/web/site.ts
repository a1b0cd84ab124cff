// What a GET is answered with: a callback's reply, a file under the root, or a listing.
import { dirname, extname, join } from 'node:path';
import type { ScriptFunction } from '../../../interp/declarations';
import { SourceFile } from '../../../syntax/source-file';
import { decodeSource } from '../../../syntax/encoding-detection';
import { isDirectory, isFile, type FileStatus } from '../../../vfs/archive';
import { FileError } from '../../../vfs/errors';
import { isWithin } from '../../../vfs/files';
import { templateFor } from '../../templates/serving';
import { errorAt } from '../blame';
import { forBrowser } from './browser-script';
import { describedReply } from './described-reply';
import type { Reply } from './protocol';
import { fileReply, meetsPreconditions, redirectReply, statusReply, textReply } from './replies';
import type { ServerContext } from './server-context';
import type { Visit } from './visit';

const INDEX_FILES = ['index.html', 'index.htm'];
const INDEX_TEMPLATES = ['index.htmli', 'index.shtml'];
const SERVE_INSTEAD = '!!!';
const REDIRECT = '>>>';
const NO_CACHE = ['Cache-Control', 'no-cache'];

interface Found {
  /** A real path. */
  readonly path: string;
  readonly root: string;
  readonly status: FileStatus;
}

function ownString(object: object | undefined, key: string): string | undefined {
  const value: unknown = object && Object.hasOwn(object, key) ? Reflect.get(object, key) : undefined;
  return typeof value === 'string' ? value : undefined;
}

const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** The answer to one request. Its `url` arguments are decoded paths without the urlPrefix. */
export class Site {
  constructor(
    private readonly web: ServerContext,
    private readonly visit: Visit,
  ) {}

  get(url: string): Reply {
    const { options } = this.web;
    if (url === '/' && options.urlRedirect) return redirectReply(options.urlRedirect);
    const isWanted = !options.getRegexp || url.search(new RegExp(options.getRegexp)) >= 0;
    return (isWanted ? this.ask('onGet', url) : undefined) ?? this.serve(url) ?? this.missing(url);
  }

  /** What a callback's result means. Undefined if it gave no answer. */
  replyFor(answer: unknown, url: string, callback: ScriptFunction | undefined): Reply | undefined {
    if (answer === false) return statusReply(403);
    if (typeof answer === 'object' && answer !== null) return this.described(answer, url, callback);
    if (typeof answer !== 'string' || answer === '') return undefined;
    if (answer.startsWith(REDIRECT)) return redirectReply(answer.slice(REDIRECT.length));
    if (answer.startsWith(SERVE_INSTEAD)) return this.serve(answer.slice(SERVE_INSTEAD.length)) ?? statusReply(404);
    return textReply(answer, this.typeOf(url) ?? 'text/html');
  }

  private described(answer: object, url: string, callback: ScriptFunction | undefined): Reply {
    const refuse = (problem: string): never => {
      throw errorAt(this.web.interp, callback, problem);
    };
    return describedReply(answer, () => this.typeOf(url) ?? 'text/html', refuse);
  }

  private ask(name: 'onGet' | 'onUnknown', url: string): Reply | undefined {
    const { web, visit } = this;
    const callback = visit.options[name] ?? web.options[name];
    return this.replyFor(web.call(callback, visit.id, url, visit.options.query), url, callback);
  }

  private missing(url: string): Reply {
    const { urlFallback, urlUnknown, noWarn } = this.web.options;
    const reply =
      (urlFallback && this.serve(urlFallback)) ||
      (urlUnknown && urlUnknown !== this.visit.path && redirectReply(urlUnknown)) ||
      this.ask('onUnknown', url);
    if (reply) return reply;
    if (!noWarn && !url.endsWith('/favicon.ico')) this.web.log(`not found: ${encodeURI(url)}`);
    return statusReply(404);
  }

  /** Only what is inside the root, once links are followed, and has no name that starts with a dot. */
  private find(url: string): Found | undefined {
    const { options, interp: { files } } = this.web;
    const names = url.split('/').filter(Boolean);
    if (names.some((name) => name.startsWith('.'))) return undefined;
    const alias = ownString(options.pathAliases, names[0]);
    if (options.noFiles && alias === undefined) return undefined;
    try {
      const given = files.resolve(alias ?? this.visit.options.rootdir ?? options.rootdir!);
      const path = files.realPath(join(given, ...names.slice(alias ? 1 : 0)));
      const root = isWithin(path, given) ? given : files.realPath(given);
      const status = isWithin(path, root) && !path.slice(root.length - 1).includes('/.') ? files.stat(path) : undefined;
      return status && { path, root, status };
    } catch (error) {
      if (error instanceof FileError) return undefined;
      throw error;
    }
  }

  /** The file or folder at that path, if there is one. */
  serve(url: string): Reply | undefined {
    const found = this.find(url);
    if (isFile(found?.status)) return this.serveFile(url, found!);
    if (!isDirectory(found?.status)) return undefined;
    const indexes = this.web.options.preprocess ? [...INDEX_FILES, ...INDEX_TEMPLATES] : INDEX_FILES;
    const index = indexes.map((name) => `${url}/${name}`).find((each) => isFile(this.find(each)?.status));
    if (!index && this.web.options.dirIndex === 'disabled') return undefined;
    const { path, search } = this.visit;
    // Relative links need the slash.
    const lastName = path!.split('/').pop();
    if (lastName && url === this.web.withoutPrefix(path!)) {
      return redirectReply(`./${encodeURIComponent(lastName)}/${search}`);
    }
    return index ? this.serve(index) : this.listing(url, found!.path);
  }

  private serveFile(url: string, { path, root, status }: Found): Reply {
    const { web } = this;
    const { interp, options } = web;
    const extension = extname(url).slice(1).toLowerCase();
    const handler = web.handlers.get(extension);
    if (options.maxDownload > 0 && status.size > options.maxDownload) {
      return statusReply(403, 'The file is larger than maxDownload');
    }
    web.noteServed(path);
    const template = templateFor(web, extension);
    const isTranslated = template || handler || (extension === 'jsi' && options.extHandlers);
    if (isTranslated && !meetsPreconditions(this.visit.head.headers, status)) return statusReply(412);
    if (template) {
      const locate = (other: string): string | undefined => this.find(other)?.path;
      const text = template.fill(web, { url, path, root, locate, query: this.visit.fields });
      return textReply(text, this.typeOf(url) ?? template.type, 200, NO_CACHE);
    }
    if (handler) return textReply(this.handled(handler, path), this.typeOf(url) ?? 'text/html', 200, NO_CACHE);
    if (isTranslated) {
      return textReply(
        forBrowser(new SourceFile(path, decodeSource(path, interp.files.read(path)), 'jsi')),
        'text/javascript',
        200,
        NO_CACHE,
      );
    }
    return fileReply(
      interp.files,
      path,
      status,
      this.typeOf(url) ?? 'application/octet-stream',
      this.visit.head.headers,
    );
  }

  private handled(handler: ScriptFunction | string, path: string): string {
    const { interp } = this.web;
    const named = (name: string): unknown => interp.global[name] ?? (interp.autoload?.(name), interp.global[name]);
    const fn = typeof handler === 'string' ? named(handler) : handler;
    if (typeof fn !== 'function') throw new TypeError(`the handler "${handler}" is not a function`);
    const text = interp.call(fn, [path]);
    if (typeof text !== 'string') throw errorAt(interp, fn, `the handler of ${path} must return a string`);
    return text;
  }

  private typeOf(url: string): string | undefined {
    const { web } = this;
    const extension = extname(url).slice(1).toLowerCase();
    if (!extension) return undefined;
    const type = ownString(web.options.mimeTypes, extension)
      || (require('mime-types') as typeof import('mime-types')).lookup(extension === 'jsi' ? 'js' : extension)
      || web.call(web.options.mimeLookupFunc, this.visit.id, extension, url);
    return typeof type === 'string' ? type : ownString(web.options.mimeTypes, extension);
  }

  private listing(url: string, folder: string): Reply {
    const { options: { dirIndex }, interp } = this.web;
    const entries = interp.files.list(folder).flatMap((name) => {
      const status = this.find(`${url}/${name}`)?.status;
      return status
        ? [
            {
              name,
              type: isDirectory(status) ? 'directory' : 'file',
              size: status.size,
              mtime: Math.round(status.mtimeMs),
            },
          ]
        : [];
    });
    const wantsJson =
      dirIndex === 'json' || (dirIndex === 'auto' && this.visit.head.headers.accept?.includes('application/json'));
    if (wantsJson) return textReply(JSON.stringify(entries), 'application/json', 200, NO_CACHE);
    const links = [...(dirname(url) === url ? [] : [{ name: '..', type: 'directory' }]), ...entries].map(
      ({ name, type }) => {
        const slash = type === 'directory' ? '/' : '';
        return `<li><a href="./${encodeURIComponent(name)}${slash}">${escapeHtml(name)}${slash}</a></li>\n`;
      },
    );
    const title = escapeHtml(url);
    const head = `<!doctype html>\n<meta name="viewport" content="width=device-width">\n<title>${title}</title>\n`;
    return textReply(`${head}<h1>${title}</h1>\n<ul>\n${links.join('')}</ul>\n`, 'text/html', 200, NO_CACHE);
  }
}
