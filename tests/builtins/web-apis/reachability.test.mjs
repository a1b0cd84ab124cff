// Whatever a script can get hold of through the web's classes must be of its own realm.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { interpreterFor } from '../../support/embedding.mjs';
import { foreignObjects, SPIES } from '../../support/reachability.mjs';

const { webGlobals } = createRequire(import.meta.url)('../../../src/builtins/web-apis/index.ts');
const NAMES = JSON.stringify([...Object.values(webGlobals).flat(), 'File', 'Event']);

function watched(t, options) {
  const js = interpreterFor(t, { builtins: 'all', onRejection() {}, options });
  js.eval(`var seen = new Set(); ${SPIES}`, { dialect: 'standard' });
  return js;
}

const SAMPLES = `[
  new URL('http://a.example/?a=1'), new URLSearchParams('a=1'), new URLPattern({pathname: '/:a'}), new Headers({a: '1'}), new FormData(),
  new Request('data:,a', {method: 'POST', body: 'a=1'}), new Response('[{}]'), new Blob(['a']), new File(['a'], 'a'), new TextEncoder(), new TextDecoder(),
  new ReadableStream(), new WritableStream(), new CompressionStream('gzip'), new TextDecoderStream(), new AbortController(), AbortSignal.abort(),
  new EventTarget(), new CustomEvent('a'), new DOMException(), new MessageChannel().port1, crypto, crypto.subtle, performance, navigator,
]`;

test('nothing of the host comes of calling every function, method and accessor of a safe interpreter', async (t) => {
  const js = watched(t, { isSafe: true });
  const calls = await js.eval(`(async () => {
    let calls = 0;
    const watch = (run) => attempt(() => { const result = (calls++, run()); result?.then?.(note, note); return result; });
    const given = () => [...spies(), 'SHA-256', 'data:,a', new Uint8Array(2)];
    const sweep = (call) => [[], ...given().flatMap((spy) => [[spy], ['SHA-256', spy], [spy, spy]])].forEach((list) => watch(() => call(list)));
    for (const name of ${NAMES}) {
      const type = globalThis[name];
      sweep((list) => type(...list));
      sweep((list) => new type(...list));
      if (name !== 'File' && name !== 'Event') for (const key of Object.getOwnPropertyNames(type)) sweep((list) => type[key](...list));
    }
    for (const sample of ${SAMPLES}) {
      for (const key in sample) {
        watch(() => sample[key]);
        sweep((list) => (typeof sample[key] === 'function' ? sample[key](...list) : (sample[key] = list[0])));
      }
    }
    await new Promise((resolve) => setTimeout(resolve, 5));
    return calls;
  })()`, { dialect: 'standard' });
  assert.ok(calls > 10_000, `${calls} calls`);
  assert.deepEqual(foreignObjects(js), []);
});

const EXERCISE = `async function exercise() {
  const keep = (value) => (seen.add(value), value);
  const onRequest = async (...args) => (note(...args, args[0].signal), new Response(keep(await args[0].formData()).get('f').stream()));
  const server = new WebSocket({port: 0, noFiles: true, onRequest, onRecv: (ws, id) => ws.send(id, new Uint8Array(1))});
  const url = 'http://127.0.0.1:' + server.conf('port');
  const body = new FormData();
  body.set('f', new Blob(['a']));
  const response = keep(await fetch(url, {method: 'POST', body}));
  const unpacked = response.body.pipeThrough(new CompressionStream('gzip')).pipeThrough(new DecompressionStream('gzip'));
  for await (const chunk of unpacked) keep(chunk);
  const socket = Object.assign(new WebSocket(url), {binaryType: 'arraybuffer', onopen: () => socket.send('a')});
  keep(keep(await new Promise((resolve) => (socket.onmessage = resolve))).data);
  socket.close();
  server.close();
  await fetch(url).catch(keep);
  const pair = keep(await crypto.subtle.generateKey({name: 'ECDH', namedCurve: 'P-256'}, true, ['deriveBits']));
  note(pair.publicKey.algorithm, pair.privateKey.usages, await crypto.subtle.exportKey('jwk', pair.publicKey));
  keep(await crypto.subtle.deriveBits({name: 'ECDH', public: pair.publicKey}, pair.privateKey, 8));
  await crypto.subtle.importKey('raw', new Uint8Array(1), 'AES-GCM', true, []).catch(keep);
  note(structuredClone([new Map(), new Error(), new Uint8Array(1), pair]), new TextEncoder().encodeInto('a', new Uint8Array(1)));
  return response.status;
}`;

test('nor of requests, sockets, streams and keys, even with the methods that the classes use replaced by spies', async (t) => {
  const js = watched(t, { isSafe: true, noNetwork: false });
  assert.equal(await js.eval(`${EXERCISE}
    const { add } = Set.prototype, { apply } = Reflect;
    for (const owner of [Object, Reflect, Array, Array.prototype, Map.prototype, WeakMap.prototype, Promise.prototype, Function.prototype, JSON]) {
      for (const key of Object.getOwnPropertyNames(owner)) {
        const { value: original, writable } = Object.getOwnPropertyDescriptor(owner, key);
        if (typeof original !== 'function' || !writable || key === 'constructor') continue;
        owner[key] = function (...args) { apply(add, seen, [[this, args]]); return apply(original, this, args); };
      }
    }
    exercise()`, { dialect: 'standard' }), 200);
  assert.deepEqual(foreignObjects(js), []);
});

test('nor when the stack runs out inside one, as it loads or later', (t) => {
  const js = watched(t, { isSafe: true, maxDepth: 1e6 });
  assert.ok(js.eval(`let overflows = 0;
    for (const run of [() => new URL('a:b'), () => new TextDecoder().decode(new Uint8Array(1)), () => structuredClone([{}]), () => crypto.randomUUID()]) {
      let successes = 0;
      (function deepen() {
        try { deepen(); } catch {}
        if (successes < 3) try { seen.add(run()); successes++; } catch (error) { seen.add(error); overflows++; }
      })();
    }
    overflows`, { dialect: 'standard' }) >= 4);
  assert.deepEqual(foreignObjects(js), []);
});
