var where = 'global';
function direct() { var where = 'local'; return [eval('where'), (0, eval)('where'), new Function('return where')()]; }
show(direct()); // expect: local,global,global

function declaring(text) { eval(text); return () => where; }
show(declaring('var where = "added"')(), declaring('let where = "kept"')(), declaring('"use strict"; var where = 1')()); // expect: added global global
show(eval('1; if (true) { 2; }'), eval('3; for (;;) break;'), eval('try { 4 } finally { 5 }'), eval('6; var x;')); // expect: 2 undefined 4 6
show(failure(() => { let taken; eval('var taken'); }), failure(() => eval('1 +')), failure(() => Function('}{'))); // expect: SyntaxError SyntaxError SyntaxError
show((function () { return eval('this.a + arguments[0]'); }).call({ a: 1 }, 2), Function('a', 'b', 'return a * b')(2, 3)); // expect: 3 6

const scope = { where: 'object', self() { return this === scope; }, hidden: 1, [Symbol.unscopables]: { hidden: true } };
with (scope) { where += '!'; var later = () => where; show(self(), typeof hidden); } // expect: true undefined
show(later(), where, delete scope.where, later()); // expect: object! global true global
