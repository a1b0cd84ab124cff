// The types of what jsish has of Node's, which no command declares.
import { SUPPLIED } from '../npm/supplied-names';

const modules = SUPPLIED.flatMap((name) => (name === 'process' || name === 'buffer' ? [] : [name, `node:${name}`]));

export const NODE_TYPES = `
declare namespace Jsish {
  type Encoding = 'utf8' | 'utf-8' | 'utf16le' | 'latin1' | 'binary' | 'ascii' | 'base64' | 'base64url' | 'hex';
  interface Output {
    readonly isTTY?: true;
    write(data: string | Uint8Array): boolean;
  }
}

interface Buffer extends Uint8Array<ArrayBuffer> {
  toString(encoding?: Jsish.Encoding, start?: number, end?: number): string;
  write(text: string, offset?: number, encoding?: Jsish.Encoding): number;
  slice(start?: number, end?: number): Buffer;
  subarray(start?: number, end?: number): Buffer;
  equals(other: Uint8Array): boolean;
  compare(other: Uint8Array): number;
  copy(target: Uint8Array, targetStart?: number, start?: number, end?: number): number;
  [reader: \`read\${string}\`]: (offset?: number, length?: number) => any;
  [writer: \`write\${Uppercase<string>}\${'Int' | 'int' | 'nt' | 'loat' | 'ouble'}\${string}\`]: (value: any, offset?: number) => number;
}
/** Bytes, as Node's Buffer. */
declare var Buffer: {
  prototype: Buffer;
  from(text: string, encoding?: Jsish.Encoding): Buffer;
  from(bytes: ArrayLike<number> | ArrayBufferLike, offset?: number, length?: number): Buffer;
  alloc(size: number, fill?: string | number, encoding?: Jsish.Encoding): Buffer;
  allocUnsafe(size: number): Buffer;
  byteLength(text: string, encoding?: Jsish.Encoding): number;
  compare(one: Uint8Array, other: Uint8Array): number;
  concat(parts: readonly Uint8Array[], length?: number): Buffer;
  isBuffer(value: unknown): value is Buffer;
};

/** A small part of Node's process. */
declare var process: {
  argv: string[];
  env: Record<string, string | undefined>;
  exitCode: number | undefined;
  readonly arch: string;
  readonly platform: string;
  readonly pid: number;
  readonly versions: { readonly jsish: string };
  readonly stdout: Jsish.Output;
  readonly stderr: Jsish.Output;
  readonly hrtime: { (since?: [number, number]): [number, number]; bigint(): bigint };
  chdir(path: string): void;
  cwd(): string;
  exit(code?: number): never;
  nextTick(callback: (...args: any[]) => void, ...args: any[]): void;
  on(event: 'exit', listener: (code: number) => void): typeof process;
  uptime(): number;
};

declare var global: typeof globalThis;
declare var self: typeof globalThis;
declare var navigator: { readonly userAgent: string; readonly hardwareConcurrency: number; readonly language: string };
declare function setImmediate(callback: (...args: any[]) => void, ...args: any[]): number;
declare function clearImmediate(id: number): void;

/** These are there only in CommonJS. */
declare var exports: any, __filename: string, __dirname: string;
declare namespace module {
  let exports: any;
}

interface ImportMeta {
  readonly url: string;
  readonly filename: string;
  readonly dirname: string;
  /** Whether this module is the main script. */
  readonly main: boolean;
  resolve(specifier: string): string;
}

${['', 'node:'].map((prefix) => `declare module '${prefix}process' { export = process; }
declare module '${prefix}buffer' { const own: typeof Buffer; type own = Buffer; export { own as Buffer }; }`).join('\n')}
${modules.map((name) => `declare module '${name}';`).join('\n')}
`;
