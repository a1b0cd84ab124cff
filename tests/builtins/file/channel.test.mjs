import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { scriptsIn } from '../../support/scripts.mjs';

const lines = (open) => `var c = ${open}, all = [], line; while ((line = c.gets()) != undefined) all.push(line); puts(all, c.eof());`;

test('gets gives each line, however the file was saved', () => {
  const { run } = scriptsIn({ clean: 'a\n\nb\n', windows: '\ufeffa\r\n\r\nb' });
  for (const name of ['clean', 'windows']) assert.equal(run(lines(`new Channel('${name}')`)), '[ "a", "", "b" ] true');
  assert.equal(run("puts(new Channel('windows', 'rb').gets().length);"), '3');
  assert.equal(run(lines("new Channel('stdin')"), { input: ['x', 'y'] }), '[ "x", "y" ] true');
});

test('a line may be longer than what is read ahead', () => {
  assert.equal(scriptsIn({ long: `${'é'.repeat(100_000)}\nz` }).run("var c = new Channel('long'); puts(c.gets().length, c.tell(), c.gets());"), '100000 200001 z');
});

test('reads, writes and seeks share one position', () => {
  const script = `var c = new Channel('f', 'w+');
    puts(c.puts('hello'), c.write(1234), c.seek(1, 'set'), c.read(2), c.write('__'), c.tell(), c.eof());
    c.seek(-2, 'end'); c.seek(-1, 'cur');
    puts(c.read(), c.read(), c.eof(), c.truncate(5), c.flush(), c.stat().size, c.lstat().size, c.filename(), c.mode(), c.close(), File.read('f'));
    c.open('f', 'a+'); c.write('!'); c.seek(0, 'set'); puts(c.read());`;
  assert.equal(scriptsIn().run(script), 'true 4 0 el 2 5 false\n234 undefined true 0 0 5 5 f w+ true hel__\nhel__!');
});

test('a copy in pieces that split characters is exact', () => {
  const bytes = Buffer.concat([Buffer.from('añ€😀'), Buffer.from([0xff, 0, 0xc3])]);
  const { folder, run } = scriptsIn({ in: bytes });
  run("var from = new Channel('in'), to = new Channel('out', 'w'), piece; while ((piece = from.read(2))) to.write(piece);");
  assert.deepEqual(readFileSync(join(folder, 'out')), bytes);
});

test('a compressed channel is completed when its interpreter ends', () => {
  const { run } = scriptsIn();
  run("var c = new Channel('z', 'wz'); c.puts('one'); c.puts('two');");
  assert.equal(run(lines("new Channel('z', 'rz')")), '[ "one", "two" ] true');
});

test('a file in an archive can be read but not written', () => {
  const { run } = scriptsIn();
  assert.equal(run("var c = new Channel('/zvfs/lib/Zip.jsi'); c.seek(3, 'set'); puts(c.read(5));"), 'jsish');
  assert.throws(() => run("new Channel('/zvfs/lib/Zip.jsi', 'r+');"), /read-only/);
});

test('misuse names the file', () => {
  const { run } = scriptsIn({ f: '' });
  assert.throws(() => run("new Channel('nope');"), /cannot open "nope": no such file or directory/);
  assert.throws(() => run("new Channel('.');"), /it is a directory/);
  assert.throws(() => run("new Channel('f', 'q');"), /unknown mode "q"/);
  assert.throws(() => run("new Channel('f').puts(1);"), /cannot write "f": it is not open for writing/);
  assert.throws(() => run("new Channel('f').seek(-1, 'set');"), /-1 is not a position/);
  assert.throws(() => run("var c = new Channel('f', 'w'); c.close(); c.puts(1);"), /"f": the channel is closed/);
});

test('lines are the same wherever the chunks end, and tell and read go on from them', () => {
  const lines = Array.from({ length: 30_000 }, (_, index) => 'é€x'.repeat(index % 5));
  const bytes = Buffer.concat([Buffer.from(`\ufeff${lines.join('\r\n')}\n`), Buffer.from([0xff, 10, 97, 98, 10, 99])]);
  const { run } = scriptsIn({ f: bytes });
  const script = `var f = new Channel('f'), wrong = 0;
    for (var i = 0; i < ${lines.length}; i++) wrong += f.gets() !== 'é€x'.repeat(i % 5);
    puts(wrong, f.tell(), f.gets() === '\\udcff', f.read(1), f.gets(), f.eof(), f.gets(), f.eof(), f.gets());`;
  assert.equal(run(script), `0 ${bytes.length - 6} true a b false c true undefined`);
});
