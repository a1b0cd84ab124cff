import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { outputOf } from '../../support/interp.mjs';
import { folderWith } from '../../support/jsish.mjs';

const prints = (source, ...lines) => assert.equal(outputOf(`function why(f) { try { f(); } catch (e) { return e; } }\n${source}`), `${lines.join('\n')}\n`);

test("eval gives the last value or what is returned, in the caller's dialect", () => {
  prints('var i = new Interp(); i.eval("let n = 3;"); puts(i.eval("n + 4"), i.eval("return [n]; 9"), i.eval("{a:typeof []}"), typeof n, i.conf("retValue"));',
    '7 [ 3 ] { a:"array" } undefined { a:"array" }');
  assert.equal(outputOf('puts(new Interp().eval("typeof []"), new Interp({ dialect: "jsi" }).eval("typeof []"))', { name: 'main.js' }), 'object array\n');
});

test('data is copied, and functions and userobjs go as text', () => {
  prints(`var i = new Interp({ scriptStr: 'function grow(list) { list.push(list instanceof Array); return list; }' }), mine = [i, function f(a) {}];
    puts(i.call('grow', [mine], true), mine.length, i.call('grow', [[]]));
    var cycle = i.eval('var c = { m: new Map([[1, new Date(5)]]), b: Uint8Array.of(7) }; c.c = c');
    puts(cycle.c === cycle, cycle.m.get(1).getTime(), cycle.b instanceof Uint8Array);`,
  '[ "#Interp_1", "function f(a) {}", true ] 2 undefined', 'true 5 true');
});

test("a child's errors reach the parent with their kind and place", () => {
  prints(`var i = new Interp(); puts(why(() => i.eval('throw {a:1}')), why(() => i.call('none', [])), why(() => new Interp({ scriptStr: 'throw "early"' })));`,
    '{ a:1 } unknown function: none early');
  assert.throws(() => outputOf('new Interp().eval("1;\\n  null.x")', { name: 'main.js' }), ({ kind, trace }) => {
    assert.deepEqual([kind, ...trace.map(({ file, line }) => `${file.name}:${line}`)], ['TypeError', '<eval>:2', 'main.js:1']);
    return true;
  });
});

test('source runs a file as the main script, as scriptFile does', () => {
  const path = JSON.stringify(join(folderWith({ 'a.jsi': 'puts(isMain(), console.args); return 5;' }), 'a.jsi'));
  prints(`puts(new Interp().source(${path})); new Interp({ scriptFile: ${path}, args: ['x'] });`, 'true []', '5', 'true [ "x" ]');
});

test('aliases are defined, described and removed', () => {
  prints(`var i = new Interp({ scriptStr: 'var o = {};' });
    function both(a, b) { if (!b) throw 'no b'; return [a, b]; }
    i.alias('o.f', both, [1]); i.alias('g', both, null);
    puts(i.eval('[o.f(2), g(3, 4)]'), i.alias(), i.alias('g') === both, i.alias('o.f', null), i.eval('try { g(0, 0); } catch (e) { e; }'));
    i.eval('var kept = g;'); i.alias('g', null, null);
    puts(i.eval('typeof g'), why(() => i.eval('kept()')), why(() => i.alias('p.f', both, null)), i.alias());
    var shared = {}; Interp.alias('own', both, [0]); puts(own(shared)[1] === shared);`,
  '[ [ 1, 2 ], [ 3, 4 ] ] [ "o.f", "g" ] true [ 1 ] no b', 'undefined the alias g has been removed unknown object: p [ "o.f" ]', 'true');
});

test('uplevel and value see the levels of the call stack', () => {
  prints(`var x = 'top';
    function outer() { var x = 'outer'; inner(); return x; }
    function inner() { var x = 'inner'; puts(Interp.value('x'), Interp.value('x', -1), Interp.value('x', 1)); Interp.uplevel('x += "!"', 2); }
    puts(outer(), why(() => Interp.value('none')), why(() => Interp.uplevel('1', 9)));
    var i = new Interp(); i.alias('peek', () => i.value('secret', 0), null);
    puts(i.eval('(function () { var secret = [4]; return peek(); })()'));`,
  'inner outer top', 'outer! unknown var: none level 9 not between 1 and 3', '[ 4 ]');
});

test('conf and info act on the child or on the caller', () => {
  prints(`var i = new Interp({ name: 'kid', noConfig: true, udata: { a: [1] } });
    i.conf({ maxDepth: 7 }); Interp.conf({ name: 'me' });
    puts(i.conf('maxDepth'), i.info().name, i.info().depth, Interp.info().name, i.eval('Interp.conf("udata").a instanceof Array'));
    puts(why(() => i.eval('Interp.conf({ maxDepth: 9 })'))); puts(why(() => i.conf({ isSafe: true })));`,
  '7 kid 1 me true', 'Interp conf() is disabled for set', 'option "isSafe" can only be set at creation');
});

test('stdinStr and stdoutStr stand in for the streams', () => {
  prints(`var i = new Interp({ stdinStr: 'a\\r\\n\\nb', stdoutStr: '' });
    i.eval('puts([console.input(), console.input(), console.input(), console.input()])');
    Interp.conf({ stdoutStr: '' }); puts('hidden'); var text = Interp.conf('stdoutStr'); Interp.conf({ stdoutStr: null });
    puts(i.conf('stdoutStr') + text + 'shown');`, '[ "a", "", "b", undefined ]', 'hidden', 'shown');
});

test('jsppCallback rewrites the marked lines of a file', () => {
  const path = JSON.stringify(join(folderWith({ 'a.jsi': '<one>\nputs("<two>");\r\n<three>' }), 'a.jsi'));
  prints(`var options = { jsppChars: '<>', jsppCallback: (text) => 'puts("' + text.toUpperCase() + '");' };
    new Interp(options).source(${path}); Interp.conf(options); source(${path}); puts(why(() => Interp.conf({ jsppChars: '<' })));`,
  'ONE', '<two>', 'THREE', 'ONE', '<two>', 'THREE', 'option "jsppChars" must be two characters, not "<"');
});

test("exit ends only the child, and the parent's exit inside an alias ends both", () => {
  prints(`var i = new Interp({ onExit: (code) => { puts('exit', code); return code === 1; } });
    i.eval('exit(1)'); i.eval('try { exit(2); } finally { puts("no"); }'); puts(why(() => i.eval('1')), i.info().hasExited);`, 'exit 1', 'exit 2', 'Sub-interp gone 1');
  assert.throws(() => outputOf('var i = new Interp(); i.alias("quit", () => exit(4), null); try { i.eval("quit()"); } catch (e) {}'), { status: 4 });
});

test('busyCallback is called as the child works, and stops it by throwing', () => {
  prints(`function busy(who, steps) { puts(who, steps); if (steps > 100) throw 'enough'; }
    puts(why(() => new Interp({ busyCallback: 'busy', busyInterval: 100 }).eval('for (;;) try {} catch (e) {}')));`, '"#Interp_1" 100', '"#Interp_1" 200', 'enough');
});

test('confFile, blacklist, maxUserObjs and maxInterpDepth', () => {
  const folder = folderWith({ 'good.conf': '\ufeff{isSafe:true,\r\n name:"é"}', 'bad.conf': '{nmae:1}' });
  prints(`var i = new Interp({ confFile: '${folder}/good.conf', isSafe: false }); puts(i.conf('isSafe'), i.conf('name'));
    puts(why(() => new Interp({ confFile: '${folder}/bad.conf' })).includes('bad.conf: unknown option "nmae"'));
    puts(new Interp({ subOpts: { blacklist: 'File, Channel' } }).eval('[typeof File, new Interp().eval("typeof Channel")]'));
    puts(why(() => new Interp({ maxUserObjs: 1 }).eval('var a = new Interp(); delete a; new Interp(); new Interp();')));
    puts(why(() => new Interp({ maxInterpDepth: 2 }).eval('new Interp({ maxInterpDepth: 9 }).eval("new Interp()")')));`,
  'true é', 'true', '[ "undefined", "undefined" ]', "Max 'new' count exceeded: 1 userobjs are open (see maxUserObjs)", 'exceeded max subinterp depth of 2 (see maxInterpDepth)');
});
