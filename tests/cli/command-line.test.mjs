import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { executable, folderWith, jsish, root, runScript } from '../support/jsish.mjs';

const { parseCommandLine } = createRequire(import.meta.url)('../../src/cli/command-line.ts');
const parsed = (line) => parseCommandLine(line.split(' '), []);

test('every spelling of an interpreter option means the same', () => {
  for (const flags of ['-Iprofile true', '-Iprofile', '-Iprofile=true', '--I profile', '--I profile=true', '--I profile:1', '-I profile=on', '--I profile true']) {
    const { options, operands } = parsed(`${flags} run arg`);
    assert.deepEqual({ options, operands }, { options: { profile: true }, operands: ['run', 'arg'] }, flags);
  }
});

test('an option takes the type that it is declared with', () => {
  const { options, operands } = parsed('-ItraceCall funcs,args --I maxDepth=50 --I name=12 --I pkgDirs=a,b --I subOpts.dblPrec=3 -IunitTest 3 x.jsi');
  assert.deepEqual(options, { traceCall: 'funcs,args', maxDepth: 50, name: '12', pkgDirs: ['a', 'b'], subOpts: { dblPrec: 3 }, testMode: 3 });
  assert.deepEqual(operands, ['x.jsi']);
  assert.deepEqual(parsed('-ItraceCall x.jsi one').operands, ['x.jsi', 'one']);
});

test('--U, --T, --V and -s are interpreter options', () => {
  assert.deepEqual(['--U', '--T', '--V', '-s'].map((flag) => parsed(`${flag} x.jsi`).options), [{ testMode: 1 }, { testMode: 1 }, { testMode: 3 }, { isSafe: true }]);
});

test('what follows a script, a mode or -e CODE is not for the shell', () => {
  assert.deepEqual(parsed('x.jsi -v --I a -- -e').operands, ['x.jsi', '-v', '--I', 'a', '--', '-e']);
  assert.deepEqual(parsed('-u -update true -h').operands, ['-update', 'true', '-h']);
  assert.deepEqual(parsed('-e -1 -v').operands, ['-v']);
  assert.deepEqual(parsed('-- -odd.jsi').operands, ['-odd.jsi']);
});

test('a mistake on the command line is named', () => {
  for (const [args, message] of [
    [['-x'], /unknown option '-x'/],
    [['-e'], /'-e <code>' argument missing/],
    [['--I', 'nope=1', '-e', '1'], /unknown option "nope": the options are args, /],
    [['--I', 'maxDepth=deep', '-e', '1'], /"maxDepth" must be an integer/],
    [['missing.jsi'], /^error: cannot read "missing.jsi": no such file or directory\n$/],
  ]) {
    const { status, stdout, stderr } = jsish(args);
    assert.deepEqual({ status, stdout }, { status: 1, stdout: '' });
    assert.match(stderr, message);
  }
});

test('a script gets its arguments, and what it returns is printed', () => {
  const { status, stdout } = runScript('puts(console.args, isMain()); return {a:1};', { name: 'my scrïpt.jsi', args: ['-v', 'a b'] });
  assert.deepEqual({ status, stdout }, { status: 0, stdout: '[ "-v", "a b" ] true\n{ a:1 }\n' });
});

test('-e prints a returned value or a final expression, after the code of --E', () => {
  assert.equal(jsish(['--E', 'var a = 1', '--E', 'a++', '-e', 'a + console.args.length', 'x']).stdout, '3\n');
  assert.equal(jsish(['-e', 'return "text";']).stdout, '"text"\n');
  assert.equal(jsish(['-e', 'var a; a = 1;']).stdout, '');
});

test('a script comes from standard input, or from main.jsi in a folder', () => {
  assert.equal(jsish([], { input: '\ufeffputs(typeof [])\r\n' }).stdout, 'array\n');
  assert.equal(jsish(['-', 'a'], { input: 'puts(console.args)' }).stdout, '[ "a" ]\n');
  assert.equal(jsish(['app/'], { cwd: folderWith({ 'app/main.jsi': 'puts(1);' }) }).stdout, '1\n');
});

test('a #! line runs the script, with its flags', () => {
  const env = { ...process.env, PATH: `${dirname(executable)}:${dirname(process.execPath)}:${process.env.PATH}` };
  for (const [line, expected] of [['/usr/bin/env jsish', ''], [`${executable} --U %s`, 'console.args ==> [ "a" ]\n'], [`${executable} --U --I asserts`, 'console.args ==> [ "a" ]\n']]) {
    const script = join(folderWith({ tool: `#!${line}\n;console.args;\nputs('done');\n` }), 'tool');
    chmodSync(script, 0o755);
    assert.equal(spawnSync(script, ['a'], { encoding: 'utf8', env }).stdout, `${expected}done\n`, line);
  }
});

test('-v and -h succeed', () => {
  const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  assert.equal(jsish(['-v']).stdout, `${version}\n`);
  const { status, stdout } = jsish(['-h']);
  assert.equal(status, 0);
  for (const letter of 'umdDWSwzaes') assert.match(stdout, new RegExp(`^  -${letter} `, 'm'));
});

test('-h NAME describes a command, a builtin or a mode', () => {
  assert.match(jsish(['-h', 'File.glob']).stdout, /^File\.glob\(pattern.*\n {2}\w.*\n\nOptions:\n[^]* {2}recurse /);
  assert.match(jsish(['-h', 'Interp']).stdout, /^new Interp\([^]* subOpts\.dblPrec [^]*Commands:\n {2}alias /m);
  assert.match(jsish(['-h', 'puts']).stdout, /^System\.puts\(/m);
  assert.match(jsish(['-h', 'Testing']).stdout, /-update/);
  const { status, stderr } = jsish(['-h', 'File.nope']);
  assert.equal(status, 1);
  assert.match(stderr, /no help for "File.nope": the commands of File are .*glob/);
});

test('-s denies the file system', () => {
  const cwd = folderWith({ 'main.jsi': 'puts("ran"); File.write("made.txt", "x");' });
  const { status, stdout, stderr } = jsish(['-s', 'main.jsi'], { cwd });
  assert.deepEqual({ status, stdout }, { status: 1, stdout: 'ran\n' });
  assert.match(stderr, /made\.txt/);
});
