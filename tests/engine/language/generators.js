function* operands() { return [(yield 1) + (yield 2), { key: yield 3 }.key, `${yield 4}`, (yield 5) ? yield 6 : yield 7]; }
const running = operands();
show([undefined, 10, 20, 'k', 't', false, 'no'].map((sent) => running.next(sent).value).join('|')); // expect: 1|2|3|4|5|7|30,k,t,no

function* guarded() { try { yield 'a'; } catch (error) { yield 'caught ' + error; } finally { yield 'cleanup'; } }
const thrown = guarded(), returned = guarded();
thrown.next(); returned.next();
show(thrown.throw('x').value, returned.return('r').value, JSON.stringify(returned.next())); // expect: caught x cleanup {"value":"r","done":true}

function* inner() { return (yield 'inner') * 2; }
function* outer() { yield (yield* inner()); yield* [1, 2]; }
const delegating = outer();
show(delegating.next().value, delegating.next(4).value, [...delegating]); // expect: inner 8 1,2

function* loops() {
  for (let i = 0; i < (yield 'test'); i += yield 'step') switch (i) { case 0: yield 'zero'; continue; default: yield () => i; }
}
const looping = loops();
show([0, 9, 0, 3, 9].map((sent) => looping.next(sent).value).map((value) => (typeof value === 'function' ? value() : value))); // expect: test,zero,step,test,3

show(failure(() => (function* ({ needed }) {})()), inner() instanceof inner); // expect: TypeError true
