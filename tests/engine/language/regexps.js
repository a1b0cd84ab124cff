// A literal gives a new object each time, as far as a script can tell.
const twice = (run) => [run(), run()];
const areDistinct = ([first, second]) => first !== second;

show(twice(() => /a/g.test('a')), twice(() => /a/y.exec('a').index), twice(() => 'aa'.replace(/a/y, 'b'))); // expect: true,true 0,0 ba,ba
show(twice(() => 'aba'.match(/a/g).length), twice(() => /b/.exec('ab').index)); // expect: 2,2 1,1
const expand = (text) => text.replace(/\d/g, (digit) => (digit > 1 ? expand(`${digit - 1}-${digit - 1}`) : 'x'));
show(expand('2+3')); // expect: x-x+x-x-x-x

const keeper = { match: (pattern) => pattern };
show(areDistinct(twice(() => keeper.match(/a/))), failure(() => null.match(/a/)), undefined?.match(/a/)); // expect: true TypeError undefined

function seenThrough(owner, key, run) {
  const original = owner[key], seen = [];
  run();
  owner[key] = function (first) { seen.push(this instanceof RegExp ? this : first); return null; };
  twice(run);
  owner[key] = original;
  return seen.length === 2 && areDistinct(seen);
}
show(seenThrough(RegExp.prototype, 'exec', () => /a/.test('a')), seenThrough(RegExp.prototype, 'test', () => /a/.test('a'))); // expect: true true
show(seenThrough(String.prototype, 'match', () => 'a'.match(/a/)), seenThrough(RegExp.prototype, 'exec', () => 'a'.match(/a/))); // expect: true true
show(seenThrough(RegExp.prototype, Symbol.replace, () => 'a'.replace(/a/, ''))); // expect: true
