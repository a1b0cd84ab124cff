// Host data attached to a script's objects, where the script cannot see it.
import { perInterp, type Interp } from '../interp/interp';

/** Names one kind of attached data. An object can hold one value of each kind. */
export interface DataKind<T> {
  /** Called once: when the object is collected, the data is replaced, or the interpreter is disposed. */
  free?(data: T): void;
}

interface Attachment {
  readonly object: WeakRef<object>;
  readonly kind: DataKind<unknown>;
  readonly data: unknown;
}

class Attachments {
  private readonly byObject = new WeakMap<object, Map<DataKind<unknown>, Attachment>>();
  private readonly living = new Set<Attachment>();
  private readonly collected = new FinalizationRegistry<Attachment>((attachment) => this.free(attachment));

  constructor(interp: Interp) {
    interp.disposers.push(() => this.living.forEach((attachment) => this.free(attachment)));
  }

  has(object: object): boolean {
    return this.byObject.has(object);
  }

  get(object: object, kind: DataKind<unknown>): unknown {
    return this.byObject.get(object)?.get(kind)?.data;
  }

  set(object: object, kind: DataKind<unknown>, data: unknown): void {
    const kinds = this.byObject.get(object) ?? this.byObject.set(object, new Map()).get(object)!;
    const replaced = kinds.get(kind);
    if (replaced && replaced.data === data) return;
    const attachment = { object: new WeakRef(object), kind, data };
    kinds.set(kind, attachment);
    this.living.add(attachment);
    this.collected.register(object, attachment);
    if (replaced) this.free(replaced);
  }

  /** The objects that hold data of a kind, oldest first. */
  holders(wanted: DataKind<unknown>): object[] {
    return [...this.living]
      .flatMap(({ object, kind }) => (kind === wanted ? [object.deref()] : []))
      .filter((object) => object !== undefined);
  }

  private free(attachment: Attachment): void {
    if (this.living.delete(attachment)) attachment.kind.free?.(attachment.data);
  }
}

export const attachmentsOf = perInterp((interp) => new Attachments(interp));
