import assert from 'node:assert/strict';
import { test } from 'node:test';
import { outputOf } from '../support/interp.mjs';
import { jsish, runScript } from '../support/jsish.mjs';

function reportOf(source, name = 'main.js') {
  try {
    outputOf(source, { name });
  } catch (error) {
    return error.report();
  }
  assert.fail('the script did not throw');
}

test('an uncaught error shows its place, its line and the calls', () => {
  assert.equal(reportOf('function size(box) {\n\treturn 1 + box.inner.size;\n}\nsize({});'), [
    "main.js:2: error: TypeError: Cannot read properties of undefined (reading 'size')",
    '\treturn 1 + box.inner.size;',
    '\t                     ^',
    '    at size (main.js:2:23)',
    '    at main.js:4:1\n',
  ].join('\n'));
});

test('syntax errors and thrown values have a place too', () => {
  assert.equal(reportOf('var a;\nvar b = ;'), 'main.js:2: error: SyntaxError: Unexpected token\nvar b = ;\n        ^\n');
  assert.match(reportOf('\n\ntry { throw {code: 7}; } finally { }', 'main.jsi'), /^main\.jsi:3: error: \{ code:7 \}\n/);
  assert.match(reportOf('function f(a:numbr) {}'), /^main\.js:1: error: SyntaxError: unknown type "numbr": the types are number, /);
  assert.match(reportOf('var o = {};\no.go(1);'), /^main\.js:2: error: TypeError: o\.go is not a function/);
});

test('error.stack has script frames only, through built-in callers and subclasses', () => {
  const source = `class Mine extends Error { constructor() { super('m'); } }
function make() { return new Mine().stack; }
puts([1].map(make)[0]);
try { JSON.parse('{'); } catch (e) { puts(e.stack.split('\\n')[1]); }`;
  assert.equal(outputOf(source, { name: 'main.js' }), 'Error: m\n    at make (main.js:2:26)\n    at main.js:3:10\n    at main.js:4:12\n');
});

test('the stack of an error after an await names the callers that are waiting', () => {
  const source = `async function inner() { await 0; throw new Error('x'); }
async function outer() { await inner(); }
outer().catch((error) => puts(error.stack));`;
  assert.equal(outputOf(source, { name: 'main.js' }), 'Error: x\n    at inner (main.js:1:41)\n    at async outer (main.js:2:26)\n');
});

test('10,000 frames work, and runaway recursion can be caught', () => {
  const { stdout, stderr, status } = runScript(`
    function depth(n) { return n ? 1 + depth(n - 1) : 0; }
    function forever() { [1].forEach(forever); }
    console.log(depth(10000));
    try { forever(); } catch (e) { console.log(e.name, depth(5)); }
    forever();`, { name: 'main.js' });
  assert.deepEqual([stdout, status], ['10000\nRangeError 5\n', 1]);
  assert.match(stderr, /maxDepth[^]*\.\.\. \d+ more calls/);
  assert.ok(stderr.split('\n').length < 30);
});

test("running out of the thread's stack inside a builtin gives the script's own error", () => {
  const source = `
    var foreign = 0, successes = 0;
    const run = () => format('%s', 1), paddings = Array.from({ length: 40 }, (_, n) => Array(40 - n).fill(0));
    function dive() {
      try { dive(); } catch {}
      for (let n = 0; n < 40 && successes < 5; n++) {
        try { run.apply(null, paddings[n]); successes++; } catch (e) { if (!(e instanceof RangeError)) foreign++; }
      }
    }
    dive(); puts(foreign, successes);`;
  assert.equal(jsish(['--js', '--I', 'maxDepth=10000000', '-e', source]).stdout, '0 5\n');
});

test('nesting past the limit is refused', () => {
  const nested = (depth) => runScript(`puts(${'['.repeat(depth)}${']'.repeat(depth)}.length)`);
  assert.equal(nested(4000).stdout, '1\n');
  const { stderr, status } = nested(1e6);
  assert.match(stderr, /^main\.jsi:1: error: statements and expressions are nested more than 5000 deep\n/);
  assert.equal(status, 1);
});

test('an argument of the wrong type is placed at the call, and a result at the return', () => {
  const declaration = 'function f(n:number):string {\n  return n;\n}\n';
  assert.match(reportOf(`${declaration}f("a");`, 'main.jsi'), /^main\.jsi:4: error: type mismatch for argument .*\nf\("a"\);\n/);
  assert.match(reportOf(`${declaration}f(1);`, 'main.jsi'), /^main\.jsi:2: error: type mismatch returned /);
  const { stderr } = runScript(`${declaration}Interp.conf({noError:true});\nf([]);`);
  assert.match(stderr, /^main\.jsi:5: warn: type mismatch for argument .*\nmain\.jsi:2: warn: type mismatch returned /);
});

test('the source line of an error has no control characters', () => {
  assert.match(reportOf('\tthrow 1; // \x1b[2J'), /\n\tthrow 1; \/\/ \ufffd\[2J\n/);
});
