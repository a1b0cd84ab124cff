// A parent's end of the link with a sub-interpreter: the host object behind `new Interp`.
import type { ScriptFunction } from '../../interp/declarations';
import { initialOptions, withConfFile } from '../../interp/inheritance';
import type { Interp } from '../../interp/interp';
import type { InterpOptions } from '../../interp/options';
import { Child, optionCallback } from './child';
import { Controller } from './controller';
import {
  exported, imported, outcomeOf, resultOf, type Callback, type Link, type Outcome, type Request,
} from './messages';
import type { Operation } from './operations';

type Functions = Record<string, ScriptFunction>;

const CALLBACK_OPTIONS = ['busyCallback', 'jsppCallback', 'onComplete', 'onEval', 'onExit'];
const aliasCallback = (name: string): string => `alias ${name}`;

export class SubInterp extends Controller {
  private readonly link: Link;
  private readonly optionFunctions = new Map<string, ScriptFunction>();
  private hasExited = false;

  constructor(owner: Interp, given: object) {
    super(owner);
    const { options, functions } = this.split(given);
    const callbacks = Object.keys(functions);
    this.keep(functions);
    const settled = initialOptions(withConfFile(options, owner.files), owner.options);
    const firstRequest = this.firstRequest(settled);
    if (settled.subthread) {
      owner.rights.demand('threads', 'subthread');
      owner.rights.vetChild(settled);
      const { ParentEnd } = require('./threads/parent-end') as typeof import('./threads/parent-end');
      const withFolders = { pkgDirs: owner.options.pkgDirs, ...options };
      this.link = new ParentEnd(owner, this, {
        options: withFolders,
        callbacks,
        firstRequest,
        heapMb: settled.maxMemory,
      });
      return;
    }
    const child = new Child({ catalog: owner.catalog, parent: owner, options, callbacks }, (callback) =>
      this.answer(callback),
    );
    this.link = { send: (request) => child.serve(request), close: () => child.interp.dispose() };
    try {
      if (firstRequest) this.send(firstRequest);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  override source(path: string, wait: boolean): unknown {
    return super.source(this.owner.files.resolve(path), wait);
  }

  override conf(request: string | object | undefined): unknown {
    if (typeof request !== 'object') return this.perform('conf', [request]);
    const { options, functions } = this.split(request);
    this.send({ operation: 'conf', args: [options], callbacks: Object.keys(functions) });
    return this.keep(functions);
  }

  close(): void {
    this.link.close();
  }

  /** An `onExit` that returns true keeps the interpreter in use. */
  noteExit(status: number): void {
    const onExit = this.optionFunctions.get(optionCallback('onExit'));
    this.hasExited = true;
    if (onExit && this.owner.call(onExit, [status]) === true) this.hasExited = false;
  }

  answer({ name, args }: Callback): Outcome {
    const { owner } = this;
    return outcomeOf(owner, () => {
      const values = args.map((each) => imported(owner, each));
      const fn = this.optionFunctions.get(name);
      if (!fn) return this.callAlias(name.slice(aliasCallback('').length), values);
      return owner.call(
        fn,
        name === optionCallback('busyCallback') ? [owner.objects.find(this)?.handle, ...values] : values,
      );
    });
  }

  protected perform(operation: Operation, args: unknown[], wait = true): unknown {
    return this.send({ operation, args: exported(this.owner, args) as unknown[] }, wait);
  }

  protected bind(name: string, queuesCalls: boolean): void {
    this.send({ operation: 'define', args: [name], callbacks: [aliasCallback(name)], queuesCalls }, false);
  }

  private send(request: Request, wait = true): unknown {
    if (this.hasExited && !['conf', 'info'].includes(request.operation)) throw new Error('Sub-interp gone');
    const outcome = this.link.send(request, wait);
    if (outcome.exitStatus !== undefined) this.noteExit(outcome.exitStatus);
    if (request.operation === 'info' && this.hasExited) Object.assign(outcome.value as object, { hasExited: 1 });
    return resultOf(this.owner, outcome);
  }

  private firstRequest({ scriptStr, scriptFile }: InterpOptions): Request | undefined {
    const { engine, files } = this.owner;
    if (scriptStr === undefined) {
      return scriptFile === undefined ? undefined : { operation: 'source', args: [files.resolve(scriptFile)] };
    }
    engine.embedder.vetEval();
    return { operation: 'eval', args: [scriptStr, engine.currentDialect] };
  }

  private keep(functions: Functions): void {
    for (const [option, fn] of Object.entries(functions)) this.optionFunctions.set(optionCallback(option), fn);
  }

  /** The functions among the options stay here. The rest are copied. */
  private split(given: object): { options: object; functions: Functions } {
    const { owner } = this;
    const options: Record<string, unknown> = { ...given };
    if (typeof options.busyCallback === 'string') {
      options.busyCallback = owner.engine.lookUpGlobal(options.busyCallback)?.value ?? false;
    }
    if (typeof (options.busyCallback ?? Function) !== 'function') {
      throw new TypeError('option "busyCallback" must be a function, or the name of a global one');
    }
    const functions: Functions = {};
    for (const name of CALLBACK_OPTIONS.filter((each) => typeof options[each] === 'function')) {
      functions[name] = options[name] as ScriptFunction;
      delete options[name];
    }
    return { options: exported(owner, options) as object, functions };
  }
}
