function mapped(a, b) { arguments[0] = 'A'; b = 'B'; return [a, arguments[1], arguments.length]; }
function unmapped(a) { 'use strict'; arguments[0] = 'A'; return a; }
show(mapped(1, 2), mapped(1), unmapped(1)); // expect: A,B,2 A,,1 1
show((function () { return arguments.callee.length; })()); // expect: 0

function many(a, b, c, d, e, f, g, h = a + g, ...rest) { return [h, rest]; }
show(many(1, 2, 3, 4, 5, 6, 7), many(...'abcdefghij'), many.length); // expect: 8, h,i,j 7
function fewer(a) { var local; return local; }
show(fewer(1, 2, 3)); // expect: undefined

const arrow = () => {}, key = Symbol('key');
const { fallback = function () {} } = {};
const holder = { [key]: class {}, get size() {}, ['a' + 1]() {} };
show(arrow.name, fallback.name, holder[key].name, holder.a1.name); // expect: arrow fallback [key] a1
show(Object.getOwnPropertyDescriptor(holder, 'size').get.name, [function () {}][0].name === ''); // expect: get size true
show(function  spaced ( a ) { /* kept */ }); // expect: function  spaced ( a ) { /* kept */ }
show(class { static  m() {} }.m); // expect: m() {}

function sloppy() { return typeof this; }
function strict() { 'use strict'; return typeof this; }
show(sloppy(), sloppy.call(1), strict(), strict.call(1)); // expect: object object undefined number
function Made() { this.direct = (() => new.target === Made)(); }
show(new Made().direct, failure(() => new arrow())); // expect: true TypeError
function whoCalls() { return whoCalls.caller; }
function asks() { return arguments.callee === whoCalls(); }
show(asks(), whoCalls.caller, failure(() => strict.caller)); // expect: true null TypeError

function callWithOne(fn) { return fn(1); }
var adders = Array.from({ length: 300 }, (_, n) => (n % 3 ? (a) => a + n : n % 2 ? Math.abs : function () { return arguments[0] + n; }));
show(adders.reduce((sum, fn) => sum + callWithOne(fn) + callWithOne(fn), 0), failure(() => callWithOne({}))); // expect: 75300 TypeError
