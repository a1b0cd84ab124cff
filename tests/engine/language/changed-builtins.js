// The interpreter must not depend on what a script can replace.
const saved = [Array.prototype[Symbol.iterator], Array.prototype.push, Function.prototype.call, Function.prototype.apply];
Array.prototype[Symbol.iterator] = Array.prototype.push = Function.prototype.call = Function.prototype.apply = null;
Object.defineProperty(Array.prototype, 0, { set() { throw 'setter'; }, configurable: true });
Object.defineProperty(Object.prototype, 'key', { set() { throw 'setter'; }, configurable: true });
Object.prototype.get = 'not an accessor';
class Thing { field = 1; #own = 2; method(first, ...rest) { return { key: rest[0] + this.field + this.#own }.key; } }
const result = new Thing().method(0, 4), refused = failure(() => { const [item] = [1]; });
delete Object.prototype.get; delete Object.prototype.key; delete Array.prototype[0];
Array.prototype[Symbol.iterator] = saved[0]; Array.prototype.push = saved[1];
Function.prototype.call = saved[2]; Function.prototype.apply = saved[3];
show(result, refused); // expect: 7 TypeError
