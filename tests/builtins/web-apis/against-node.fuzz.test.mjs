// Each probe runs twice on the same generated data: here, with Node's classes, and in an interpreter, with ours.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { interpreterFor } from '../../support/embedding.mjs';
import { seeded } from '../../support/seeded.mjs';

/** The result, or the kind of error. Messages are each runtime's own. */
function attempt(run) {
  const failed = (error) => `throws ${error.name}`;
  try {
    const result = run();
    return result instanceof Promise ? result.catch(failed) : result;
  } catch (error) {
    return failed(error);
  }
}

function agree(title, runs, arbitraries, probe) {
  test(title, async (t) => {
    const js = interpreterFor(t, { builtins: 'all' });
    const ours = js.eval(
      `${attempt}; async (text) => JSON.stringify([await attempt(() => (${probe})(...JSON.parse(text)))])`,
      { dialect: 'standard' },
    );
    await fc.assert(
      fc.asyncProperty(fc.tuple(...arbitraries), async (args) => {
        const text = JSON.stringify(args);
        assert.equal(await ours(text), JSON.stringify([await attempt(() => probe(...JSON.parse(text)))]));
      }),
      { ...seeded(runs), includeErrorInReport: true },
    );
  });
}

const among = (...values) => fc.constantFrom(...values);
const few = (item, maxLength = 6) => fc.array(item, { maxLength });
const madeOf = (...pieces) => few(among(...pieces), 8).map((list) => list.join(''));
const text = madeOf(...'aB1 +&=?#/%;"\'~*\0\t\r\né€', '😀', '\ud83d', '\ude00', '%41', '%C3%A9');
const bytes = few(
  fc.oneof(fc.nat(255), among(0, 0x41, 0xef, 0xbb, 0xbf, 0xff, 0xfe, 0xc3, 0xa9, 0xf0, 0x9f, 0x98, 0x80, 0xd8, 0xdc)),
  12,
);
const calls = (methods, ...args) => few(fc.tuple(among(...methods), ...args), 10);
const PAIR_METHODS = ['append', 'append', 'set', 'delete', 'get', 'has'];

const urlText = fc
  .tuple(
    among('http://', 'HTTPS://', 'ws:', 'file:///', 'mailto:', 'a+b://', '//', '', ' '),
    madeOf(
      'a.example',
      'É',
      'u:p@',
      ':80',
      ':8',
      '0x7f.1',
      '[::1]',
      '/',
      '\\',
      '..',
      '%2e',
      '?',
      '#',
      ' ',
      '%',
      '\n',
      '=&',
    ),
  )
  .map((parts) => parts.join(''));
const URL_PART = among(
  'href',
  'protocol',
  'username',
  'password',
  'host',
  'hostname',
  'port',
  'pathname',
  'search',
  'hash',
);

agree(
  'URL',
  500,
  [
    urlText,
    among('http://b.example/c/d?e#f', 'data:x', null),
    few(fc.tuple(URL_PART, fc.oneof(urlText, among('', '81', 'https'))), 3),
  ],
  (input, base, changes) => {
    const url = new URL(input, base ?? undefined);
    const { searchParams } = url;
    // Node 20 aborts at a change to a URL that it wrote, but cannot read.
    const outcomes = changes.map(([part, value]) => attempt(() => void (new URL(url.href), (url[part] = value))));
    const { href, origin, protocol, username, password, host, hostname, port, pathname, search, hash } = url;
    return [
      outcomes,
      href,
      origin,
      protocol,
      username,
      password,
      host,
      hostname,
      port,
      pathname,
      search,
      hash,
      [...searchParams],
    ];
  },
);

agree(
  'URLSearchParams, and its URL',
  400,
  [text, calls([...PAIR_METHODS, 'getAll', 'sort'], among('a', 'b', 'é', '😀', '\uffff', ''), few(text, 1))],
  (query, steps) => {
    const url = new URL('http://a.example/#top');
    url.search = query;
    return [url.searchParams, new URLSearchParams(url.search)].map((params) => [
      steps.map(([method, name, rest]) => attempt(() => params[method](name, ...rest))),
      params.size,
      [...params],
      `${params}`,
      url.href,
    ]);
  },
);

const headerName = among('a', 'A', 'b-c', 'Set-Cookie', 'set-cookie', 'Cookie', '', 'a b', 'é', '__proto__');
const headerValue = madeOf(...'ab, \t\n\0é€');
agree(
  'Headers',
  500,
  [few(fc.tuple(among('a', 'Z', 'Set-Cookie'), among('1', ' 2 ', ''))), calls(PAIR_METHODS, headerName, headerValue)],
  (init, steps) => {
    const headers = new Headers(init);
    const outcomes = steps.map(([method, name, value]) => attempt(() => headers[method](name, value)));
    return [outcomes, [...headers], [...new Headers(headers).keys()], headers.getSetCookie()];
  },
);

const fieldName = madeOf(...'ab "é;=');
agree(
  'FormData, written and read again',
  200,
  [calls([...PAIR_METHODS, 'getAll'], among('a', 'b', 'a "é";'), text, fc.option(fieldName.filter(Boolean)))],
  async (steps) => {
    const form = new FormData();
    const shown = (value) => (value?.name === undefined ? value : [value.name, value.size, value.type]);
    const outcomes = steps.map(([method, name, value, filename]) =>
      [form[method](name, ...(filename ? [new Blob([value], { type: 'a/b' }), filename] : [value]))].flat().map(shown),
    );
    const read = await new Response(form).formData();
    return [
      outcomes,
      await Promise.all([...read].map(async ([name, value]) => [name, shown(value), await value.text?.()])),
    ];
  },
);

const place = fc.oneof(fc.integer({ min: -12, max: 12 }), among(null, '2'));
agree(
  'Blob and File',
  300,
  [few(fc.oneof(text, bytes, fc.nat(9))), among('', 'Text/X', 'é'), few(place, 2)],
  async (given, type, range) => {
    const parts = given.map((part) => (Array.isArray(part) ? new Uint8Array([0, ...part]).subarray(1) : part));
    const file = new File([new Blob(parts), 'end'], 'a/b', { type, lastModified: 5 });
    const slice = file.slice(...range.map((at) => (at === null ? undefined : Number(at))));
    return [
      file.size,
      file.type,
      file.name,
      file.lastModified,
      slice.type,
      [...new Uint8Array(await slice.arrayBuffer())],
      await file.text(),
    ];
  },
);

agree('TextEncoder', 300, [text, fc.nat(12)], (input, room) => {
  const target = new Uint8Array(room);
  return [[...new TextEncoder().encode(input)], new TextEncoder().encodeInto(input, target), [...target]];
});

agree(
  'TextDecoder, in pieces',
  500,
  [
    among('utf-8', ' UTF8', 'utf-16le', 'utf-16be', 'koi8-r', 'shift_jis', 'none'),
    fc.boolean(),
    fc.boolean(),
    few(bytes, 3),
  ],
  (label, fatal, ignoreBOM, pieces) => {
    const decoder = new TextDecoder(label, { fatal, ignoreBOM });
    return [
      decoder.encoding,
      pieces.map((piece) => decoder.decode(new Uint8Array(piece), { stream: true })),
      decoder.decode(),
    ];
  },
);

agree('atob and btoa', 500, [fc.oneof(madeOf(...'QUJD+/= \né-'), text)], (input) => [
  attempt(() => atob(input)),
  attempt(() => btoa(input)),
]);

const BODY_KIND = among('none', 'text', 'bytes', 'blob', 'params', 'stream');
const BODY_STEP = among('text', 'json', 'arrayBuffer', 'blob', 'formData', 'clone', 'bodyUsed', 'lock', 'cancel');
const requestInit = fc.record(
  {
    method: among('post', 'PUT', 'PATCH', 'get', 'TRACE', 'a b'),
    redirect: among('manual', 'none'),
    credentials: among('omit', 'none'),
    headers: among({ 'Content-Type': 'Text/X; a=b' }, [['x', '1']], [['x']]),
  },
  { requiredKeys: ['method'] },
);
const responseInit = fc.record(
  {
    status: among(200, 204, 199, 404, 600, '201'),
    statusText: among('Fine', 'a\nb'),
    headers: among({ 'content-type': 'a/b' }, {}),
  },
  { requiredKeys: [] },
);

agree(
  'Request and Response',
  600,
  [fc.oneof(requestInit, responseInit), BODY_KIND, among('', '[1]', 'a=é&a=2', '\ufeff1'), few(BODY_STEP, 4)],
  async (init, kind, content, steps) => {
    const encoded = new TextEncoder().encode(content);
    const body = {
      none: () => null,
      text: () => content,
      bytes: () => encoded,
      blob: () => new Blob([content], { type: 'b/c' }),
      params: () => new URLSearchParams(content),
      stream: () => new ReadableStream({ start: (stream) => (stream.enqueue(encoded), stream.close()) }),
    }[kind]();
    let message = init.method
      ? new Request('HTTP://a.example:80/../b#c', { ...init, body, duplex: 'half' })
      : new Response(body, init);
    const actions = {
      arrayBuffer: async () => [...new Uint8Array(await message.arrayBuffer())],
      blob: async () => message.blob().then(({ size, type }) => [size, type]),
      formData: async () => [...(await message.formData())],
      clone: () => void (message = message.clone()),
      bodyUsed: () => message.bodyUsed,
      lock: () => void message.body?.getReader(),
      cancel: async () => void message.body?.cancel().catch(() => {}),
    };
    const outcomes = [];
    for (const step of steps) outcomes.push(await attempt(actions[step] ?? (() => message[step]())));
    const { method, url, redirect, credentials, status, statusText, ok, type, headers, bodyUsed } = message;
    return [method, url, redirect, credentials, status, statusText, ok, type, [...headers], outcomes, bodyUsed];
  },
);

const listening = fc.record({
  once: fc.boolean(),
  does: among('nothing', 'preventDefault', 'stopImmediatePropagation', 'abort'),
  signal: fc.boolean(),
});
agree(
  'EventTarget and AbortController',
  300,
  [calls(['add', 'add', 'remove', 'dispatch', 'dispatch', 'abort'], fc.nat(2), listening)],
  (steps) => {
    const target = new EventTarget();
    const controller = new AbortController();
    const log = [];
    const deeds = [];
    const listeners = [0, 1, 2].map((number) => (event) => {
      log.push([number, event.type, event.detail, event.target === target]);
      if (deeds[number] === 'abort') controller.abort();
      else event[deeds[number]]?.();
    });
    const any = AbortSignal.any([new AbortController().signal, controller.signal]);
    any.onabort = ({ type }) => log.push([type, any.reason.name, any.reason.code]);
    for (const [step, number, { once, does, signal }] of steps) {
      deeds[number] ??= does;
      // Node lets a signal remove a later listener that has the same callback, so those with one are all different.
      if (step === 'add')
        target.addEventListener('x', signal ? (event) => listeners[number](event) : listeners[number], {
          once,
          ...(signal && { signal: controller.signal }),
        });
      else if (step === 'remove') target.removeEventListener('x', listeners[number]);
      else if (step === 'abort') controller.abort();
      else log.push(target.dispatchEvent(new CustomEvent('x', { cancelable: once, detail: number })));
    }
    return log;
  },
);

const recipe = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.tuple(
      among('plain', 'date', 'regexp', 'error', 'view', 'boxed', 'bigint', 'again', 'function', 'symbol'),
      fc.nat(3),
    ),
    fc.tuple(among('array', 'object', 'map', 'set', 'instance'), few(tie('value'), 3)),
  ),
})).value;
agree('structuredClone', 400, [recipe], (root) => {
  const made = [];
  const buffer = new Uint8Array([1, 2, 3, 4, 5, 6, 7, 8]).buffer;
  const leaves = {
    plain: (n) => [-0, NaN, undefined, 'a'][n],
    date: (n) => new Date(n),
    regexp: (n) => new RegExp('a/', 'gimy'[n]),
    bigint: BigInt,
    error: (n) => new [Error, TypeError, RangeError, class Own extends Error {}][n]('m'),
    boxed: (n) => Object([1, 'a', true, 1n][n]),
    view: (n) => new [Uint8Array, Int16Array, DataView, Float32Array][n](buffer, 4),
    again: (n) => made[n],
    function: (n) => n || (() => {}),
    symbol: (n) => n || Symbol(),
  };
  const build = ([kind, parts]) => {
    if (leaves[kind]) return leaves[kind](parts);
    const container = { array: [], object: {}, map: new Map(), set: new Set(), instance: new (class A {})() }[kind];
    made.push(container);
    parts
      .map(build)
      .forEach((part, at) =>
        kind === 'map' ? container.set(part, at) : kind === 'set' ? container.add(part) : (container[at * 2] = part),
      );
    return container;
  };
  const met = [];
  const shown = (value) => {
    if (Object(value) !== value) return [typeof value, Object.is(value, -0) || String(value)];
    if (met.includes(value) || made.includes(value)) return met.indexOf(value);
    met.push(value);
    const inside = ArrayBuffer.isView(value)
      ? [value.byteOffset, value.buffer]
      : value instanceof ArrayBuffer
        ? [...new Uint8Array(value)]
        : value instanceof Map || value instanceof Set
          ? [...value].flat()
          : Object.entries(value).flat();
    return [
      value.constructor.name,
      value.length,
      value instanceof Date ? +value : Array.isArray(value) || String(value),
      inside.map(shown),
    ];
  };
  return shown(structuredClone(build(root)));
});

agree(
  'text and compression streams',
  60,
  [few(text), among('gzip', 'deflate', 'deflate-raw'), fc.integer({ min: 1, max: 9 })],
  async (pieces, format, size) => {
    const collect = async (stream) => new Uint8Array(await new Response(stream).arrayBuffer());
    const cut = (all) =>
      ReadableStream.from(
        Array.from({ length: Math.ceil(all.length / size) }, (_, at) => all.slice(at * size, (at + 1) * size)),
      );
    const [plain, copy] = ReadableStream.from(pieces).pipeThrough(new TextEncoderStream()).tee();
    const packed = await collect(copy.pipeThrough(new CompressionStream(format)));
    let unpacked = '';
    for await (const piece of cut(packed)
      .pipeThrough(new DecompressionStream(format))
      .pipeThrough(new TextDecoderStream()))
      unpacked += piece;
    return [[...(await collect(plain))], unpacked];
  },
);

test("gzip agrees with zlib's", async (t) => {
  const through = interpreterFor(t, { builtins: 'all' }).eval(
    `(name, bytes) =>
    new Response(new Blob([bytes]).stream().pipeThrough(new globalThis[name]('gzip'))).bytes()`,
    { dialect: 'standard' },
  );
  await fc.assert(
    fc.asyncProperty(fc.uint8Array({ maxLength: 200_000, size: 'large' }), async (data) => {
      assert.ok(gunzipSync(await through('CompressionStream', data)).equals(data));
      assert.ok(Buffer.from(data).equals(await through('DecompressionStream', gzipSync(data))));
      await assert.rejects(through('DecompressionStream', gzipSync(data).subarray(0, -1)), { name: 'TypeError' });
    }),
    seeded(20),
  );
});

agree(
  'crypto.subtle',
  40,
  [among('SHA-1', 'sha-256', 'SHA-512', 'MD5'), bytes, among(16, 32, 5)],
  async (hash, list, keyBytes) => {
    const { subtle } = crypto;
    const [data, raw] = [new Uint8Array(list), new Uint8Array(keyBytes).fill(7)];
    const gcm = { name: 'AES-GCM', iv: new Uint8Array(12), additionalData: data };
    const key = (algorithm, ...usages) => subtle.importKey('raw', raw, algorithm, algorithm !== 'PBKDF2', usages);
    const jobs = [
      () => subtle.digest(hash, data),
      () => subtle.digest({ name: hash }, data.buffer),
      () => subtle.digest(hash, 'text'),
      async () => subtle.sign('HMAC', await key({ name: 'HMAC', hash }, 'sign'), data),
      async () => subtle.encrypt(gcm, await key('AES-GCM', 'encrypt'), data),
      async () => subtle.encrypt(gcm, await key('AES-GCM', 'decrypt'), data),
      async () => subtle.decrypt(gcm, await key('AES-GCM', 'decrypt'), new Uint8Array(20)),
      async () =>
        subtle.deriveBits({ name: 'PBKDF2', hash, salt: data, iterations: 2 }, await key('PBKDF2', 'deriveBits'), 64),
      async () => subtle.exportKey('jwk', await key({ name: 'HMAC', hash }, 'sign')),
      async () =>
        key('AES-CBC', 'encrypt').then(({ type, algorithm, usages, extractable }) => [
          type,
          algorithm,
          usages,
          extractable,
        ]),
    ];
    return (await Promise.all(jobs.map(attempt))).map((result) =>
      result instanceof ArrayBuffer ? [...new Uint8Array(result)] : result,
    );
  },
);
