import assert from 'node:assert/strict';
import { test } from 'node:test';
import { outputOf } from '../../support/interp.mjs';
import { runScript } from '../../support/jsish.mjs';
import { scriptsIn } from '../../support/scripts.mjs';

const { folder, run, value } = scriptsIn({ 'sub/a': '' });

const cases = {
  "exec('ls -d /tmp')": '/tmp',
  "[exec('echo \" a \"'), exec('echo a', {noTrim:true}).length, exec('echo a', {trim:false}).length]": '[ " a", 2, 2 ]',
  "exec('echo out; exit 3', {noError:true}), exec('echo out; exit 3', null)": 'out out',
  "exec('exit 3', {retCode:true})": '3',
  "exec('echo out; exit 3', {retAll:true})": '{ code:3, data:"out", status:0 }',
  "exec('kill -9 $$', {retAll:true})": '{ code:137, data:"", status:9 }',
  "exec('grep -q b', 'a\\nb\\n'), exec('grep -q c', {inputStr:'a'})": '0 1',
  "exec('cat', 'through ')": 'through 0',
  "exec('cat /dev/stdin > /dev/stdout; exit 5', {inputStr:'piped', retAll:true})": '{ code:5, data:"piped", status:0 }',
  "exec('true', 'x'.repeat(1e6))": '0',
  "exec('tr a b', {inputStr:'aa', retAll:true}).data": 'bb',
  "exec('pwd', {chdir:'sub'})": `${folder}/sub`,
  [String.raw`exec('printf %s, $HOME "a b"\\ c \'d;\'', {noShell:true})`]: '$HOME,a b c,d;,',
  "exec(['printf', '%s,', '$(x) y', 2])": '$(x) y,2,',
  "exec(['no-such-program'], {retCode:true})": '127',
  [String.raw`Util.hexStr(exec('printf "\\377\\000a"'))`]: 'ff0061',
  "(Util.setenv('JSISH_TEST', 'set'), exec('echo $JSISH_TEST'))": 'set',
  "exec('echo $A ${HOME-none} $PATH', {env:{A:1, HOME:null}}), Util.getenv('A')": `1 none ${process.env.PATH} undefined`,
  "exec(['printenv', 'A'], {env:{A:'$(x) y'}})": '$(x) y',
  "exec('echo out; echo err >&2; exit 2', {stderr:true})": '{ code:2, data:"out", status:0, stderr:"err" }',
  "exec('test -p /dev/stderr && echo err >&2; echo out; exit 2', {stderr:true})": '{ code:2, data:"out", status:0, stderr:"err" }',
  "exec('cat; exit 4', {timeout:60000, inputStr:'in', retAll:true})": '{ code:4, data:"in", status:0 }',
  "exec('sleep 600', {timeout:500, retAll:true})": '{ code:124, data:"", status:9, timedOut:true }',
};

for (const [expression, expected] of Object.entries(cases)) test(expression, () => assert.equal(value(expression), expected));

test('a background command does not hold up the script', () => {
  const wait = (name) => `for i in $(seq 500); do if [ -e go ]; then touch ${name}; break; fi; sleep 0.02; done`;
  const script = `puts(exec('(${wait('one')}) &'), exec('${wait('two')}', {bg:true}), exec(['sh', '-c', '${wait('three')}'], {bg:true}));
    File.write('go', '');
    for (var i = 0; i < 1000 && File.glob('{one,two,three}').length < 3; i++) sleep(10);
    puts(File.glob('{one,two,three}').length);`;
  assert.equal(run(script), '0 0 0\n3');
});

test('a timeout ends the whole command, even parts that ignore SIGTERM', () => {
  const command = `sh -c 'trap "" TERM; echo $$; exec sleep 600' > pid | cat`;
  assert.throws(() => run(`exec(${JSON.stringify(command)}, {timeout:2000});`), /timed out after 2000 ms: sh -c/);
  const pid = Number(value("File.read('pid')"));
  assert.ok(pid > 0);
  assert.equal(value(`exec('cut -d" " -f3 /proc/${pid}/stat 2>&1 | grep -cx "[RST]"', null)`), '0');
});

test('failures say what failed', () => {
  assert.throws(() => run("exec('true', {bg:true, timeout:1});"), /cannot take timeout/);
  assert.throws(() => run("exec('true', {env:{'a=b':1}});"), /cannot set the environment variable "a=b"/);
  assert.throws(() => run("exec('exit 3');"), { message: 'program exit code (3): exit 3' });
  assert.throws(() => run("exec('echo a > b', {noRedir:true});"), /restricted chars/);
  assert.throws(() => run("exec('pwd', {chdir:'nope'});"), /cannot run a command in "nope"/);
  assert.throws(() => run("exec('cat &', 'x');"), /cannot take inputStr/);
  assert.throws(() => run(`exec('echo "a', {noShell:true});`), /a quote is not closed/);
});

test('a safe interpreter runs only what its pattern allows, and no shell', () => {
  const safely = (source, safeExecPattern) => outputOf(source, { options: { isSafe: true, safeExecPattern } });
  assert.throws(() => safely("exec('echo a');"), /no exec in safe mode/);
  assert.equal(safely("puts(exec('echo *'));", '^echo '), '*\n');
  assert.throws(() => safely("exec('true');", '^echo '), /no exec in safe mode/);
  assert.throws(() => safely("exec('echo a; true');", '^echo '), /restricted chars/);
  assert.throws(() => safely("exec('echo a', {env:{PATH:'.'}});", '^echo '), /no env in safe mode/);
  assert.throws(() => safely('Util.getenv();'), /no getenv in safe mode/);
});

test("a command's output comes after what the script has printed", () => {
  assert.equal(runScript("puts('first'); exec('cat', 'second\\n'); puts('third');").stdout, 'first\nsecond\nthird\n');
});
