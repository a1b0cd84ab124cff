import assert from 'node:assert/strict';
import { test } from 'node:test';
import { TIERS, shownByJsish, shownByNode } from '../support/engines.mjs';
import { capturingInterp } from '../support/interp.mjs';

/** Gives what the script prints, and the texts that V8 was given meanwhile. */
function watched(source, options, tier = TIERS.hot) {
  const { interp, captured } = capturingInterp(options);
  const compiled = [];
  const { compile } = interp.realm;
  interp.realm.compile = (text, names) => (compiled.push(text), compile.call(interp.realm, text, names));
  Object.assign(interp.engine.tiers.hotAfter, tier);
  interp.protect(() => interp.run(interp.sources.fromText('main.js', source)));
  return { printed: captured.stdout, compiled };
}

const STRINGS = [
  '"); show("escaped"); ("', "'+show(1)+'", '`${show(2)}`', '\\', '\\"', '\n}; show(3); {', '\u2028show(4)', '*/ show(5) /*', '\0', '\ud800',
  '__proto__', 'constructor', 'true', 'null', '$result', '$&', 'a"]', '"'.repeat(200),
];
const NAMES = ['f', 'state', 'stack', 'depth', 'error', 'UNSET', 'callHost', 'listOf', '$at', '$result', '$callee', '$t0', '$k0', '$5', '$whole'];

test('strings that look like code stay data in a fused node', () => {
  const source = STRINGS.map((each) => JSON.stringify(each)).map((text) => `(function () {
    const object = { [${text}]: 1, ${text}() { return ${text}; } };
    class Holder { [${text} + 1] = 2; static get ${text}() {} }
    show(Object.keys(object), object[${text}](), object[${text}].name, Object.keys(new Holder()), \`<\${${text}}>\`);
    switch (String(${text})) { case ${text}: show(Object.keys({ ${text}: 1 }), delete object[${text}]); }
  })();`).join('\n');
  assert.equal(shownByJsish(source, TIERS.hot), shownByNode(source));
});

test("a script's names do not meet those of the fused node", () => {
  const source = NAMES.map((name) => `var ${name} = 'global';
    (function () { show(${name}); })();
    (function (${name}) { ${name}: for (;;) { show({ ${name} }.${name}, (function ${name}() {}).name); break ${name}; } })('own');`).join('\n');
  assert.equal(shownByJsish(source, TIERS.hot), shownByNode(source));
});

const SUM = 'function addUp(limit) { /* a remark */ let total = 0; for (let n = 0; n < limit; n++) total += n; return total; } puts(addUp(5000));';

test("V8 is given none of the script's text", () => {
  const { printed, compiled } = watched(SUM);
  assert.deepEqual([printed, compiled.length > 0, compiled.filter((text) => /remark|total|limit/.test(text))], ['12497500\n', true, []]);
});

test('code starts on the walked tree, and with fuse off it stays there', () => {
  assert.deepEqual(watched(SUM.replace('5000', '5'), {}, TIERS.cold), { printed: '10\n', compiled: [] });
  assert.deepEqual(watched(SUM, { fuse: false }), { printed: '12497500\n', compiled: [] });
});

test('an error has the same stack in every tier', () => {
  const source = `function size(box) { return box.inner.size; }
    function total(boxes) { let sum = 0; for (const box of boxes) sum += size(box); return sum; }
    try { total([...Array(9).fill({ inner: [] }), {}]); } catch (error) { show(error.stack.split('\\n').slice(1)); }`;
  for (const tier of Object.values(TIERS)) {
    assert.equal(shownByJsish(source, tier), '    at size (test.js:1:39),    at total (test.js:2:74),    at test.js:3:11\n');
  }
});
