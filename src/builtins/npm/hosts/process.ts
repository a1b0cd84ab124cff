// What `process` asks of the host, within the interpreter's rights.
import { version } from '../../../../package.json';
import { executablePath } from '../../../assets';
import type { Interp } from '../../../interp/interp';
import { Exit } from '../../../interp/script-error';
import { isTerminal, processStdio } from '../../../io/stdio';
import { eventsOf } from '../../event/loop';
import { vetVariable } from '../../process/environment';
import { requirePrograms } from '../../process/permission';
import { write, type Stream } from '../../system/logging';
import { afterMainScript, mainScript } from '../../system/script-files';

function mayUseEnvironment(interp: Interp): boolean {
  try {
    requirePrograms(interp, 'process.env');
    return true;
  } catch {
    return false;
  }
}

class ProcessHost {
  readonly #interp: Interp;
  /** Packages read variables as they load. So an interpreter without the right has none, but for those that it sets. */
  readonly #variables: NodeJS.ProcessEnv;

  constructor(interp: Interp) {
    this.#interp = interp;
    this.#variables = mayUseEnvironment(interp) ? process.env : Object.create(null);
  }

  readonly facts = (): { argv: string[]; pid: number; platform: string; arch: string; version: string } => {
    const interp = this.#interp;
    const isTrusted = mayUseEnvironment(interp);
    const argv = [isTrusted ? executablePath : 'jsish', mainScript(interp) ?? '-', ...interp.options.args.map(String)];
    return { argv, pid: isTrusted ? process.pid : 0, platform: process.platform, arch: process.arch, version };
  };

  readonly variableNames = (): string[] => Object.keys(this.#variables);

  readonly variable = (name: string): string | undefined =>
    Object.hasOwn(this.#variables, name) ? this.#variables[name] : undefined;

  readonly setVariable = (name: string, value: string | undefined): void => {
    vetVariable(name, value);
    if (value === undefined) delete this.#variables[name];
    else this.#variables[name] = `${value}`;
  };

  readonly cwd = (): string => this.#interp.files.cwd;

  readonly chdir = (path: string): void => this.#interp.files.chdir(path);

  readonly isTerminal = (stream: Stream): boolean =>
    this.#interp.stdio === processStdio && isTerminal(stream === 'out' ? 1 : 2);

  readonly write = (stream: Stream, data: string | Uint8Array): void =>
    write(
      this.#interp,
      stream === 'out' ? 'out' : 'error',
      typeof data === 'string' ? data : Buffer.from(data).toString(),
    );

  readonly warn = (message: string): void => this.#interp.warn(message);

  readonly nanoseconds = (): bigint => process.hrtime.bigint();

  readonly uptime = (): number => process.uptime();

  readonly soon = (run: () => void): number => eventsOf(this.#interp).setTimer(run, 0, true);

  readonly cancel = (id: number): void => void eventsOf(this.#interp).cancel(id);

  readonly afterMainScript = (run: () => void): void => void afterMainScript(this.#interp).push(run);

  readonly exit = (code: number): never => {
    throw new Exit(code | 0);
  };
}

export const processHost = (interp: Interp): ProcessHost => new ProcessHost(interp);
