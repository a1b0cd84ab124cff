// A small `process`. It has no `versions.node`, by which packages decide that they may use the rest of Node.
import type { processHost } from '../../builtins/npm/hosts/process';
import { EventEmitter } from '../node-events';
import { hostFunctions } from '../shared/host';
import { colorSupportOf } from './color-support';

type Callback = (...args: unknown[]) => void;

const host = hostFunctions<typeof processHost>();
const { argv, version, ...facts } = host.facts();

const variable = (name: string | symbol): string | undefined =>
  typeof name === 'string' ? host.variable(name) : undefined;

/** The console looks past a Proxy, so the variables are in its target too. */
const shown: Record<string | symbol, string | undefined> = Object.fromEntries(
  host.variableNames().map((name) => [name, variable(name)]),
);

function setVariable(name: string | symbol, value: string | undefined): boolean {
  host.setVariable(name as string, value);
  return value === undefined ? Reflect.deleteProperty(shown, name) : Reflect.set(shown, name, value);
}

const env: Record<string, string | undefined> = new Proxy(shown, {
  get: (_, name) => variable(name) ?? Reflect.get(Object.prototype, name),
  has: (_, name) => variable(name) !== undefined || name in Object.prototype,
  set: (_, name, value) => setVariable(name, `${value}`),
  defineProperty: (_, name, { value }) => setVariable(name, `${value}`),
  deleteProperty: (_, name) => setVariable(name, undefined),
  ownKeys: () => host.variableNames(),
  getOwnPropertyDescriptor(_, name) {
    const value = variable(name);
    return value === undefined ? undefined : { value, writable: true, enumerable: true, configurable: true };
  },
});

const ticks: (() => void)[] = [];

/** One promise job runs them all, with those that they add. */
function runTicks(): void {
  let done = 0;
  try {
    while (done < ticks.length) ticks[done++]();
  } finally {
    ticks.splice(0, done);
    if (ticks.length > 0) void Promise.resolve().then(runTicks);
  }
}

function withArguments(name: string, callback: Callback, args: unknown[]): () => void {
  if (typeof callback !== 'function') throw new TypeError(`${name} needs a function`);
  return () => void callback(...args);
}

function nextTick(callback: Callback, ...args: unknown[]): void {
  if (ticks.push(withArguments('nextTick', callback, args)) === 1) void Promise.resolve().then(runTicks);
}

export function setImmediate(callback: Callback, ...args: unknown[]): number {
  return host.soon(withArguments('setImmediate', callback, args));
}

export const clearImmediate = host.cancel;

class Output extends EventEmitter {
  readonly isTTY: true | undefined;
  readonly #stream: 'out' | 'error';

  constructor(readonly fd: number) {
    super();
    this.#stream = fd === 1 ? 'out' : 'error';
    this.isTTY = host.isTerminal(this.#stream) || undefined;
  }

  write(data: string | Uint8Array, ...rest: unknown[]): boolean {
    if (typeof data !== 'string' && !(data instanceof Uint8Array)) {
      throw new TypeError('write needs a string or a Uint8Array');
    }
    host.write(this.#stream, data);
    if (typeof rest.at(-1) === 'function') nextTick(rest.at(-1) as Callback);
    return true;
  }
}

function hrtime([seconds, nanoseconds] = [0, 0]): number[] {
  const elapsed = host.nanoseconds() - BigInt(seconds) * 1_000_000_000n - BigInt(nanoseconds);
  return [Number(elapsed / 1_000_000_000n), Number(elapsed % 1_000_000_000n)];
}
hrtime.bigint = host.nanoseconds;

let isEnding = false;

function announceEnd(): number {
  if (!isEnding) {
    isEnding = true;
    process.emit('exit', Number(process.exitCode ?? 0));
  }
  return Number(process.exitCode ?? 0);
}

export const process = Object.assign(new EventEmitter(), facts, {
  argv,
  env,
  execPath: argv[0],
  execArgv: [],
  title: 'jsish',
  version: '',
  versions: { jsish: version },
  exitCode: undefined as number | undefined,
  stdout: new Output(1),
  stderr: new Output(2),
  cwd: host.cwd,
  chdir: host.chdir,
  uptime: host.uptime,
  hrtime,
  nextTick,
  emitWarning(warning: string | Error, type?: unknown): void {
    host.warn(typeof warning === 'string' ? `${typeof type === 'string' ? `${type}: ` : ''}${warning}` : `${warning}`);
  },
  exit(code?: number): never {
    if (code !== undefined) process.exitCode = code;
    return host.exit(announceEnd());
  },
});
Object.defineProperty(process, Symbol.toStringTag, { value: 'jsish process', configurable: true });

process.on('newListener', (name: unknown) => {
  if (typeof name !== 'string' || !/^(SIG[A-Z]+\d?|beforeExit|uncaughtException|unhandledRejection)$/.test(name)) {
    return;
  }
  host.warn(`process never emits "${name}"${name.startsWith('SIG') ? ': use Signal.callback' : ''}`);
});

host.afterMainScript(() => {
  const code = announceEnd();
  if (code !== 0) host.exit(code);
});

export const colorSupport = colorSupportOf(process);
