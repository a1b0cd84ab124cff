// The WebSocket class.
import { stringifyJson } from '../../../dialect/json';
import type { Call, ClassDeclaration, ScriptFunction } from '../../../interp/declarations';
import { conf, defaultsOf, withFullNames, withOptions } from '../../../interp/option-tables';
import { checkHeaders } from '../headers';
import { EVERYONE, type Data } from '../lines';
import { WebEndpoint } from './endpoint';
import { connectionOptions, webOptions } from './options';
import { CLIENT_ID } from './protocol';

type WebCall = Call<WebEndpoint>;

const PROTOCOL_VERSION = '13';
/** Keeps `while (true) ws.update();` from spinning. */
const UPDATE_PATIENCE_MS = 5;

function messageOf(value: unknown): Data {
  if (typeof value === 'string') return value;
  if (ArrayBuffer.isView(value)) {
    return new Uint8Array(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
  }
  return stringifyJson(value) ?? 'null';
}

function send({ self }: WebCall, ...args: unknown[]): void {
  const [id, data] = args.length === 1 ? [EVERYONE, args[0]] : args;
  if (typeof id !== 'number') throw new TypeError('send() takes the id first, and then the data');
  self.send(self.options.client ? CLIENT_ID : Math.max(id, EVERYONE), messageOf(data));
}

function handler(
  { self: { handlers } }: WebCall,
  extension?: string,
  command?: ScriptFunction | string | null,
  flags?: number | null,
): unknown {
  if (flags) throw new Error('the flags of handler() are not supported');
  if (extension === undefined) return [...handlers.keys()];
  const key = extension.replace(/^\./, '').toLowerCase();
  if (command === undefined) return handlers.get(key);
  // Jspp was the name of the translation that .jsi files get without a handler.
  if (command === null || command === 'Jspp') handlers.delete(key);
  else handlers.set(key, command);
}

export const webSocket: ClassDeclaration<WebEndpoint> = {
  name: 'WebSocket',
  help: 'A web server with WebSocket connections, or a WebSocket client. Callbacks run inside update().',
  construct: {
    signature: '(options:object=void):userobj',
    help: 'Start a server, or with client:true a client. A URL in place of the options gives the standard WebSocket.',
    options: webOptions,
    checksOwnOptions: true,
    run({ interp }, given?: { maxUpload?: unknown }) {
      const options = withOptions(webOptions, defaultsOf(webOptions), given);
      interp.rights.demand('network', 'WebSocket');
      return new WebEndpoint(interp, options, (withFullNames(webOptions, given ?? {}).maxUpload ?? null) === null);
    },
  },
  free: (self) => self.close(),
  methods: {
    close: {
      signature: '(id:number=void):void',
      help: 'Close one connection, or everything. What was sent is delivered first.',
      run: ({ self }, id?: number) => self.close(id),
    },
    conf: {
      signature: '(options:string|object=void)',
      help: 'Get or change options.',
      run: ({ self }, request?: string | object) => self.conf(request),
    },
    file: {
      signature: '(name:string=void):array|void',
      help: 'List the files that have been served, or add one for onModify to watch.',
      run: ({ interp, self }, name?: string) =>
        name === undefined ? [...self.served] : self.noteServed(interp.files.realPath(name)),
    },
    handler: {
      signature:
        '(extension:string=void, cmd:string|function|null=void, flags:number|null=0):string|array|function|void',
      help: "List, get, set or with null remove the function that turns a file's path into the text to serve.",
      run: handler,
    },
    header: {
      signature: '(id:number, name:string=void):string|array|void',
      help: 'One header of a request, or all as [name, value, ...].',
      run({ self }, id: number, name?: string) {
        const headers = Object.entries(self.connection(id).head.headers).map(([key, value]) => [key, String(value)]);
        return name === undefined ? headers.flat() : headers.find(([key]) => key === name.toLowerCase())?.[1];
      },
    },
    idconf: {
      signature: '(id:number, options:string|object=void)',
      help: 'Get or change the options of one connection or request.',
      run: ({ interp, self }, id: number, request?: string | object) =>
        conf(connectionOptions, self.connection(id).described(interp, self.options), request, ({ headers }) =>
          checkHeaders(headers),
        ),
    },
    ids: {
      signature: '(name:string=void):array',
      help: 'The ids of the open WebSocket connections, or of the one with this key.',
      run: ({ self }, key?: string) =>
        [...self.connections.values()]
          .filter(({ options }) => key === undefined || options.key === key)
          .map(({ id }) => id),
    },
    load: {
      signature: '(file:string, reload:boolean=false)',
      help: 'Serve a module that has export default { fetch }, and give that export. With reload, follow its changes.',
      run: ({ self }, file: string, reloads: boolean = false) => self.load(file, reloads),
    },
    query: {
      signature: '(id:number, name:string=void):string|object|void',
      help: "One value of a request's query or posted form, or all as an object.",
      run: ({ self }, id: number, name?: string) =>
        name === undefined ? Object.fromEntries(self.connection(id).fields) : self.connection(id).fields.get(name),
    },
    send: {
      signature: '(id:any, data:any=void):void',
      help: 'Send a message to one connection, or with -1 or no id to all. A value that is not a string goes as JSON.',
      run: send,
    },
    status: {
      signature: '():object',
      help: 'The port, the start time and the statistics.',
      run: ({ self }) => ({
        port: self.options.port,
        startTime: self.options.startTime,
        ...(self.conf('stats') as object),
      }),
    },
    unalias: {
      signature: '(path:string):string|void',
      help: 'The path in a URL under which a file is served, by pathAliases or rootdir.',
      run({ interp: { files }, self: { options } }, path: string) {
        const place = files.resolve(path);
        const aliases = Object.entries(options.pathAliases ?? {}).map(([name, folder]) => [
          `/${name}`,
          files.resolve(String(folder)),
        ]);
        const [start, folder] =
          [...aliases, ['', options.rootdir!]].find(([, each]) => place.startsWith(`${each}/`)) ?? [];
        return folder && options.urlPrefix + start + place.slice(folder.length);
      },
    },
    update: {
      signature: '():void',
      help: 'Run the callbacks of this object only.',
      run: ({ self }) => self.update(UPDATE_PATIENCE_MS),
    },
    version: {
      signature: '():string',
      help: 'The version of the WebSocket protocol.',
      run: () => PROTOCOL_VERSION,
    },
  },
};
