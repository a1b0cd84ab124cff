// When code stops being walked, and is fused.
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
  readonly hotAfter = { calls: Number(process.env.C ?? 200), turns: Number(process.env.T ?? 1000) };

  constructor(private readonly engine: Engine) {}

  /** A function's budget has run out. At first it has none, and no tree. */
  advance(code: Code): void {
    if (code.tree === undefined) {
      code.keepsAll ||= this.engine.keepsVariables;
      buildFunction(this.engine, code);
      code.budget = this.hotAfter.calls;
      if (code.budget > 0) return;
    }
    code.budget = NO_LIMIT;
    if (this.fuses && !code.isFused) code.isFused = this.attempt(() => this.fuse(code)) ?? false;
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
      else if (this.fuses) {
        const holds = suspends || this.needsFrame(code) ? () => false : privateSlots(code);
        tier.fused = this.attempt(() => fuseNode(engine.realm, code, this.needsFrame(code), holds, build));
      }
      hasWaited = true;
    };
    const tier: LoopTier = { budget: hotAfter.turns, fused: undefined, warm };
    return tier;
  }

  /** Has a function start afresh at its next call, now that it is known to need its frame. */
  reset(code: Code): void {
    if (code.isTopLevel || code.isResumable) return;
    Reflect.deleteProperty(code.entry, 'enter');
    code.isFused = false;
    buildFunction(this.engine, code);
    code.budget = this.hotAfter.calls;
  }

  private needsFrame(code: Code): boolean {
    const { instrumentations, keepsFrames } = this.engine;
    return code.isInspected || code.keepsAll || code.readsOwnArguments || keepsFrames || instrumentations.length > 0;
  }

  private fuse(code: Code): true {
    const { engine } = this;
    const build = (n: Factories): Child => rebuildFunction(engine, code, n);
    if (code.isResumable) code.resume = fuseNode(engine.realm, code, this.needsFrame(code), () => false, build);
    else code.entry.enter = fuseFunction(engine.realm, code, this.needsFrame(code), build);
    return true;
  }

  /** Code that is nested too deeply for V8, or that gets hot with no stack to spare, is walked for good. */
  private attempt<T>(fuse: () => T): T | undefined {
    try {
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
