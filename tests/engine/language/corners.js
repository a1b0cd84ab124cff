show(({ *patterns() { yield /a/; } }).patterns().next().value); // expect: /a/

const keys = [];
const described = () => ({ enumerable: true, configurable: true });
for (const key in new Proxy({}, { ownKeys: () => ['a', 'b'], getOwnPropertyDescriptor: described })) keys.push(key);
show(keys); // expect: a,b

show((function () { return typeof arguments; var arguments; })()); // expect: object
show((function f(a) { return f.arguments[0]; })(7)); // expect: 7
show((() => { { function g() { return 1; } { function g() { return 2; } } } return g(); })()); // expect: 2
show(failure(() => eval('class B { read() { return this.#missing; } }'))); // expect: SyntaxError
show(new (class { #own = 3; read() { return eval('this.#own'); } })().read()); // expect: 3

class Invalid extends Error { get name() { return 'Invalid'; } }
show(new Invalid('bad').stack.split('\n')[0]); // expect: Invalid: bad
