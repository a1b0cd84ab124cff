import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { scriptsIn } from '../../support/scripts.mjs';

const names = ['.dot.c', 'a (1).txt', 'jsiA.c', 'main.c', 'old.c/note', 't/one.js', 't/u/two.js', 't/u/v/three.js'];
const { folder, value } = scriptsIn(Object.fromEntries(names.map((name) => [name, 'x'])));
symlinkSync('..', join(folder, 't/u/up'));

const cases = {
  '': 'a (1).txt,jsiA.c,main.c,old.c,t',
  "'*.c'": 'jsiA.c,main.c',
  "'*.c', {types:'d'}": 'old.c',
  "'*', {noTypes:'f'}": 'old.c,t',
  '/^jsi.*\\.c$/g': 'jsiA.c',
  "'', 't'": 'one.js,u',
  "{dir:'t', pattern:'*.js'}": 'one.js',
  "'*.js', {dir:'t', recurse:true}": 'one.js,u/two.js,u/v/three.js',
  "'*.js', {dir:'t', recurse:true, maxDepth:1, prefix:'p'}": 'p/one.js,p/u/two.js',
  "'*.js', {recurse:true, tails:true, limit:2}": 'one.js,two.js',
  "'*.js', {recurse:true, dirFilter:(dir) => dir !== 't/u/v'}": 't/one.js,t/u/two.js',
  "'*', {recurse:true, types:'l'}": 't/u/up',
  "'*.c', (name) => name[0] === 'm'": 'main.c',
  "'*.c', {filter:(name) => name[0] === 'm', maxDiscard:1}": '',
  "'t/*/t??.js'": 't/u/two.js',
  "'t/**/t*.js'": 't/u/two.js,t/u/v/three.js',
  "'{main,jsiA}.[!h]'": 'jsiA.c,main.c',
  "'* (1).*'": 'a (1).txt',
  "'.*'": '.dot.c',
  "'*.c', {hidden:true}": '.dot.c,jsiA.c,main.c',
  "'missing/*'": '',
  [`'${folder}/m*'`]: `${folder}/main.c`,
  "'Zi?.jsi', '/zvfs/lib'": 'Zip.jsi',
};

for (const [args, expected] of Object.entries(cases)) {
  test(`File.glob(${args.replace(folder, '')})`, () => assert.equal(value(`File.glob(${args}).join(',')`), expected));
}

test('glob counts and describes', () => {
  assert.equal(value("File.glob('*.js', {recurse:true, retCount:true})"), '3');
  assert.match(value("File.glob('main.c', {retInfo:true})"), /^\[ \{ gid:\d+, mtime:\d+, name:"main.c", perms:"-rw.*", size:1, uid:\d+ \} \]$/);
});

test('glob refuses what it cannot do', () => {
  assert.throws(() => value("File.glob('*', 'missing')"), /cannot list "missing": no such file/);
  assert.throws(() => value("File.glob('*', {types:'x'})"), /unknown file type "x"/);
});
