const order = [];
class Base {
  static #made = 0;
  static { order.push('static ' + this.name); }
  #secret = order.push('field') && 'hidden';
  constructor(size) { order.push('constructor'); this.size = size; Base.#made++; }
  static get made() { return Base.#made; }
  get #shown() { return this.#secret; }
  set #shown(value) { this.#secret = value; }
  #twice() { return this.size * 2; }
  describe() { this.#shown += '!'; return `${this.#shown} ${this.#twice()}`; }
  static owns(object) { return #secret in object; }
}
class Derived extends Base {
  ['computed' + 1] = this.size + 1;
  describe() { return (() => super.describe())() + ' ' + this.computed1; }
}
show(new Derived(4).describe()); // expect: hidden! 8 5
show(`${order}`, Derived.made, Base.owns(new Derived()), Base.owns({})); // expect: static Base,field,constructor 1 true false
show(failure(() => Base()), failure(() => Base.prototype.describe.call({}))); // expect: TypeError TypeError
show(failure(() => new (class extends Base { constructor() { this.size = 1; } })())); // expect: ReferenceError
show(failure(() => new (class extends Base { constructor() { super(); super(); } })())); // expect: ReferenceError

class Stack extends Array { get top() { return this.at(-1); } }
class Oops extends RangeError {}
show(Stack.of(1, 2).top, new Oops('x') instanceof Error, Object.keys(Base.prototype).length); // expect: 2 true 0

const fresh = () => class { #mine; static has(object) { return #mine in object; } };
show(fresh().has(new (fresh())())); // expect: false
