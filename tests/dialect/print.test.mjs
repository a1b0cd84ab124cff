import { examples } from '../support/examples.mjs';

examples([
  ['arguments are joined by spaces', 'puts("a", 1, true, null, undefined)', 'a 1 true null undefined'],
  ['no arguments give an empty line', 'puts()', ''],
  ['a string inside a container is quoted', String.raw`puts(["a\"b'c\n\\"])`, String.raw`[ "a\"b'c\n\\" ]`],
  ['keys are sorted as strings', 'puts({b:1, 10:2, 9:3, A:4})', '{ "10":2, "9":3, A:4, b:1 }'],
  ['a key that is not a plain name is quoted', 'puts({"a b":1, _c:2, if:3, "":4})', '{ "":4, _c:2, "a b":1, "if":3 }'],
  ['empty containers', 'puts([], {}, [[]], [,])', '[] {} [ [] ] [ undefined ]'],
  ['whole numbers print in full', 'puts(2 ** 53 - 1, -0, 2 ** 53)', '9007199254740991 0 9007199254740992'],
  ['other numbers have 15 digits', 'puts(0.1 + 0.2, 1 / 3, 1e21, 1e-5, 0.0001, -2.5)', '0.3 0.333333333333333 1e+21 1e-05 0.0001 -2.5'],
  ['numbers that are not finite', 'puts(NaN, 1 / 0, -1 / 0)', 'NaN Infinity -Infinity'],
  ['a nested function shows its heading', 'puts([function f(a:number, b="x", ...):string {}, (n) => n])', String.raw`[ "function f(a, b=\"x\"):string {...}", "function (n) {...}" ]`],
  ['a function by itself shows its source', 'puts(function (n) { return n; })', '"function (n) { return n; }"'],
  ['builtins and classes', 'puts([quote, class A {}])', '[ "function quote(val:string) { [native code] }", "class A {...}" ]'],
  ['an instance prints as an object', 'class P { x = 1; #y = 2; } puts(new P())', '{ x:1 }'],
  ['collections', 'puts(new Map([["a", [1]]]), new Set([1, "b"]), new Uint8Array(2), new WeakMap())', 'Map { "a" => [ 1 ] } Set [ 1, "b" ] [ 0, 0 ] WeakMap {}'],
  ['dates and errors', 'puts(new Date(0), [new Date(NaN), new RangeError("far")])', '1970-01-01T00:00:00.000Z [ "Invalid Date", "RangeError: far" ]'],
  ['other primitives, boxed or not', 'puts(10n, Symbol("s"), new String("a"), [new Number(2)], /a/g)', '10 Symbol(s) a [ 2 ] "/a/g"'],
  ['arguments print as an array', '(function () { puts(arguments); })(1, 2)', '[ 1, 2 ]'],
  ['the global object shows only what was assigned to it', 'var v = 1; function f() {} this.w = 2; puts(this)', '{ Jsi_Auto:{}, w:2 }'],
  ['a cycle prints a marker', 'var a = {list:[]}; a.list.push(a); puts(a)', '{ list:[ <cycle> ] }'],
  ['a value met twice is not a cycle', 'var a = [1]; puts([a, a])', '[ [ 1 ], [ 1 ] ]'],
  ['deep nesting prints a marker', 'var a = []; for (var i = 0; i < 1e5; i++) a = [a]; puts(a.toString().replace(/[[\\] ]{2,}/g, ""))', '<too deep>'],
  ['a huge array is refused', 'puts(new Array(1e9))', /too long to turn into text/],
]);

examples([['dblPrec sets the digits', 'puts(Math.PI, 0.125, 100)', '3.1 0.12 100']], { options: { subOpts: { dblPrec: 2 } } });
