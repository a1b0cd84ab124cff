const [a, , b = 'default', [c] = [3], ...rest] = [1, 2, undefined, undefined, 4, 5];
show(a, b, c, rest); // expect: 1 default 3 4,5
const { x, y: { z }, ['k' + 1]: k, ...others } = { x: 1, y: { z: 2 }, k1: 3, m: 4, n: 5 };
show(x, z, k, JSON.stringify(others)); // expect: 1 2 3 {"m":4,"n":5}

let left = 1, right = 2;
const target = {};
show([left, right, target.third] = [right, left, 3], left, right, target.third); // expect: 2,1,3 2 1 3
show(failure(() => { const {} = null; }), failure(() => { const [first] = {}; })); // expect: TypeError TypeError

const log = [];
function* source() { try { yield 1; yield 2; } finally { log.push('closed'); } }
const [only] = source();
show(only, log); // expect: 1 closed
show([0, ...source(), ...'ab'], Math.max(...[1, 3], 2), JSON.stringify({ a: 1, ...{ a: 2, b: 3 }, ...null })); // expect: 0,1,2,a,b 3 {"a":2,"b":3}
