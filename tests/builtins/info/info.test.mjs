import assert from 'node:assert/strict';
import { test } from 'node:test';
import { examples } from '../../support/examples.mjs';
import { executable, runScript } from '../../support/jsish.mjs';

const GLOBALS = 'var x = 1, xs = {n:1, go() {}}; let y = []; function fx(a:number, b="s"):number {\n "note"; var z; }\n';
const asking = (title, question, expected) => [title, `${GLOBALS}puts(${question})`, expected];

examples([
  asking('vars lists variables', 'Info.vars(), Info.vars("*"), Info.vars(/^x/), Info.vars(xs)', '[ "x", "xs", "y" ] [ "x", "xs", "y" ] [ "x", "xs" ] [ "n" ]'),
  asking('vars and data describe one', 'Info.vars("y"), Info.vars("none"), Info.data("xs.n")', '{ type:"array" } {} { name:"xs.n", type:"number" }'),
  asking('funcs lists functions', 'Info.funcs("*"), Info.funcs(xs), Info.funcs("xs.g*"), Info.funcs("none")', '[ "fx" ] [ "go" ] [ "go" ] []'),
  asking('funcs describes one', 'Info.funcs("fx")',
    String.raw`{ argList:[ "a", "b" ], args:"a:number, b:string=\"s\"", ftype:"script", lineEnd:2, lineStart:1, locals:[ "z" ], retType:"number", userStr:"note" }`),
  asking('lookup follows a path', 'Info.lookup("xs.n"), Info.lookup("xs.a.b")', '1 undefined'),
  asking('methods covers functions and commands', 'Info.methods("f*")', '[ "format", "fx" ]'),
  asking('completions', 'Info.completions("xs."), Info.completions("whi"), Info.completions("a JSON.ch b", 2, 8)', '[ "xs.go", "xs.n" ] [ "while" ] [ "JSON.check" ]'),
  ['locals', 'function f(a) { function g() {} { let b = 2; puts(Info.locals(false), Info.locals(true)); } } f(1)', '{ a:1, b:2 } { g:"function g() {...}" }'],
  ['level counts function calls', 'function f() { return [Info.level(), eval("Info.level()")]; } puts(Info.level(), f())', '1 [ 2, 2 ]'],
  ['level describes a caller', 'function f() { return Info.level(-1); }\nfunction g(n) { return f(); } var l = g(5); puts(l.funcName, l.line, l.level, l.scope)', 'g 2 2 [ 5 ]'],
  ['error places the last exception', 'try {\n nowhere();\n} catch (e) { puts(Info.error().line, Info.error().file === Info.script()); }', '2 true'],
  ['cmds lists commands', 'puts(Info.cmds("Log[DE]*"), Info.cmds("JSON.[cps]*", {full:true}), Info.cmds(/^noO/))', '[ "LogDebug", "LogError" ] [ "JSON.check", "JSON.parse", "JSON.stringify" ] [ "noOp" ]'],
  ['cmds describes a command', 'var c = Info.cmds("source"); puts(c.args, c.minArgs, c.maxArgs, c.options[0].name)', 'val:string|array, options:object=void 1 2 autoIndex'],
  ['cmds describes an object', 'puts(Info.cmds("Interp").constructor, Info.cmds("Info").constructor, Info.cmds("Interp.I*", {constructor:true}))', 'true false [ "Interp" ]'],
  ['obj', 'puts(Info.obj(Object.freeze({get a() {}}, true, false)))', '{ freeze:true, freezeModify:false, freezeReadCheck:true, getters:[ "a" ], objType:"object", setters:[], spec:null }'],
  ['named', 'var i = new Interp(); puts(Info.named().includes("Channel"), Info.named("Interp"), Info.named("#Interp_1") === i)', 'true [ "#Interp_1" ] true'],
  ['event', 'var id = setInterval(noOp, 500); puts(Info.event()[0] === id, Info.event(id).initial)', 'true 500'],
  ['interp', 'puts(Info.interp().isSafe, Info.interp(new Interp({isSafe:true})).isSafe)', 'false true'],
  ['package', 'provide("mine", "1.2"); puts(Info.package("mine").version, Info.package("none"))', '1.02 null'],
  ['keywords', 'puts(Info.keywords(false, "while"), Info.keywords(false, "select"), Info.keywords(true, "select"), Info.keywords()[0])', 'true false true any'],
  ['version', 'puts(Info.version() >= 4, Info.version("1.2.3"), Info.version(true, 1.0203))', 'true 1.0203 { major:1, minor:2, release:3, verStr:"1.2.3", version:1.0203 }'],
  ['platform and options', 'puts(Info.platform().numberSize, Info.options().includes("flags"), Info.execZip())', '8 true undefined'],
]);

test('paths are absolute, and outlast a change of folder', () => {
  const source = 'source("lib/a.jsi"); File.chdir("lib"); puts([Info.script(), Info.argv0(), Info.scriptDir(), Info.script(a), ...Info.script(/a\\.jsi/), Info.files().length, Info.isMain(), Info.executable()].join(" "))';
  const { cwd, stdout } = runScript(source, { files: { 'lib/a.jsi': 'function a() {}' } });
  assert.equal(stdout, `${cwd}/main.jsi ${cwd}/main.jsi ${cwd} ${cwd}/lib/a.jsi ${cwd}/lib/a.jsi 2 true ${executable}\n`);
});
