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
})();
