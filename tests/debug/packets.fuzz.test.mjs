import fc from 'fast-check';
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { capturingInterp } from '../support/interp.mjs';
import { seeded } from '../support/seeded.mjs';
import { evaluation, scriptedClient, withSize, word } from './scripted-client.mjs';

const require = createRequire(import.meta.url);
const { Breakpoints } = require('../../src/debug/core/breakpoints.ts');
const { RemoteTarget } = require('../../src/debug/remote/remote-target.ts');
const { ClientAbort, DebugServer } = require('../../src/debug/remote/server.ts');
const { rawPacketLayer } = require('../../src/debug/transport/raw-packet.ts');
const { ProtocolError } = require('../../src/debug/transport/transport.ts');
const { webSocketLayer } = require('../../src/debug/transport/websocket.ts');
const { ScriptError } = require('../../src/interp/script-error.ts');

const SCRIPT = 'function f(n) {\n  try { throw n; } catch (e) { return [e]; }\n}\nvar a = f(1);\neval("f(2)");\nputs("done");';
const HANDSHAKE = [...Buffer.from('GET /jerry-debugger HTTP/1.1\r\nSec-WebSocket-Key: a\r\n\r\n')];

const byte = fc.integer({ min: 0, max: 255 });
const bytes = (maxLength) => fc.array(fc.oneof(fc.nat(3), byte), { maxLength });
const small = fc.oneof(fc.nat(4), fc.nat(2 ** 32 - 1)).map(word);
const wellFormed = fc.oneof(
  fc.constantFrom([5], [6], [12], [13], [14], [15], [19], [3, 0], [3, 1], [4, 1], [7]),
  fc.tuple(fc.constant(20), small).map((parts) => parts.flat()),
  fc.tuple(fc.constant(16), small, small, fc.nat(1)).map((parts) => parts.flat()),
  fc.tuple(fc.constant(2), fc.nat(1), small, fc.constantFrom(18, 68, 5).map(word)).map((parts) => parts.flat()),
  fc.tuple(fc.constantFrom('a', 'f(3)', 'n = 5', '(', 'Symbol()', 'this', 'throw 1'), fc.nat(3), fc.nat(3)).map((given) => evaluation(...given)),
  bytes(12).map((content) => withSize(8, content)),
);
const malformed = fc.oneof(bytes(3), fc.tuple(fc.nat(21), bytes(12)).map((parts) => parts.flat()));

test('whatever a client sends, the script ends as a script can', () => {
  const messages = fc.array(fc.oneof({ arbitrary: wellFormed, weight: 6 }, { arbitrary: malformed, weight: 1 }), { maxLength: 16, size: 'max' });
  fc.assert(fc.property(messages, fc.boolean(), (sent, waitsForSource) => {
    const { interp, captured } = capturingInterp();
    const client = scriptedClient([...sent]);
    const server = new DebugServer(interp, client);
    try {
      if (waitsForSource) server.waitForClientSource();
    } catch (error) {
      // A source that is not text is refused as such a file is, and the connection goes on.
      assert.equal(error.code, 'ENCODING', error);
    }
    try {
      interp.protect(() => interp.run(interp.sources.fromText('a.js', SCRIPT)));
      assert.equal(captured.stdout, 'done\n');
    } catch (error) {
      // Only the client's own `throw` or `abort` may end it early.
      assert.ok(sent.some((message) => message[0] === 17 && message[9] > 0), error);
      assert.ok(error instanceof ClientAbort || (error instanceof ScriptError && error.kind === undefined), error);
    }
    interp.dispose();
    assert.ok(client.isClosed && client.sent.every(({ length }) => length >= 1 && length <= 125));
  }), seeded(150));
});

/** A stream that gives `content` in pieces of the given sizes. */
function streamOf(content, sizes) {
  const rest = [...content];
  return scriptedClient([...sizes.map((size) => rest.splice(0, size)), rest].filter(({ length }) => length > 0));
}

function receiveAll(layer) {
  const messages = [];
  for (let message; (message = layer.receive(Infinity)) !== 'closed'; ) messages.push([...message]);
  return messages;
}

const cuts = fc.array(fc.integer({ min: 1, max: 40 }));

test('both framings give back the messages, however the stream is cut', () => {
  fc.assert(
    fc.property(
      fc.array(fc.array(byte, { minLength: 1, maxLength: 125 })),
      fc.array(byte, { minLength: 4, maxLength: 4 }),
      cuts,
      (messages, mask, sizes) => {
        const frames = messages.flatMap((message) => [
          0x82,
          0x80 | message.length,
          ...mask,
          ...message.map((each, index) => each ^ mask[index % 4]),
        ]);
        assert.deepEqual(receiveAll(webSocketLayer(streamOf([...HANDSHAKE, ...frames], sizes))), messages);
        assert.deepEqual(
          receiveAll(
            rawPacketLayer(
              streamOf(
                messages.flatMap((message) => [message.length, ...message]),
                sizes,
              ),
            ),
          ),
          messages,
        );
      },
    ),
    seeded(200),
  );
});

function throwsOnlyProtocolErrors(run) {
  try {
    run();
  } catch (error) {
    if (!(error instanceof ProtocolError)) throw error;
  }
}

test('noise makes a framing end or throw a ProtocolError', () => {
  const noise = fc.array(fc.oneof(fc.constantFrom(0x82, 0x89, 0x88, 0x81, 0x80, 0xfe), byte), { maxLength: 60, size: 'max' });
  fc.assert(fc.property(noise, fc.nat(HANDSHAKE.length * 2), cuts, (content, kept, sizes) => {
    throwsOnlyProtocolErrors(() => receiveAll(webSocketLayer(streamOf([...HANDSHAKE.slice(0, kept), ...content], sizes))));
    throwsOnlyProtocolErrors(() => receiveAll(rawPacketLayer(streamOf(content, sizes))));
  }), seeded(500));
});

test("a server's damaged messages make our client end or throw a ProtocolError", () => {
  const { interp } = capturingInterp();
  const recorder = scriptedClient([[16, ...word(0), ...word(0), 0], [19], [20, ...word(0)], [3, 0], [12]]);
  new DebugServer(interp, recorder);
  interp.protect(() => interp.run(interp.sources.fromText('a.js', SCRIPT)));
  const damage = fc.array(fc.record({ message: fc.nat(recorder.sent.length - 1), at: fc.nat(12), bytes: bytes(2), removed: fc.nat(3) }), {
    maxLength: 2,
  });
  fc.assert(
    fc.property(damage, (changes) => {
      const messages = recorder.sent.map((message) => [...message]);
      for (const { message, at, bytes: inserted, removed } of changes) messages[message].splice(at, removed, ...inserted);
      const target = new RemoteTarget({ connect: () => scriptedClient(messages), locate: (name) => name }, new Breakpoints());
      let stops = 0;
      const stopped = () => (stops++, target.scopes(0), target.variables(1), 'continue');
      throwsOnlyProtocolErrors(() => target.run({ loaded() {}, output() {}, poll() {}, stopped }, true));
      if (changes.length === 0) assert.equal(stops, 1);
    }),
    seeded(1000),
  );
});
