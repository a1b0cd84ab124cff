import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { fossilRepository, infoZip, pythonZip, sqlar } from '../support/archives.mjs';
import { folderWith, jsish } from '../support/jsish.mjs';

const greeter = (word) => `function Greet(args, conf) { return parseOpts({}, {word:'${word}'}, conf).word + ' ' + args.join('+'); }\nprovide(Greet, 1);`;

const application = {
  'main.jsi': "require('Greet'); puts(isMain(), Info.scriptDir(), Greet(console.args, {}), helper(), File.read(Info.scriptDir() + '/data/été.txt'));",
  'autoload.jsi': `Jsi_Auto.helper = 'source("' + Info.scriptDir() + '/helper.jsi")';`,
  'helper.jsi': "function helper() { return 'helped'; }",
  'lib/Greet.jsi': greeter('hello'),
  'data/été.txt': 'summer',
};

const renamed = (rename) => Object.fromEntries(Object.entries(application).map(([name, text]) => [rename(name), text]));

/** Explorer writes names in the DOS code page, where é is 0x82. */
const inCodePage = (zip) => Buffer.from(zip.toString('latin1').replaceAll('@t@.txt', '\x82t\x82.txt'), 'latin1');

function outcome(args, files) {
  const { status, stdout, stderr } = jsish(args, { cwd: folderWith(files) });
  return status === 0 ? stdout + stderr : `${status} ${stderr}`;
}

const zips = {
  'Info-ZIP': () => infoZip(application),
  'Info-ZIP as zip64, in a top folder': () => infoZip(renamed((name) => `app-1.0/${name}`), ['-fz']),
  Python: () => pythonZip(application),
  'Windows, with backslashes and its code page': () =>
    inCodePage(pythonZip(renamed((name) => `My App/${name}`.replaceAll('/', '\\').replaceAll('é', '@')), { fromWindows: true })),
  'macOS, with resource forks and accents apart': () =>
    infoZip({ ...renamed((name) => `app/${name.normalize('NFD')}`), '__MACOSX/app/._main.jsi': 'x', '.DS_Store': '' }, ['-fd']),
};

for (const [maker, make] of Object.entries(zips)) {
  test(`an application runs from a zip in the form of ${maker}`, () => {
    assert.equal(outcome(['app.zip', 'a', '-u'], { 'app.zip': make() }), 'true /zvfs1 hello a+-u helped summer\n');
  });
}

test('lib/main.jsi is run if there is no main.jsi, and its errors name their place', () => {
  assert.match(outcome(['a.zip'], { 'a.zip': pythonZip({ 'lib/main.jsi': '\nnope();' }) }), /^1 \/zvfs1\/lib\/main.jsi:2: error:/);
});

test('a zip that is missing, damaged or without a main script is refused', () => {
  assert.equal(outcome(['a.zip'], {}), '1 error: cannot read "a.zip": no such file or directory\n');
  assert.match(outcome(['a.zip'], { 'a.zip': 'PK' }), /^1 error: cannot read ".*a.zip": it is not a zip, or its end is missing\n$/);
  assert.equal(outcome(['a.zip'], { 'a.zip': pythonZip({ x: '' }) }), '1 error: cannot run "a.zip": it has no main.jsi or lib/main.jsi, nor a main.js, main.mjs or main.ts\n');
});

test('a safe application reads its own zip and nothing else', () => {
  const main = "puts(File.read(Info.scriptDir() + '/inside')); try { File.read('outside'); } catch (e) { puts(e); }";
  assert.match(outcome(['-s', 'a.zip'], { 'a.zip': pythonZip({ 'main.jsi': main, inside: 'in' }), outside: '' }), /^in\nread access denied/);
});

test('-a runs a module or the main script of a zip and of an sqlar file', () => {
  for (const [name, bytes] of [['a.zip', pythonZip(application)], ['a.db', sqlar(application)]]) {
    assert.equal(outcome(['-a', name, 'Greet', '-word', 'hi', 'x'], { [name]: bytes }), 'hi x\n');
    assert.match(outcome(['-a', name, 'y'], { [name]: bytes }), /^true \/z?vfs1 hello y helped summer\n$/);
  }
  assert.match(outcome(['-a', 'a.zip', 'Nope'], { 'a.zip': pythonZip({ 'A.jsi': '' }) }), /^1 error: cannot run "a.zip": it has no module Nope and no main.jsi\n$/);
});

test('-a picks a version of a Fossil repository', () => {
  const files = { 'a.fossil': fossilRepository({ 'ver-1.0': { 'Greet.jsi': greeter('old') }, 'ver-2.0': { 'Greet.jsi': greeter('new') } }) };
  assert.equal(outcome(['-a', 'a.fossil', 'Greet', 'x'], files), 'new x\n');
  assert.equal(outcome(['-a', '-version', 'ver-1.0', 'a.fossil', 'Greet', 'x'], files), 'old x\n');
  assert.match(jsish(['-a', 'a.fossil', 'Greet'], { cwd: folderWith(files), env: { PATH: '' } }).stderr, /the fossil program is not on the PATH/);
});

test('-z creates, lists and extracts, and replaces files only by force', () => {
  const cwd = folderWith({ 'src/a': 'A', 'src/d/.b': 'B', 'src/.git/config': '' });
  const zip = (...args) => jsish(['-z', ...args], { cwd });
  zip('create', 'src/x.zip', 'src');
  assert.match(zip('create', 'src/x.zip', 'src').stderr, /it already exists/);
  assert.equal(zip('-force', 'true', '-verbose', 'true', 'zip', 'src/x.zip', 'src').stdout, 'a\nd\nd/.b\n');
  assert.equal(zip('list', 'src/x.zip').stdout, 'a\nd/\nd/.b\n');
  assert.equal(zip('extract', 'src/x.zip', 'out').status, 0);
  assert.equal(readFileSync(join(cwd, 'out/d/.b'), 'utf8'), 'B');
  assert.deepEqual(readdirSync(join(cwd, 'src')), ['.git', 'a', 'd', 'x.zip']);
});

test('-z refuses a zip that would write outside its folder', () => {
  const cwd = folderWith({ 'x.zip': pythonZip({ '../escaped': '' }) });
  const { status, stderr } = jsish(['-z', 'extract', 'x.zip', 'out'], { cwd });
  assert.deepEqual([status, stderr, existsSync(join(cwd, 'escaped'))], [1, 'error: cannot extract "../escaped": it would lie outside "out"\n', false]);
});

test('-z explains its use', () => {
  assert.match(outcome(['-z', 'squash']), /^1 error: unknown command "squash":\n {2}jsish -z create ZIP FOLDER/);
  assert.equal(outcome(['-z', 'list']), '1 error: usage: jsish -z list ZIP\n');
  assert.match(outcome(['-z', 'fuse', 'app'], { 'app/main.jsi': '' }), /fuse needs the single executable/);
});
