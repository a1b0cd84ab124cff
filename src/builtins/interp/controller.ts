// The methods of Interp, whether they are aimed at a sub-interpreter or at the caller's own.
import { itemsOf } from '../../interp/copy';
import type { ScriptFunction } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import { perform, type Operation } from './operations';

interface Alias {
  readonly fn: ScriptFunction;
  /** They come before the caller's, and stay with the owner. */
  readonly args: unknown[] | null;
}

export abstract class Controller {
  readonly aliases = new Map<string, Alias>();

  /** `owner` is the interpreter whose script calls these methods. */
  constructor(protected readonly owner: Interp) {}

  evaluate(code: string, wait: boolean): unknown {
    this.owner.engine.embedder.vetEval();
    return this.perform('eval', [code, this.owner.engine.currentDialect], wait);
  }

  uplevel(code: string, level: number): unknown {
    this.owner.engine.embedder.vetEval();
    return this.perform('uplevel', [code, this.owner.engine.currentDialect, level]);
  }

  source(path: string, wait: boolean): unknown {
    return this.perform('source', [path], wait);
  }

  call(name: string, args: unknown[], wait: boolean): unknown {
    const value = this.perform('call', [name, args], wait);
    return wait ? value : undefined;
  }

  value(name: string, level: number): unknown {
    return this.perform('value', [name, level]);
  }

  info(): unknown {
    return this.perform('info', []);
  }

  setAlias(name: string, alias: Alias, queuesCalls: boolean): void {
    this.bind(name, queuesCalls);
    this.aliases.set(name, alias);
  }

  removeAlias(name: string): void {
    if (this.aliases.delete(name)) this.perform('define', [name], false);
  }

  abstract conf(request: string | object | undefined): unknown;

  protected callAlias(name: string, given: unknown[]): unknown {
    const alias = this.aliases.get(name);
    if (!alias) throw new ReferenceError(`the alias ${name} has been removed`);
    return this.owner.call(alias.fn, [...(alias.args ?? []), ...given]);
  }

  protected abstract perform(operation: Operation, args: unknown[], wait?: boolean): unknown;

  /** Defines a function under the name that leads to `callAlias`. */
  protected abstract bind(name: string, queuesCalls: boolean): void;
}

export class OwnInterp extends Controller {
  conf(request: string | object | undefined): unknown {
    return this.owner.conf(request, 'script');
  }

  protected perform(operation: Operation, args: unknown[]): unknown {
    return perform(this.owner, operation, args);
  }

  protected bind(name: string): void {
    const run = (_: unknown, args: unknown[]): unknown => this.callAlias(name, itemsOf(args));
    this.perform('define', [name, this.owner.engine.runtime.bridgedFunction(name, run, false)]);
  }
}
