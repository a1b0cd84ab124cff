// A module whose exports are values that the host supplies: JSON, CommonJS, or an embedder's own.
import type { Frame, Value } from '../frame';
import type * as Runtime from '../runtime';
import { newNamespace } from './namespace';

export interface Exports {
  /** Those that its namespace lists. */
  readonly names: readonly string[];
  has(name: string): boolean;
  get(name: string): Value;
}

export interface ValueSource {
  /** What is known of its names before it runs, and so all that `export *` passes on. */
  foreseenNames(): readonly string[];
  /** Called once, in the module's turn. */
  run(): Exports;
}

/** Where an importer finds a variable. */
export interface Location {
  readonly frame: Frame;
  readonly slot: number;
}

/** The values must be the script's own. */
export function exporting(values: Readonly<Record<string, Value>>): ValueSource {
  const names = Object.keys(values);
  const exports: Exports = { names, has: (name) => names.includes(name), get: (name) => values[name] };
  return { foreseenNames: () => names, run: () => exports };
}

/** Any name may be imported from one, as only running it tells which there are. Importers check theirs afterwards. */
export class ValueModule {
  readonly dependencies = [];
  readonly awaits = false;
  private readonly frame: Frame;
  /** By name; `null` is the namespace. */
  private readonly slots = new Map<string | null, number>();
  private exports: Exports | undefined;
  private foreseen: Set<string> | undefined;
  private namespaceObject: object | undefined;

  constructor(
    private readonly runtime: typeof Runtime,
    private readonly source: ValueSource,
  ) {
    this.frame = runtime.listOf();
  }

  get namespace(): object {
    return (this.namespaceObject ??= newNamespace(this.runtime, this.exports?.names ?? [], (name) =>
      this.valueOf(name),
    ));
  }

  exportedNames(): Set<string> {
    return (this.foreseen ??= new Set(this.source.foreseenNames()));
  }

  locate(name: string | null): Location {
    const { frame, runtime, slots } = this;
    if (!slots.has(name)) {
      runtime.append(frame, this.exports ? this.valueOf(name) : runtime.UNSET);
      slots.set(name, frame.length - 1);
    }
    return { frame, slot: slots.get(name)! };
  }

  /** False until it has run. */
  lacks(name: string): boolean {
    return this.exports !== undefined && !this.exports.has(name) && !this.exportedNames().has(name);
  }

  run(): void {
    this.exports = this.source.run();
    for (const [name, slot] of this.slots) this.frame[slot] = this.valueOf(name);
  }

  private valueOf(name: string | null): Value {
    return name === null ? this.namespace : this.exports!.get(name);
  }
}
