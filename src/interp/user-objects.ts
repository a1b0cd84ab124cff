// Userobjs: the script's handles on host objects such as a database or a socket.
import type { ClassDeclaration } from './declarations';
import type { Interp } from './interp';

export interface UserObject {
  /** Such as `#Sqlite_1`. */
  readonly name: string;
  readonly declaration: ClassDeclaration;
  /** The host's object. */
  readonly self: object;
  /** The script's object. */
  readonly handle: object;
  closed: boolean;
}

export class UserObjects {
  /** By handle and by host object. */
  private readonly known = new WeakMap<object, UserObject>();
  private readonly living = new Set<UserObject>();
  private readonly counts = new Map<string, number>();

  constructor(private readonly interp: Interp) {}

  /** Those not yet closed, oldest first. */
  get open(): UserObject[] {
    return [...this.living];
  }

  /** Throws if another would pass `maxUserObjs`. */
  vetRoom(): void {
    const { maxUserObjs } = this.interp.options;
    if (maxUserObjs > 0 && this.living.size >= maxUserObjs) {
      throw new RangeError(`Max 'new' count exceeded: ${maxUserObjs} userobjs are open (see maxUserObjs)`);
    }
  }

  add(declaration: ClassDeclaration, self: object, prototype: object): UserObject {
    const { createObject, NotesTag } = this.interp.engine.runtime;
    const number = (this.counts.get(declaration.name) ?? 0) + 1;
    this.counts.set(declaration.name, number);
    const added: UserObject = { name: `#${declaration.name}_${number}`, declaration, self, handle: createObject(prototype), closed: false };
    NotesTag.on(added.handle).userObject = true;
    this.known.set(self, added).set(added.handle, added);
    this.living.add(added);
    return added;
  }

  /** Takes either the script's handle or the host's object. */
  find(value: unknown): UserObject | undefined {
    return this.known.get(value as object);
  }

  /** Frees the object if it is an open userobj. Its methods fail from then on. */
  close(value: unknown): void {
    const found = this.find(value);
    if (!found || found.closed) return;
    found.closed = true;
    this.living.delete(found);
    found.declaration.free?.(found.self, this.interp);
  }
}
