// Which of its objects a thread has lent to the other, and which it has borrowed. A loan ends when the borrower's stub
// is collected. Both sides count the times that it was sent, so that a stub on its way keeps it alive.

interface Borrowing {
  readonly id: number;
  readonly stub: WeakRef<object>;
  count: number;
}

export class References {
  private lastId = 0;
  private readonly lent = new Map<number, { readonly value: object; count: number }>();
  private readonly lentIds = new WeakMap<object, number>();
  private readonly borrowed = new Map<number, Borrowing>();
  private readonly borrowedIds = new WeakMap<object, number>();
  private readonly collected: FinalizationRegistry<Borrowing>;

  constructor(giveBack: (id: number, count: number) => void) {
    this.collected = new FinalizationRegistry((borrowing) => {
      if (this.borrowed.get(borrowing.id) === borrowing) this.borrowed.delete(borrowing.id);
      giveBack(borrowing.id, borrowing.count);
    });
  }

  newId(): number {
    return ++this.lastId;
  }

  lend(value: object): number {
    const id = this.lentIds.get(value) ?? this.newId();
    this.lentIds.set(value, id);
    (this.lent.get(id) ?? this.lent.set(id, { value, count: 0 }).get(id)!).count++;
    return id;
  }

  takeBack(id: number, count: number): void {
    if ((this.lent.get(id)!.count -= count) === 0) this.lent.delete(id);
  }

  lentValue(id: number): object {
    return this.lent.get(id)!.value;
  }

  /** The one stub for a loan. */
  borrow(id: number, make: () => object): object {
    const known = this.borrowed.get(id);
    const stub = known?.stub.deref();
    if (!stub) return this.borrowAs(id, make());
    known!.count++;
    return stub;
  }

  /** For a loan that has a new stub each time it comes. */
  borrowAs(id: number, stub: object): object {
    const borrowing = { id, stub: new WeakRef(stub), count: 1 };
    this.borrowed.set(id, borrowing);
    this.borrowedIds.set(stub, id);
    this.collected.register(stub, borrowing);
    return stub;
  }

  /** Undefined for anything but a stub. */
  idOf(stub: unknown): number | undefined {
    return this.borrowedIds.get(stub as object);
  }
}
