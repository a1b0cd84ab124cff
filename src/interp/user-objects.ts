// Userobjs: the script's handles on host objects such as a database or a socket.
import type { Engine } from '../engine/engine';
import type { ClassDeclaration } from './command-model';

export interface UserObjectsOwner {
  readonly engine: Engine;
  readonly options: { readonly maxUserObjs: number };
}

export interface UserObject<Owner> {
  /** Such as `#Sqlite_1`. */
  readonly name: string;
  readonly declaration: ClassDeclaration<Owner>;
  /** The host's object. */
  readonly self: object;
  /** The script's object. */
  readonly handle: object;
  closed: boolean;
}

export class UserObjects<Owner extends UserObjectsOwner> {
  /** By handle and by host object. */
  private readonly known = new WeakMap<object, UserObject<Owner>>();
  private readonly living = new Set<UserObject<Owner>>();
  private readonly counts = new Map<string, number>();

  constructor(private readonly interp: Owner) {}

  /** Those not yet closed, oldest first. */
  get open(): UserObject<Owner>[] {
    return [...this.living];
  }

  /** How many objects of a class are open, and how many have been made. */
  countsOf(className: string): { activeCnt: number; newCnt: number } {
    const activeCnt = this.open.filter(({ declaration }) => declaration.name === className).length;
    return { activeCnt, newCnt: this.counts.get(className) ?? 0 };
  }

  /** Throws if another would pass `maxUserObjs`. */
  vetRoom(): void {
    const { maxUserObjs } = this.interp.options;
    if (maxUserObjs > 0 && this.living.size >= maxUserObjs) {
      throw new RangeError(`Max 'new' count exceeded: ${maxUserObjs} userobjs are open (see maxUserObjs)`);
    }
  }

  add(declaration: ClassDeclaration<Owner>, self: object, prototype: object): UserObject<Owner> {
    const { createObject, NotesTag } = this.interp.engine.runtime;
    const number = (this.counts.get(declaration.name) ?? 0) + 1;
    this.counts.set(declaration.name, number);
    const added: UserObject<Owner> = {
      name: `#${declaration.name}_${number}`,
      declaration,
      self,
      handle: createObject(prototype),
      closed: false,
    };
    NotesTag.on(added.handle).userObject = true;
    this.known.set(self, added).set(added.handle, added);
    this.living.add(added);
    return added;
  }

  /** Takes either the script's handle or the host's object. */
  find(value: unknown): UserObject<Owner> | undefined {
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
