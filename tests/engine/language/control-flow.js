const seen = [];
outer: for (let i = 0; i < 4; i++) {
  for (let j = 0; ; j++) { if (j > i) continue outer; if (i === 2) break outer; seen.push(`${i}${j}`); }
}
block: { seen.push('in'); if (seen.length) break block; seen.push('never'); }
let turns = 0;
do { if (++turns < 5) continue; } while (turns < 3);
show(seen, turns); // expect: 00,10,11,in 3

function kind(value) {
  let text = '';
  switch (value) { case 0: text += 'a'; default: text += 'b'; case 2: text += 'c'; break; case 3: return 'd'; case 4: }
  return text;
}
show([0, -0, 1, 2, 3, 4, '2', 2.5, NaN].map(kind)); // expect: abc,abc,bc,c,d,,bc,bc,bc

function overridden() { try { return 'try'; } finally { return 'finally'; } }
function swallowed() { for (;;) { try { throw 1; } finally { break; } } return 'out'; }
function kept() { try { try { throw 'first'; } finally { try { throw 'second'; } catch {} } } catch (error) { return error; } }
show(overridden(), swallowed(), kept()); // expect: finally out first

const object = Object.create({ inherited: 1 }), keys = [];
object.b = object.a = object[2] = object.gone = 0;
for (const key in object) { delete object.gone; keys.push(key); }
show(keys); // expect: 2,a,b,inherited

function chosen(value) {
  switch (value) { case 1: case -0: case 'a': return 'first'; case 1: return 'repeat'; case null: default: case 2: return 'rest'; case 3: }
  return 'none';
}
show([0, -0, 1, 'a', '1', null, NaN, 2, 3].map(chosen)); // expect: first,first,first,first,rest,rest,rest,rest,none
function shadowed(subject) { switch (subject) { case 1: let subject = 'inner'; return subject; } }
show(shadowed(1), failure(() => { switch (0) { case undefined: let undefined; } })); // expect: inner ReferenceError
