// The options of a WebSocket and of each of its connections.
import type { OptionTable, Options } from '../../../interp/option-tables';
import { endpointOptions } from '../endpoint';
import { counter, moment, trafficStats } from '../stats';

function unsupported<const Type extends 'integer' | 'string' | 'boolean' | 'object'>(type: Type, reason: string) {
  return { type, unsupported: reason, help: 'Not supported.' } as const;
}

export const SERVICE_MAX_UPLOAD = 16 * 2 ** 20;

const TUNING = 'it tuned the C library that Jsi used';
const VUE = '.vue files are not converted';

export const webStats = {
  ...trafficStats,
  connectCnt: counter('Open WebSocket connections.'),
  createTime: moment('When it was created.'),
  httpCnt: counter('HTTP requests.'),
  httpLast: moment('When the last request came.'),
  isBinary: { type: 'boolean', default: false, readOnly: true, help: 'Whether the last message was binary.' },
  isFinal: { type: 'boolean', default: true, readOnly: true, help: 'Always true: messages arrive whole.' },
  msgQLen: counter('Events that wait for update().'),
  redirCnt: counter('Redirects.'),
  redirLast: moment('When the last redirect was.'),
  uploadCnt: counter('Uploads.'),
  uploadEnd: moment('When the last upload ended.'),
  uploadLast: moment('When data was last uploaded.'),
  uploadStart: moment('When the last upload began.'),
} as const satisfies OptionTable;

/** A connection's own value of one of these takes the place of the server's. */
const sharedOptions = {
  echo: endpointOptions.echo,
  headers: { type: 'strings', default: [], help: 'Headers to send, as [name, value, ...].' },
  onClose: { type: 'function', help: 'Called as (ws, id, isError) when a WebSocket connection has closed.' },
  onGet: {
    type: 'function',
    help: 'Called as (ws, id, url, query) before a file is looked for. It may return the answer.',
  },
  onRecv: { type: 'function', help: 'Called as (ws, id, data) with each message.' },
  onUnknown: { type: 'function', help: 'As onGet, but only when there is no such file.' },
  onUpload: {
    type: 'function',
    help: 'Called as (ws, id, filename, data, startpos, complete) with each piece of a POST or PUT.',
  },
  rootdir: { type: 'string', help: 'The folder to serve, "." by default. For a client, the path to ask for.' },
  stats: { type: 'options', table: webStats, readOnly: true, help: 'Statistics.' },
  udata: endpointOptions.udata,
} as const satisfies OptionTable;

export const connectionOptions = {
  ...sharedOptions,
  clientIP: { type: 'string', readOnly: true, help: "The client's address." },
  clientName: {
    type: 'string',
    readOnly: true,
    help: 'localhostName for a client on this machine; otherwise its address.',
  },
  isWebsock: { type: 'boolean', default: false, readOnly: true, help: 'False for an HTTP request.' },
  key: { type: 'string', readOnly: true, help: 'A random name by which ids() finds the connection.' },
  method: { type: 'string', readOnly: true, help: 'The method of the request, such as GET.' },
  query: { type: 'strings', default: [], readOnly: true, help: 'The query, as "name=value" strings.' },
  queryObj: { type: 'object', readOnly: true, help: 'The query, as an object.' },
  url: { type: 'string', readOnly: true, help: 'The path that was asked for.' },
  username: { type: 'string', help: 'The user that logged in.' },
} as const satisfies OptionTable;

export const webOptions = {
  ...endpointOptions,
  ...sharedOptions,
  address: { type: 'string', initOnly: true, help: 'The address to connect to or listen on; 127.0.0.1 by default.' },
  allowHosts: {
    type: 'strings',
    default: [],
    help: 'Further names that a loopback server accepts as Host, as behind a proxy.',
  },
  allowOrigins: {
    type: 'strings',
    default: [],
    help: 'Other sites whose pages may connect and post, such as "https://example.org"; "*" for all.',
  },
  bufferPwr2: unsupported('integer', TUNING),
  callback: { type: 'function', help: 'Called as (data, id) with each message, if there is no onRecv.' },
  clientHost: { type: 'string', initOnly: true, help: 'The Host header of a client.' },
  clientOrigin: { type: 'string', initOnly: true, help: 'The Origin header of a client.' },
  dirIndex: {
    type: 'choice', choices: ['auto', 'html', 'json', 'disabled'], default: 'disabled',
    help: 'How to list a folder with no index.html; auto goes by the Accept header.',
  },
  extHandlers: { type: 'boolean', default: true, initOnly: true, help: 'Translate .jsi files for the browser.' },
  extOpts: unsupported('object', 'call Htmlpp, Csspp or Jspp from a handler'),
  flags: unsupported('integer', 'it had no meaning in Jsi'),
  getRegexp: { type: 'regexp', help: 'Call onGet only for paths that match.' },
  includeFile: unsupported('string', 'use urlFallback'),
  local: {
    type: 'boolean',
    default: true,
    initOnly: true,
    help: 'Listen on loopback only. False listens on every interface.',
  },
  localhostName: { type: 'string', default: 'localhost', help: 'The clientName of connections from this machine.' },
  maxDownload: {
    type: 'integer',
    default: 0,
    min: 0,
    help: 'The largest file that is served, in bytes; 0 for no limit.',
  },
  maxUpload: {
    type: 'integer', default: 100_000, min: 0,
    help: 'The largest body of a request, in bytes; 0 for no limit. With onRequest it is 16 MiB unless set.',
  },
  mimeLookupFunc: {
    type: 'function',
    help: 'Called as (ws, id, extension, url) for an unknown extension. It may return the type.',
  },
  mimeTypes: {
    type: 'object',
    help: 'Types by extension, such as {md:"text/plain"}, that come before the built-in ones.',
  },
  modifySecs: {
    type: 'number',
    default: 0.25,
    min: 0.01,
    help: 'Seconds between looks at the files that onModify watches.',
  },
  noCompress: { type: 'boolean', default: true, initOnly: true, help: 'False allows messages to be compressed.' },
  noFiles: { type: 'boolean', default: false, help: 'Serve nothing from rootdir.' },
  noWarn: { type: 'boolean', default: false, help: 'Do not log files that are missing.' },
  noWebsock: { type: 'boolean', default: false, initOnly: true, help: 'Serve HTTP only.' },
  onAuth: {
    type: 'function',
    help: 'Called as (ws, id, url, "user:password") for each request. Returning false refuses it.',
  },
  onFilter: {
    type: 'function',
    help: 'Called as (ws, id, url, isHttp) for each request and connection. Returning false refuses it.',
  },
  onModify: { type: 'function', initOnly: true, help: 'Called as (ws, file) when a file that was served has changed.' },
  onOpen: { type: 'function', help: 'Called as (ws, id) when a WebSocket connection has opened.' },
  onRequest: {
    type: 'function',
    help: 'Called as (request, ws, id) for any method. It returns a Response, a promise of one, or nothing.',
  },
  pathAliases: {
    type: 'object',
    initOnly: true,
    help: 'Other folders to serve, by the first name in the path, such as {lib:"../lib"}.',
  },
  pollms: unsupported('integer', 'nothing is polled'),
  port: {
    type: 'integer',
    default: 8080,
    min: 0,
    max: 65535,
    initOnly: true,
    help: 'The port; 0 gives a server a free one.',
  },
  post: unsupported('string', 'a client speaks only WebSocket; see Download'),
  preferFiles: { type: 'boolean', default: false, help: 'Serve a file that exists without calling onRequest.' },
  preprocess: { type: 'boolean', default: false, initOnly: true, help: 'Fill in .htmli, .cssi and .shtml templates.' },
  protocol: { type: 'string', initOnly: true, help: 'The subprotocol that a client asks for or a server prefers.' },
  realm: { type: 'string', default: 'jsish', help: 'The name that a browser shows when it asks for a password.' },
  recvBufMax: {
    type: 'integer',
    default: 16 * 2 ** 20,
    min: 1,
    max: 256 * 2 ** 20,
    initOnly: true,
    help: 'The largest message, in bytes.',
  },
  recvBufTimeout: unsupported('integer', 'messages arrive whole'),
  redirMax: unsupported('boolean', 'browsers stop loops of redirects themselves'),
  server: { type: 'string', help: 'The value of a Server header.' },
  sessFlag: unsupported('integer', 'set a cookie with headers'),
  ssiExts: { type: 'object', initOnly: true, help: 'Which extensions have server-side includes, such as {html:true}.' },
  ssl: { type: 'boolean', default: false, initOnly: true, help: 'Use TLS.' },
  sslCert: {
    type: 'string',
    initOnly: true,
    help: "A PEM file: a server's certificate, or the one that a client trusts.",
  },
  sslKey: { type: 'string', initOnly: true, help: "A PEM file with a server's private key." },
  urlFallback: { type: 'string', help: 'The path to serve in place of a missing file.' },
  urlPrefix: { type: 'string', default: '', help: 'A start that is taken off each path that has it.' },
  urlRedirect: { type: 'string', help: 'Where to redirect a request for /.' },
  urlUnknown: { type: 'string', help: 'Where to redirect a request for a missing file.' },
  useridPass: { type: 'string', help: 'The "user:password" that every request must give.' },
  vueCvt: unsupported('boolean', VUE),
  vueES6: unsupported('boolean', VUE),
} as const satisfies OptionTable;

export type WebOptions = Options<typeof webOptions>;
export type ConnectionOptions = Options<typeof connectionOptions>;
