// What the comparison with Node cannot show: how the web's classes live beside the dialects and the builtins.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { examples } from '../../support/examples.mjs';
import { runScript } from '../../support/jsish.mjs';

const caught = (code) => `try { ${code}; } catch (error) { puts(error.name, error.message); }`;

examples([
  [
    'they load after a script has added to Object.prototype',
    `Object.prototype.extra = 1;
    puts(new URL('http://a/b').pathname, Buffer.from('a')[0], Iterator.from([2]).toArray(), typeof ReadableStream, {}.extra);`,
    '/b 97 [ 2 ] function 1',
  ],
  [
    'puts shows what they hold',
    `puts(new Headers({a:'1'}), new Blob(['ab']), new ReadableStream(), new URLSearchParams('a=1&a=2'));`,
    'Headers { a:"1" } Blob { size:2, type:"" } ReadableStream { locked:false } URLSearchParams { a:[ "1", "2" ] }',
  ],
  [
    'their own methods win over those of the dialect',
    `var p = new URLSearchParams('b=1&a=2'); p.sort(); puts(p.toString(), [...p.keys()]);`,
    'a=2&b=1 [ "a", "b" ]',
  ],
  ['their errors reach a jsi catch as objects', caught('new URL("none")'), 'TypeError Invalid URL: "none"'],
  [
    'a userobj or a stream cannot be cloned',
    caught('structuredClone(new Interp())') + caught('structuredClone(new ReadableStream())'),
    'DataCloneError a userobj could not be cloned\nDataCloneError a ReadableStream could not be cloned',
  ],
  [
    "File and Event are the web's classes and Jsi's builtins at once",
    `class Ping extends Event {}
    var file = new File([], 'a');
    puts(new Ping('a') instanceof Event, file instanceof File, file instanceof Blob, File.tail('a/b'), Event.names(), WebSocket.OPEN);`,
    'true true true b [] 1',
  ],
  [
    'a script may declare any of the names',
    `var self = 1; let crypto = 2; class Request {} function fetch() { return 3; } const URL = 4;
    puts(self, crypto, new Request(), fetch(), URL, Response.redirect('http://a.example').headers.get('location'));`,
    '1 2 {} 3 4 http://a.example/',
  ],
  [
    'or have a Map and a Promise of its own before they load',
    `var Map = 1, Promise = 2; new Response('a').text().then(puts);`,
    'a',
  ],
  [
    'a body counts as used once its stream has been read',
    `var r = new Response('a'), reader = r.body.getReader(), before = r.bodyUsed; reader.read(); puts(before, r.bodyUsed);`,
    'false true',
  ],
  [
    'URLPattern',
    `puts(new URLPattern({pathname:'/notes/:id'}).exec('http://a.example/notes/7').pathname.groups);`,
    '{ id:"7" }',
  ],
  [
    'performance and navigator',
    `performance.mark('a', {startTime:1}); performance.mark('b', {startTime:3});
    puts(performance.measure('m', 'a', 'b').duration, Math.abs(performance.timeOrigin + performance.now() - Date.now()) < 5000, navigator.userAgent.split('/')[0], self === globalThis);`,
    '2 true jsish true',
  ],
  [
    'random values',
    `puts(/^[\\da-f-]{36}$/.test(crypto.randomUUID()), new Set(crypto.getRandomValues(new Uint32Array(9))).size); ${caught('crypto.getRandomValues(new Uint8Array(65537))')}`,
    'true 9\nQuotaExceededError getRandomValues fills at most 65536 bytes',
  ],
  [
    'an option that is not supported is refused by name',
    `fetch('data:,', {integrity:'a'}).catch((error) => puts(error.message));`,
    'the integrity option of fetch is not supported',
  ],
]);

test('messages are copied and come in order, and neither an open port nor a timeout keeps the script alive', () => {
  const { stdout, status } = runScript(`const { port1, port2 } = new MessageChannel(), list = [1];
    port2.postMessage(list);
    list.push(2);
    port2.postMessage(list);
    port1.onmessage = ({ data }) => console.log(data);
    AbortSignal.timeout(600000);
    await 0;
    console.log('first');`, { name: 'main.mjs' });
  assert.deepEqual([stdout, status], ['first\n[ 1 ]\n[ 1, 2 ]\n', 0]);
});

test('what a listener throws is reported at its line, and the others run', () => {
  const { stdout, stderr } = runScript(`const target = new EventTarget();
    target.addEventListener('a', () => null.x);
    target.addEventListener('a', () => console.log('next'));
    target.dispatchEvent(new Event('a'));`, { name: 'main.js' });
  assert.equal(stdout, 'next\n');
  assert.match(stderr, /^main.js:2: error: TypeError/);
});
