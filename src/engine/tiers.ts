// When code stops being walked, and is fused.
import { demandSpareStack } from '../syntax/spare-stack';
import { buildFunction, rebuildFunction } from './builder/functions';
import type { Code } from './code';
import type { Engine } from './engine';
import { Slot, type Child, type LoopTier } from './frame';
import { fuseFunction, fuseNode } from './fusing';
import type { Factories } from './nodes';
import { NO_LIMIT } from './signature';

export class Tiers {
  /** With this off, everything is walked. */
  fuses = true;
  /** How often a function is called, or a loop turns, before it is fused. */
  readonly hotAfter = { calls: 200, turns: 1000 };

  private fused: WeakRef<Code>[] = [];

  constructor(private readonly engine: Engine) {}

  /** A function has no tree that is up to date, or its budget has run out. */
  advance(code: Code): void {
    if (code.tree === undefined || this.isStale(code)) {
      this.startAfresh(code);
      if (code.budget > 0) return;
    }
    code.budget = NO_LIMIT;
    if (this.mayFuse(code) && !code.isFused) code.isFused = this.attempt(() => this.fuse(code)) ?? false;
  }

  /**
   * Has each function built again at its next call, but for generators and async ones, which may have frames waiting.
   */
  outdateAll(): void {
    this.engine.runtime.state.edition++;
    for (const each of this.fused.splice(0)) {
      const code = each.deref();
      if (code) this.outdate(code);
    }
  }

  outdate(code: Code): void {
    if (code.isTopLevel || code.isResumable) return;
    Reflect.deleteProperty(code.entry, 'enter');
    code.isFused = false;
    code.edition = -1;
  }

  /**
   * A loop that gets hot first has its function fused for the next call. Only if it then goes on as long again is it
   * fused by itself.
   */
  ofLoop(code: Code, suspends: boolean, build: (n: Factories) => Child): LoopTier {
    const { engine, hotAfter } = this;
    let hasWaited = code.isTopLevel;
    const warm = (): void => {
      tier.budget = hasWaited ? NO_LIMIT : hotAfter.turns;
      if (!hasWaited) code.budget = 0;
      else if (this.mayFuse(code)) {
        const holds = suspends || this.needsFrame(code) ? () => false : privateSlots(code);
        tier.fused = this.attempt(() => fuseNode(engine.realm, code, this.needsFrame(code), holds, build));
      }
      hasWaited = true;
    };
    const tier: LoopTier = { budget: hotAfter.turns, fused: undefined, warm };
    return tier;
  }

  private isStale({ edition, isResumable }: Code): boolean {
    return edition !== this.engine.runtime.state.edition && !isResumable;
  }

  /** The fused form of what can suspend has to be put together as the walked one was. */
  private mayFuse({ edition, isResumable }: Code): boolean {
    return this.fuses && (!isResumable || edition === this.engine.runtime.state.edition);
  }

  private startAfresh(code: Code): void {
    if (code.tree === undefined) code.keepsAll ||= this.engine.keepsVariables;
    buildFunction(this.engine, code);
    code.edition = this.engine.runtime.state.edition;
    code.budget = this.hotAfter.calls;
  }

  private needsFrame(code: Code): boolean {
    const { instrumentations, keepsFrames, keepsVariables } = this.engine;
    if (keepsFrames || keepsVariables || instrumentations.length > 0) return true;
    return code.isInspected || code.keepsAll || code.readsOwnArguments;
  }

  private fuse(code: Code): true {
    const { engine } = this;
    const build = (n: Factories): Child => rebuildFunction(engine, code, n);
    if (code.isResumable) code.resume = fuseNode(engine.realm, code, this.needsFrame(code), () => false, build);
    else code.entry.enter = fuseFunction(engine.realm, code, this.needsFrame(code), build);
    // Each time that the list has doubled, it loses what has been collected.
    if (Number.isInteger(Math.log2(this.fused.push(new WeakRef(code))))) {
      this.fused = this.fused.filter((each) => each.deref());
    }
    return true;
  }

  /** Code that is nested too deeply for V8, or that gets hot with no stack to spare, is walked for good. */
  private attempt<T>(fuse: () => T): T | undefined {
    try {
      demandSpareStack();
      return fuse();
    } catch (error) {
      if ((error as Error).name !== 'RangeError') throw error;
      return undefined;
    }
  }
}

/** Tells the slots that only the code itself uses. Those of a file's own variables are open to its closures. */
function privateSlots({ root }: Code): (slot: number) => boolean {
  const open = new Set(root.isKeptWhole ? Array.from(root.bindings.values(), ({ slot }) => slot) : []);
  return (slot) => slot >= Slot.First && !open.has(slot);
}
