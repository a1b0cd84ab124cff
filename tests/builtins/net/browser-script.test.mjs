import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { runInNewContext } from 'node:vm';

const require = createRequire(import.meta.url);
const { forBrowser } = require('../../../src/builtins/net/web/browser-script.ts');
const { SourceFile } = require('../../../src/syntax/source-file.ts');

const translated = (text) => forBrowser(new SourceFile('page.jsi', text, 'jsi'));
const valueOf = (text) => runInNewContext(translated(text));

test('every kind of annotation goes, and what only looks like one stays', () => {
  const cases = {
    'function f(a:number, b : string|null = "x:y", c:object=void, ...):string { return a + b + c; } f(1)': '1x:yundefined',
    'function f(...):number { return arguments.length; } f(1, 2)': 2,
    'function f(a /* b:c */ :number, // d=void\n e = void 0, ...rest) { return rest.length; } f(1, 2, 3)': 1,
    '((a:number, b=(c:number) => ({k:c})) => b(a).k)(4)': 4,
    'class A { m({k}:object, [j]:array):number { return k ? j : 0; } } new A().m({k:1}, [5])': 5,
    '`${(function (a:string):string { return a; })("(b:number)")}`': '(b:number)',
    'function f(a:number) { "use strict"; return this; } f(1)': undefined,
    '"two\nlines"': 'two\nlines',
  };
  for (const [source, value] of Object.entries(cases)) assert.equal(valueOf(source), value, source);
});

test('arguments are checked, and lines keep their numbers', () => {
  const source = 'var s = "a\nb";\nfunction f(a:number|array,\n b:string=null) {\n return 1; }\n';
  assert.equal(valueOf(`${source}f([])`), 1);
  assert.throws(() => valueOf(`${source}f("1")`), /type mismatch for argument 'a': expected "number\|array" but got "string", in call to 'f'/);
  assert.equal(translated(source).split('\n')[4], ' return 1; }');
});

test('a module stays a module, and plain code is unchanged', () => {
  assert.match(translated('import x from "./x.jsi";\nexport const f = (a:number) => x;'), /^import x from "\.\/x\.jsi";\nexport const f = \(a +\) => x;$/);
  const plain = 'var a = b ? c : d, f = function (x = 1) {};';
  assert.equal(translated(plain), plain);
  assert.throws(() => translated('function f(a:numbr) {}'), /unknown type/);
});
