// The order in which modules run, with cycles and top-level await. This follows ECMAScript's InnerModuleEvaluation.
import type { Engine } from '../engine';
import { Resumption, Slot, type Value } from '../frame';
import type { AnyModule as Module } from './module';
import { ValueModule } from './value-module';

/** Told once how a module ended. */
export type Listener = (failure: { error: Value } | undefined) => void;

interface Progress {
  status: 'evaluating' | 'waiting' | 'evaluated';
  failure?: { error: Value };
  /** Its number in the depth-first walk, and the lowest that it reaches. They are equal at the root of a cycle. */
  readonly index: number;
  lowestIndex: number;
  cycleRoot: Module;
  /** Its turn among the modules that wait for a top-level await; 0 if it does not. */
  turn: number;
  pendingDependencies: number;
  readonly waitingParents: Module[];
  readonly listeners: Listener[];
}

export class Evaluator {
  private readonly progress = new WeakMap<Module, Progress>();
  private counter = 0;

  constructor(private readonly engine: Engine) {}

  evaluate(module: Module, listener: Listener): void {
    const path: Module[] = [];
    try {
      this.visit(module, path);
    } catch (thrown) {
      const error = this.caught(thrown);
      for (const each of path) this.settle(each, { error });
      return listener({ error });
    }
    // Some are left if a running module has started this one, by `require` or `source`, and is imported by it.
    this.closeCycle(module, path);
    const root = this.of(this.of(module).cycleRoot);
    if (root.status === 'evaluated') listener(root.failure);
    else root.listeners.push(listener);
  }

  /** Whether its code, or that of something that it imports, is running further down the stack. */
  isRunning(module: Module): boolean {
    return this.progress.get(module)?.status === 'evaluating';
  }

  private of(module: Module): Progress {
    return this.progress.get(module)!;
  }

  private caught(thrown: unknown): Value {
    const error = this.engine.toScriptError(thrown);
    if (this.engine.runtime.state.abort !== undefined) throw error;
    return error;
  }

  private visit(module: Module, path: Module[]): void {
    const known = this.progress.get(module);
    if (known?.failure) throw known.failure.error;
    if (known) return;
    const index = ++this.counter;
    const own: Progress = {
      status: 'evaluating',
      index,
      lowestIndex: index,
      cycleRoot: module,
      turn: 0,
      pendingDependencies: 0,
      waitingParents: [],
      listeners: [],
    };
    this.progress.set(module, own);
    path.push(module);
    for (const dependency of module.dependencies) {
      this.visit(dependency, path);
      let other = this.of(dependency);
      if (other.status === 'evaluating') own.lowestIndex = Math.min(own.lowestIndex, other.lowestIndex);
      else other = this.of(other.cycleRoot);
      if (other.failure) throw other.failure.error;
      if (other.turn === 0) continue;
      own.pendingDependencies++;
      other.waitingParents.push(module);
    }
    if (own.pendingDependencies > 0 || module.awaits) own.turn = ++this.counter;
    if (own.pendingDependencies === 0) this.execute(module);
    if (own.lowestIndex === index) this.closeCycle(module, path.splice(path.indexOf(module)));
  }

  private closeCycle(cycleRoot: Module, members: readonly Module[]): void {
    for (const member of members) {
      const own = Object.assign(this.of(member), { cycleRoot });
      if (own.turn === 0) this.settle(member, own.failure);
      else own.status = 'waiting';
    }
  }

  private execute(module: Module): void {
    if (module instanceof ValueModule) return module.run();
    module.checkValueImports();
    const { proceed, whenSettled, callHost, newDeferred, SUSPEND } = this.engine.runtime;
    if (!module.awaits) return proceed(module.code, module.frame);
    const { promise, resolve, reject } = newDeferred();
    const step = (how?: Resumption, value?: Value): void => {
      try {
        if (proceed(module.code, module.frame, how, value) !== SUSPEND) resolve(undefined);
        else later(module.frame[Slot.Transfer], step);
      } catch (error) {
        reject(error);
      }
    };
    const later = (value: Value, next: (how: Resumption, outcome: Value) => void): void => {
      void whenSettled(value, (how, outcome) => callHost(next, how, outcome));
    };
    later(promise, (how, error) => (how === Resumption.Throw ? this.failed(module, error) : this.finished(module)));
    step();
  }

  private settle(module: Module, failure?: { error: Value }): void {
    const own = Object.assign(this.of(module), { status: 'evaluated', turn: 0, failure });
    for (const listener of own.listeners.splice(0)) listener(failure);
  }

  private finished(module: Module): void {
    if (this.of(module).status === 'evaluated') return;
    this.settle(module);
    for (const ready of this.unblocked(module, []).sort((a, b) => this.of(a).turn - this.of(b).turn)) {
      if (this.of(ready).status === 'evaluated') continue;
      try {
        this.execute(ready);
        if (!ready.awaits) this.settle(ready);
      } catch (thrown) {
        this.failed(ready, this.caught(thrown));
      }
    }
  }

  /** The modules that were waiting only for this one, directly or through others that will not wait themselves. */
  private unblocked(module: Module, ready: Module[]): Module[] {
    for (const parent of this.of(module).waitingParents) {
      const own = this.of(parent);
      if (ready.includes(parent) || own.failure || this.of(own.cycleRoot).failure || --own.pendingDependencies > 0) {
        continue;
      }
      ready.push(parent);
      if (!parent.awaits) this.unblocked(parent, ready);
    }
    return ready;
  }

  private failed(module: Module, error: Value): void {
    if (this.of(module).status === 'evaluated') return;
    this.settle(module, { error });
    for (const parent of this.of(module).waitingParents) this.failed(parent, error);
  }
}
