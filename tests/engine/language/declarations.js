show(failure(() => { early; let early; })); // expect: ReferenceError
show(failure(() => { typeof early; const early = 1; })); // expect: ReferenceError
show(failure(() => { const set = () => { early = 1; }; set(); let early; })); // expect: ReferenceError
show(failure(() => { switch (1) { case 0: let skipped; case 1: skipped; } })); // expect: ReferenceError
show(failure(() => { for (const x of [x]); })); // expect: ReferenceError
show(failure(() => { const fixed = 1; fixed++; })); // expect: TypeError
show(failure((first = second, second) => {})); // expect: ReferenceError
show(failure(() => undeclared), typeof undeclared); // expect: ReferenceError undefined
show(failure(() => { 'use strict'; undeclared = 1; })); // expect: ReferenceError

show(hoisted(), variable, typeof inBlock); // expect: 1 undefined undefined
function hoisted() { return 1; }
var variable = 2;
{ function inBlock() {} }
let lexical = 3;
show(typeof inBlock, globalThis.variable, globalThis.lexical); // expect: function 2 undefined

for (let turn = 0; turn < 2; turn++) { let fresh; if (turn) show(fresh); fresh = 'stale'; } // expect: undefined
