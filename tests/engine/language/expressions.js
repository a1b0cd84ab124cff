show(7 % -4, 2 ** 10, -7 >>> 28, '3' * '4', 1 + '2', 5n / 2n, null ?? 0, '' || 'x', 1 && 2); // expect: 3 1024 15 12 12 2 0 x 2
let text = '5', big = 1n;
show(text++, text, typeof text, --big); // expect: 5 6 number 0

let evaluated = 0;
const box = { count: 1, empty: null, inner: { get() { return this === box.inner; } } };
const once = () => (evaluated++, box);
once().count += 2; once()['count']++; once().empty ??= 'set'; once().count ||= 'unset';
show(box.count, box.empty, evaluated); // expect: 4 set 4
show(box.none?.a.b(evaluated++), box.inner?.get(), box.inner.get?.(), (box?.inner.get)(), delete box?.count, evaluated); // expect: undefined true true true true 4

const tag = (strings, ...values) => strings;
const site = () => tag`a\n${1}b`;
show(`${1 + 1}-${{ toString: () => 'text', valueOf: () => 0 }}`, site() === site(), site().raw); // expect: 2-text true a\n,b

const child = { __proto__: { greet() { return 'hello'; } }, greet() { return super.greet() + '!'; }, set half(n) { this.n = n / 2; } };
child.half = 8;
show(child.greet(), child.n, 1 in [0, , 2], /a/ === /a/); // expect: hello! 4 false false

const frozen = Object.freeze({ a: 1 });
frozen.a = 2;
show(frozen.a, delete frozen.a, failure(() => { 'use strict'; frozen.a = 2; })); // expect: 1 false TypeError
show(failure(() => Object.defineProperty([], 'length', { value: -1, configurable: true }))); // expect: RangeError

show(['0', '007', '999999999', '12345678901', '', '-0', '0x1f', '12px', ' 5', '9:', 4.5].map((text) => parseInt(text))); // expect: 0,7,999999999,12345678901,NaN,0,31,12,5,9,4
show(parseInt('11', 10), parseInt('11', 2), parseInt('0x1f', 10), ((parseInt) => parseInt('11'))(String.raw.bind(null, { raw: 'ab' }))); // expect: 11 3 0 a11b
