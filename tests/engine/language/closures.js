function counter() { let n = 0; return { up: () => ++n, peek() { return n; } }; }
const a = counter(), b = counter();
a.up(); a.up(); b.up();
show(a.peek(), b.peek()); // expect: 2 1

const perTurn = [], shared = [];
for (let i = 0; i < 3; i++) perTurn.push(() => i);
for (var j = 0; j < 3; j++) shared.push(() => j);
show(perTurn.map((f) => f()), shared.map((f) => f())); // expect: 0,1,2 3,3,3

const nested = [];
for (const x of [1, 2]) { let y = x * 10; for (const z in 'ab') nested.push(() => () => x + y + z); }
show(nested.map((f) => f()())); // expect: 110,111,220,221

const deep = (p) => (q) => (r) => (s) => (t) => () => (p += q + r + s + t);
const add = deep(1)(2)(3)(4)(5);
show(add(), add()); // expect: 15 29

const factorial = function self(n) { self = null; return n ? n * self(n - 1) : 1; };
show(factorial(5)); // expect: 120
