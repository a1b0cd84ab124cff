const log = [];
async function work(name) { log.push(name + 1); await null; log.push(name + 2); return name; }
async function* ticks() { try { yield 1; yield Promise.resolve(2); yield* [3, 4]; } finally { await null; log.push('closed'); } }

(async () => {
  const both = Promise.all([work('a'), work('b')]);
  log.push('sync');
  show(await both, log); // expect: a,b a1,b1,sync,a2,b2
  try { await Promise.reject(new RangeError()); } catch (error) { show(error.name); } // expect: RangeError
  show(await (async ({ needed }) => {})().catch((error) => error.name)); // expect: TypeError

  const seen = [];
  for await (const tick of ticks()) { seen.push(tick); if (tick === 3) break; }
  for await (const item of [Promise.resolve('p'), 'q']) seen.push(item);
  show(seen, log.at(-1)); // expect: 1,2,3,p,q closed

  const queued = ticks();
  show(JSON.stringify(await Promise.all([queued.next(), queued.return('r'), queued.next()]))); // expect: [{"value":1,"done":false},{"value":"r","done":true},{"done":true}]

  // An async generator's `return` awaits, though nothing else in the statement does.
  async function* inSwitch(n) { switch (n) { case 0: log.push('zero'); case 1: log.push('one'); return Promise.resolve(n); default: return 'other'; } }
  async function* inKeys(object) { try { yield 'first'; for (const key in object) { log.push(key); if (object[key]) return key; } } finally { log.push('end'); } }
  log.length = 0;
  for (const n of [0, 1, 2, 0]) log.push((await inSwitch(n).next()).value);
  show(log.splice(0)); // expect: zero,one,0,one,1,other,zero,one,0
  for (const keys of [inKeys({ a: 0, b: 1 }), inKeys({ c: 1 })]) log.push((await keys.next()).value, (await keys.next()).value);
  show(log); // expect: a,b,end,first,b,c,end,first,c
})();
