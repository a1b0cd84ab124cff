// Generated structs, laid out by us and by the C compiler.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { folderWith, jsish } from '../../support/jsish.mjs';
import { seeded } from '../../support/seeded.mjs';

const skip = spawnSync('cc', ['--version']).status !== 0 && 'there is no C compiler';
const headers = join(process.execPath, '..', '..', 'include', 'node');

/** Ours, C's, what follows the name in C, and a value in both languages. */
const SCALARS = [
  ...[8, 16, 32, 64].flatMap((bits) =>
    [[`int${bits}`, `int${bits}_t`, '', -100], [`uint${bits}`, `uint${bits}_t`, '', 200]]),
  ['float', 'float', '', 1.5], ['double', 'double', '', -0.1], ['bool', 'bool', '', true],
  ['char[3]', 'char', '[3]', 'hi'], ['char[9]', 'char', '[9]', 'ok'],
  ['enum {a, b=7}', 'enum colour', '', 7], ['uint16 bits {a, b=9}', 'uint16_t', '', 513],
    ['bits {a}', 'uint32_t', '', 1],
].map(([ours, c, suffix, value]) => ({ ours, c, suffix, leaves: [['', value]] }));

const within = (step, { leaves }) => leaves.map(([path, value]) => [step + path, value]);

const { struct } = fc.letrec((tie) => ({
  type: fc.oneof({ maxDepth: 3 }, { arbitrary: fc.constantFrom(...SCALARS), weight: 4 }, tie('array'), tie('struct')),
  array: fc.tuple(tie('type'), fc.integer({ min: 1, max: 3 })).map(([element, length]) => ({
    ours: [element.ours, length], c: element.c, suffix: `[${length}]${element.suffix}`,
    leaves: within(`[${length - 1}]`, element),
  })),
  struct: fc.array(tie('type'), { minLength: 1, maxLength: 6 }).map((types) => {
    // The names fall, so that sorting them would show.
    const fields = types.map((type, index) => [`f${9 - index}`, type]);
    return {
      ours: Object.fromEntries(fields.map(([name, { ours }]) => [name, ours])),
      c: `struct { ${fields.map(([name, { c, suffix }]) => `${c} ${name}${suffix};`).join(' ')} }`,
      suffix: '',
      leaves: fields.flatMap(([name, type]) => within(`.${name}`, type)),
    };
  }),
}));

function cFor({ c, ours, leaves }) {
  const store = ([path, value]) =>
    (typeof value === 'string' ? `strcpy(s[1]${path}, "${value}");` : `s[1]${path} = ${value};`);
  return `{ typedef ${c} S; static S s[2]; ${leaves.map(store).join(' ')}
    printf("%zu %zu", sizeof(S), _Alignof(S));
    ${Object.keys(ours).map((name) => `printf(" %zu", offsetof(S, ${name}));`).join(' ')}
    for (size_t i = 0; i < sizeof s; i++) printf(" %d", ((unsigned char *)s)[i]);
    puts(""); }`;
}

test("sizes, offsets and bytes are the C compiler's", { skip }, () => {
  const structs = fc.sample(struct, seeded(150));
  const includes = ['stdbool', 'stddef', 'stdint', 'stdio', 'string'].map((name) => `#include <${name}.h>\n`).join('');
  const cwd = folderWith({
    'main.c': `${includes}enum colour { a, b = 7 };\nint main(void) {\n${structs.map(cFor).join('\n')}\n}`,
    'main.jsi': `for (const {ours, leaves} of ${JSON.stringify(structs)}) {
      const c = new CData(ours, 2), {size, align, fields} = c.info();
      for (const [path, value] of leaves) c.set(1, path.slice(1), value);
      puts([size, align, ...fields.map((field) => field.offset), ...new Uint8Array(c.buffer())].join(' '));
    }`,
  });
  execFileSync('cc', ['-o', 'main', 'main.c'], { cwd });
  const theirs = execFileSync('./main', { cwd, encoding: 'utf8', maxBuffer: 1 << 28 }).split('\n');
  assert.equal(theirs.length, structs.length + 1);
  assert.deepEqual(jsish(['main.jsi'], { cwd }).stdout.split('\n'), theirs);
});

test('an addon changes the structs in place', { skip: skip || (!existsSync(headers) && "no headers of Node's") }, () =>
  {
  const cwd = folderWith({
    'grow.c': `#include <node_api.h>
      typedef struct { uint8_t id; double size; } Plant;
      static napi_value twice(napi_env env, napi_callback_info info) {
        size_t count = 1, bytes = 0;
        napi_value buffer;
        Plant *plants;
        napi_get_cb_info(env, info, &count, &buffer, NULL, NULL);
        napi_get_arraybuffer_info(env, buffer, (void **)&plants, &bytes);
        for (size_t i = 0; i < bytes / sizeof *plants; i++) plants[i].size *= 2;
        return NULL;
      }
      NAPI_MODULE_INIT() {
        napi_value fn;
        napi_create_function(env, "twice", NAPI_AUTO_LENGTH, twice, NULL, &fn);
        return fn;
      }`,
    'plants.cjs': `const twice = require('./grow.node');
      module.exports = { name: 'plants', help: '', commands: {
        twice: { signature: '(buffer:object):void', help: '', run: (call, buffer) => twice(buffer) } } };`,
    'main.jsi': `load('plants.cjs'); var c = new CData({id:'uint8', size:'double'}, 2);
      c.set(1, {id:3, size:1.25}); plants.twice(c.buffer()); puts(c.get(1));`,
  });
  const linking = process.platform === 'darwin' ? ['-undefined', 'dynamic_lookup'] : [];
  execFileSync('cc', ['-shared', '-fPIC', ...linking, '-I', headers, '-o', 'grow.node', 'grow.c'], { cwd });
  const { stdout, stderr } = jsish(['main.jsi'], { cwd });
  assert.equal(stdout + stderr, '{ id:3, size:2.5 }\n');
});
