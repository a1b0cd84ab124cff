import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { capturingInterp } from '../support/interp.mjs';

const { outlinesOf } = createRequire(import.meta.url)('../../src/debug/outline.ts');

const EVERY_CONSTRUCT = `
var a = 1, b, { c } = { c: 2 };
let d;
label: for (let i = 0, j = 1; i < 2; i++) continue label;
for (const k in { a }) do break; while (true);
for (var v of [1]) switch (v) { case 1: debugger; default: break; }
try { throw 1; } catch { d = 1; } finally { ; }
with ({}) if (a) b = 1; else b = 2;
const double = (x, y = () => 2) => x * y();
class Shape {
  side = () => 1;
  static { Shape.count = 0; }
  constructor() { this.size = double(1); }
  get area() { return this.side(); }
  async *#each() { yield 1; }
  all() { return this.#each().next(); }
}
const shape = new Shape(), holder = { method() { return shape.area; } };
holder.later = function () { shape.all(); };
holder.method(), holder.later();
`;

function run() {
  const { interp } = capturingInterp();
  const asked = new Map();
  interp.engine.instrument({
    statement({ code, offset, kind }) {
      const routine = outlinesOf(interp).routineOf(code);
      if (kind !== 'turn') asked.set(routine, (asked.get(routine) ?? new Set()).add(offset));
    },
  });
  interp.protect(() => interp.run(interp.sources.fromText('main.js', EVERY_CONSTRUCT)));
  return { asked, routines: [...asked.keys()][0].script.routines };
}

test('an outline has just the places that the engine observes', () => {
  const { asked, routines } = run();
  for (const routine of routines) assert.deepEqual(new Set(routine.places.keys()), asked.get(routine), `line ${routine.line}`);
});

test('functions have the names by which users know them', () => {
  const names = run().routines.filter(({ kind }) => kind === 'function').map(({ name, line }) => `${name}:${line}`);
  assert.deepEqual(names, ['double:9', 'y:9', 'side:11', 'Shape:13', 'area:14', '#each:15', 'all:16', 'method:18', 'later:19']);
});
