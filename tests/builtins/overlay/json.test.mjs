import assert from 'node:assert/strict';
import { test } from 'node:test';
import { examples } from '../../support/examples.mjs';
import { outputOf } from '../../support/interp.mjs';

examples([
  ['keys are sorted and brackets spaced', 'puts(JSON.stringify({b:[1, 2], a:"x", c:{}}))', '{ "a":"x", "b":[ 1, 2 ], "c":{} }'],
  ['numbers keep every digit', 'puts(JSON.stringify([0.1 + 0.2, NaN]))', '[ 0.30000000000000004, null ]'],
  ['false leaves plain keys unquoted', 'puts(JSON.stringify({a:1, "b c":2}, false))', '{ a:1, "b c":2 }'],
  ['null uses several lines', 'puts(JSON.stringify({a:[1], b:{c:2}}, null))', '{\n  "a":[ 1 ], \n  "b":{\n    "c":2\n  }\n}'],
  ['an indent is a width or a string', 'puts(JSON.stringify({a:1}, false, 4), JSON.stringify({a:1}, null, "\\t"))', '{\n    a:1\n} {\n\t"a":1\n}'],
  ['what JSON cannot hold is left out', 'puts(JSON.stringify({f() {}, u:undefined, l:[undefined]}), JSON.stringify(undefined))', '{ "l":[ null ] } undefined'],
  ['toJSON is called', 'puts(JSON.stringify({d:new Date(0), k:{toJSON:(key) => key}}))', '{ "d":"1970-01-01T00:00:00.000Z", "k":"k" }'],
  ['a replacer function', 'puts(JSON.stringify({a:1, b:2}, function (k, v) { return v === 1 ? this.b : v; }))', '{ "a":2, "b":2 }'],
  ['a list of keys', 'puts(JSON.stringify({a:1, b:2, c:3}, ["c", "a"]))', '{ "c":3, "a":1 }'],
  ['a cycle is an error', 'var a = {}; a.me = a; JSON.stringify(a)', /at key "me" contains itself/],
  ['deep nesting is an error', 'var a = []; for (var i = 0; i < 1e5; i++) a = [a]; JSON.stringify(a)', /nested more than 1000 deep/],
  ['strict parsing', `puts(JSON.parse('{"n":1, "l":[true, "x"]}'))`, '{ l:[ true, "x" ], n:1 }'],
  ['relaxed parsing', `puts(JSON.parse("{n:1, my-key:'it\\\\'s', l:[1,],}", false))`, `{ l:[ 1 ], "my-key":"it's", n:1 }`],
  ['relaxed parsing skips comments', String.raw`puts(JSON.parse("// a\n[1, /* b */ '//']", false), JSON.check("[1] // a"))`, '[ 1, "//" ] false'],
  ['a bad text is placed', `JSON.parse('{"a":1, b:2}')`, /^JSON parse error \(unexpected char in strict mode\) at offset 8 "b:2}"$/],
  ['a short text', 'JSON.parse("[1,", false)', /expected more bytes/],
  ['a reviver', 'puts(JSON.parse("[1, 2]", (k, v) => typeof v === "number" ? v * 2 : v))', '[ 2, 4 ]'],
  ["a reviver's error passes", 'JSON.parse("1", () => { throw new Error("mine"); })', /^mine$/],
  ['parse as a callback', 'puts(["1", "[2]"].map(JSON.parse))', '[ 1, [ 2 ] ]'],
  ['__proto__ is an ordinary key', 'puts(Object.keys(JSON.parse("{__proto__:1}", false)))', '[ "__proto__" ]'],
  ['any depth can be read', 'puts(JSON.check("[".repeat(1e5) + "]".repeat(1e5), false))', 'true'],
  ['check', 'puts(JSON.check("{a:1}"), JSON.check("{a:1}", false), JSON.check("[1]"), JSON.check(""))', 'false true true false'],
  ['text as people save it', String.raw`puts(JSON.parse('\ufeff["é"]'), JSON.parse('["\udce9"]'), JSON.parse('\udcff\udcfe[\x001\x00]\x00'))`, '[ "é" ] [ "é" ] [ 1 ]'],
]);

examples([['standard code keeps its own JSON', 'puts(JSON.stringify({b:1, a:[2]}), typeof JSON.check)', '{"b":1,"a":[2]} undefined']], { name: 'main.js' });

test('records of different shapes, and long text, are written whole', () => {
  const source = `var list = [];
    for (var i = 0; i < 3000; i++) list.push(i % 3 ? {b:i, a:[undefined, 'é' + i], c:undefined} : {a:undefined, d:{b:i}});
    puts(JSON.stringify(list));`;
  const expected = Array.from({ length: 3000 }, (_, i) => (i % 3 ? `{ "a":[ null, "é${i}" ], "b":${i} }` : `{ "d":{ "b":${i} } }`));
  assert.equal(outputOf(source), `[ ${expected.join(', ')} ]\n`);
});

test('JSON.rawJSON is written as its text', { skip: !JSON.rawJSON && 'this Node lacks it' }, () => {
  assert.equal(outputOf('puts(JSON.stringify({n:JSON.rawJSON("12345678901234567890")}));'), '{ "n":12345678901234567890 }\n');
});
