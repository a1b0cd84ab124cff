// Which of Node's modules jsish supplies, and what to use in place of the others.

/** What a package's `browser` field means by `false`. */
export const EMPTY_MODULE = 'jsish:empty';

/** In place of the supports-color package, whose browser build knows nothing of terminals. */
export const COLOR_SUPPORT = 'jsish:supports-color';

export const SUPPLIED = [
  'assert', 'assert/strict', 'buffer', 'events', 'module', 'path', 'path/posix', 'process', 'url', 'util', 'util/types',
] as const;

const OURS: readonly [modules: string, use: string][] = [
  ['fs', 'File, or Channel for a file that stays open'],
  ['child_process', 'exec'],
  ['http https http2', 'fetch, or WebSocket for a server'],
  ['net dgram tls dns', 'Socket'],
  ['crypto', 'the global crypto, or Util.hash'],
  ['stream', 'ReadableStream, WritableStream and TransformStream'],
  ['zlib', 'CompressionStream and DecompressionStream'],
  ['os', 'Info.platform and Util.getenv'],
  ['readline repl', 'console.input'],
  ['tty', 'process.stdout.isTTY'],
  ['sqlite', 'Sqlite'],
  ['test', 'jsish -u'],
  ['vm worker_threads cluster', 'Interp'],
  ['timers', 'setTimeout and setInterval'],
  ['perf_hooks', 'the global performance'],
  ['querystring', 'URLSearchParams'],
  ['punycode', 'URL'],
  ['string_decoder', 'TextDecoder'],
  ['console', 'the global console'],
  ['inspector', 'Debugger'],
  ['v8', 'structuredClone'],
  ['sea', 'jsish -z fuse'],
  ['sys', 'node:util'],
];

/** The name of a module that is no file, if the specifier means one whatever is installed. */
export function suppliedName(specifier: string): string | undefined {
  if (specifier.startsWith('node:')) return specifier;
  if (specifier === 'supports-color' || specifier === '#supports-color') return COLOR_SUPPORT;
  return (SUPPLIED as readonly string[]).includes(specifier) ? `node:${specifier}` : undefined;
}

export const isSuppliedName = (name: string): boolean => /^(?:node|jsish):/.test(name);

export function notSupplied(name: string): Error {
  const [family] = name.slice('node:'.length).split('/');
  const use = OURS.find(([modules]) => modules.split(' ').includes(family))?.[1];
  const message = `jsish has no ${name}: ${use ? `use ${use}` : 'no builtin does its job ("jsish -h NAME" describes one)'}`;
  return Object.assign(new Error(message), { code: 'ERR_UNKNOWN_BUILTIN_MODULE' });
}
