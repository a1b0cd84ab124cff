import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { folderWith, jsish, root, startJsish } from '../support/jsish.mjs';
import { debugged, watch, withoutPrompts } from './support.mjs';

const CALLS = `function inner(n) {
  let twice = n * 2;
  return twice;
}
function outer(n) {
  let sum = 0;
  for (let i = 0; i < n; i++)
    sum += inner(i);
  return sum;
}
var first = 1;
puts(outer(3));
puts('end');
`;

const linesOf = (...session) => debugged(...session).stdout.split('\n').slice(0, -1);
/** The lines at which the script stopped. */
const stopsOf = (...session) => linesOf(...session).flatMap((line) => /^#\d+:[^:]+:(\d+)/.exec(line)?.[1] ?? []).map(Number);

test('step, next and finish; a prefix will do, and an empty line repeats', () => {
  assert.deepEqual(stopsOf({ 'a.jsi': CALLS }, ['n', 's', '', '', 'ste', 'fin', 'next', '', 'c']), [11, 12, 6, 7, 8, 2, 8, 8, 9]);
});

test('frames, and reading and changing their variables', () => {
  const commands = [
    'break inner',
    'c',
    'where',
    'up',
    'info locals',
    'info args',
    'eval sum = 100',
    'up 5',
    'up',
    'p first',
    'down 2',
    'p n',
    'delete',
    'c',
  ];
  assert.deepEqual(linesOf({ 'a.jsi': CALLS }, commands).slice(1), [
    'Breakpoint #1: inner() at a.jsi:2',
    'Stopped at breakpoint #1',
    '#3:a.jsi:2  let twice = n * 2; <in function inner()>',
    '> #3:a.jsi:2  let twice = n * 2; <in function inner()>',
    '  #2:a.jsi:8  sum += inner(i); <in function outer()>',
    '  #1:a.jsi:12  puts(outer(3));',
    '#2:a.jsi:8  sum += inner(i); <in function outer()>',
    'i = 0', 'n = 3', 'sum = 0',
    'n = 3',
    '100',
    '#1:a.jsi:12  puts(outer(3));',
    'error: this is the outermost frame',
    '1',
    '#3:a.jsi:2  let twice = n * 2; <in function inner()>',
    '0',
    // The sum had been read before the call.
    '6',
    'end',
  ]);
});

test('conditional, temporary and disabled breakpoints', () => {
  const commands = [
    'b 3 if twice === 4',
    'tbreak 8',
    'b 13',
    'b 9 if missing.x',
    'disable 3',
    'c',
    'c',
    'eval twice = 40',
    'c',
    'info',
    'enable',
    'c',
    'c',
  ];
  const lines = linesOf({ 'a.jsi': CALLS }, commands).filter((line) => !/^#\d+:|^Break|^Temp/.test(line));
  assert.match(lines.splice(3, 1)[0], /^Stopped at breakpoint #4: the condition of breakpoint #4 failed: /);
  assert.deepEqual(lines, [
    'Stopped at breakpoint #2', 'Stopped at breakpoint #1', '40',
    '#1  a.jsi:3 if twice === 4  hits=1', '#3  a.jsi:13  hits=0, disabled', '#4  a.jsi:9 if missing.x  hits=1',
    '42', 'Stopped at breakpoint #3', 'end',
  ]);
});

test('a pending breakpoint waits for a sourced file, a module or evaluated text', () => {
  const files = {
    'a.jsi': "source('sub dir/é.jsi');\nimport('m.mjs');\neval('function late() {\\nreturn 1; }');\nlate();",
    'sub dir/é.jsi': '\n// nothing\nvar x = 1;',
    'm.mjs': 'export const y = 2;',
  };
  assert.deepEqual(
    linesOf(files, ['b é.jsi:1', 'b m.mjs:1', 'b late', 'c', '', '', ''])
      .filter((line) => !line.startsWith('Stopped'))
      .slice(1),
    [
      'Breakpoint #1: é.jsi:1 (pending)',
      'Breakpoint #2: m.mjs:1 (pending)',
      'Breakpoint #3: late() (pending)',
      '#2:sub dir/é.jsi:3  var x = 1;',
      '#2:m.mjs:1  export const y = 2;',
      '#2:<eval>:2  return 1; } <in function late()>',
    ],
  );
});

test('generators, async functions, callbacks and timers', () => {
  const source = `function* numbers() {
      yield 1;
      yield 2;
    }
    async function work() {
      debugger;
      await new Promise((resolve) => setTimeout(resolve, 1));
      [1].forEach((item) => {
        console.log(item);
      });
      for (const n of numbers())
        console.log(n);
    }
    work();
    setTimeout(() => {
      console.log(0);
    }, 0);`;
  assert.deepEqual(
    stopsOf({ 'a.js': source }, ['c', 'n', 'n', 's', 's', 's', 's', 's', 'n', 'b 16', 'restart', 'c', 'c', 'c']),
    [14, 6, 7, 8, 9, 11, 2, 12, 3, 12, 14, 6, 16],
  );
});

test('breakpoints still stop in code that has become hot', () => {
  const source = 'function f(i) {\n  return i;\n}\nfor (var i = 0; i < 8000; i++)\n  f(i);';
  assert.deepEqual(
    linesOf({ 'a.jsi': source }, ['b f if i === 7000', 'c', 'p i', 'n', 'p i', 'q']).filter((line) => /^\d/.test(line)),
    ['7000', '7001'],
  );
});

test('exceptions stop where they are thrown: uncaught ones, all or none', () => {
  const files = { 'a.jsi': "function fail(why) {\n  throw why;\n}\ntry { fail('caught'); } catch (e) {}\nfail('fatal');" };
  const uncaught = debugged(files, ['c', 'p why', 'p (() => { try { null.x; } catch (e) { return 1; } })()', 'c']);
  assert.match(uncaught.stdout, /\nStopped at an exception: fatal\n#2:a.jsi:2 .*\n"fatal"\n1\n$/);
  assert.match(uncaught.stderr, /^a.jsi:2: error: fatal/);
  assert.equal(uncaught.status, 1);
  assert.deepEqual(stopsOf(files, ['catch all', 'c', 'c', 'c']), [4, 2, 2]);
  assert.deepEqual(stopsOf(files, ['catch none', 'c']), [4]);
});

test('variables can be read at a stack overflow', () => {
  const lines = linesOf({ 'a.jsi': 'function f(n) { f(n + 1); }\nf(1);' }, ['c', 'p n', 'q'], { before: ['--I', 'maxDepth=50'] });
  assert.match(lines[1], /^Stopped at an exception: RangeError/);
  assert.equal(lines[3], '49');
});

test('values are shown in bounded space, without running getters or traps', () => {
  const source = `class Point { x = 1; get loud() { exit(9); } }
    var o = {p: new Point(), get g() { exit(9); }, m: new Map([[1, 'a']]), r: /a/g, proxy: new Proxy({}, {ownKeys() { exit(9); }})};
    o.self = o;
    debugger;`;
  const [, , shown, huge] = linesOf({ 'a.jsi': source }, ['c', 'p o', 'p new Array(1e9)', 'c']);
  assert.equal(shown, '{ g:<accessor>, m:Map { 1 => "a" }, p:Point { x:1 }, proxy:Proxy, r:/a/g, self:<cycle> }');
  assert.equal(huge.length, 10_003);
});

test('list marks the current line and breakpoints, and goes on when repeated', () => {
  assert.deepEqual(linesOf({ 'a.jsi': CALLS }, ['b 12', 'list 11 2', '', '', 'l inner 1']).slice(2), [
    ' >  11  var first = 1;', '*   12  puts(outer(3));', "    13  puts('end');", 'error: the file has 13 lines', '     1  function inner(n) {',
  ]);
});

test('a wrong command says why, and the session goes on', () => {
  const commands = ['en 7', 'di x', 'de', 'dd', 'b 99', 'b a+b', 'p 1 +', 'next 2', 'info zz', 'do', 'help tb', 'p 1'];
  const expected = [
    /no breakpoint #7/,
    /"x" is not a number/,
    /unknown command "dd"/,
    /a.jsi has no code at or after line 99/,
    /"a\+b" is not a LINE/,
    /SyntaxError/,
    /takes no argument/,
    /unknown topic "zz"/,
    /innermost/,
    /^tbreak /,
    /^1$/,
  ];
  const lines = linesOf({ 'a.jsi': CALLS }, commands).slice(1);
  assert.equal(lines.length, expected.length);
  expected.forEach((pattern, index) => assert.match(lines[index], pattern));
});

test('the script is a main script, with its arguments, input, options and exit code', () => {
  const source = 'puts(isMain(), console.args, console.input(), Interp.conf("maxDepth"), typeof Debug);\nexit(3);';
  const { stdout, status } = debugged({ 'a.jsi': source }, ['c', 'typed'], { before: ['--I', 'maxDepth=99'], after: ['-x', 'y'] });
  assert.match(stdout, /\ntrue \[ "-x", "y" \] typed 99 undefined\n$/);
  assert.equal(status, 3);
});

test('quit ends the script without running its handlers', () => {
  const { stdout, status } = debugged({ 'a.jsi': 'try {\n  debugger;\n} finally {\n  puts("ran");\n}' }, ['c', 'quit']);
  assert.doesNotMatch(stdout, /^ran/m);
  assert.equal(status, 0);
});

test('a missing or malformed script is reported', () => {
  assert.match(jsish(['-d'], { input: '' }).stderr, /^error: name a script/);
  assert.match(jsish(['-d', 'absent.jsi'], { input: '' }).stderr, /^error: .*absent.jsi/);
  assert.match(debugged({ 'a.jsi': 'var x = ;' }, []).stderr, /^a.jsi:1: error: /);
});

test('Ctrl-C pauses an endless loop', async () => {
  const session = watch(
    startJsish(['-d', 'a.jsi'], { cwd: folderWith({ 'a.jsi': 'var go = true;\nputs("looping");\nwhile (go) {}\nputs("left");' }) }),
  );
  session.child.stdin.write('c\n');
  await session.until('stdout', /looping\n/);
  session.child.kill('SIGINT');
  await session.until('stdout', /Paused\n#1:a.jsi:3/);
  session.child.stdin.end('eval go = false\nc\n');
  assert.equal(await session.ended, 0);
  assert.match(session.stdout, /left\n$/);
});

test("the manual's session and example give what it shows", () => {
  const cwd = join(root, 'docs/examples');
  const [, shown] = /\$ jsish -d cart.jsi\n([^`]*)/.exec(readFileSync(join(root, 'docs/debugging.md'), 'utf8'));
  const input = Array.from(shown.matchAll(/==> ?(.*\n)/g), ([, typed]) => typed).join('');
  assert.equal(withoutPrompts(jsish(['-d', 'cart.jsi'], { cwd, input }).stdout), shown.replace(/^#\d+==>.*\n/gm, ''));
  assert.equal(jsish(['watch.jsi', 'cart.jsi', 'cost', 'item.name'], { cwd }).stdout, 'line 4: "tea"\nline 4: "cake"\ntotal: 10\n');
});

test("a module first stops at its own first statement, after its imports have run", () => {
  const lib = "import { early } from './main.mjs';\nconsole.log('lib', early());\n";
  const main = "import './lib.mjs';\nexport function early() {\n  return 1;\n}\nconsole.log(2);\n";
  const files = { 'main.mjs': main, 'lib.mjs': lib };
  assert.deepEqual(linesOf(files, ['b lib.mjs:2', 'restart']).filter((line) => /^(#|lib)/.test(line)), [
    'lib 1', '#1:main.mjs:5  console.log(2);', "#1:lib.mjs:2  console.log('lib', early());",
  ]);
  const onlyImports = { 'main.mjs': "import './lib.mjs';\n", 'lib.mjs': 'console.log(1);\n' };
  assert.deepEqual(linesOf(onlyImports, []), ['#1:lib.mjs:1  console.log(1);']);
});

test('TypeScript is shown as it was written', () => {
  const files = { 'main.ts': "import { n } from './lib.ts';\nconst a: number = n;\n", 'lib.ts': 'export const n = 1;\n' };
  assert.deepEqual(linesOf(files, []), ['#1:main.ts:2  const a: number = n;']);
});
