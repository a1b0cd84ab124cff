import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { test } from 'node:test';
import { scriptsIn } from '../../support/scripts.mjs';

const { value } = scriptsIn({ rest: 'bc' });

const cases = {
  "Util.base64('héllo'), Util.base64('aMOp\\nbGxv', true)": 'aMOpbGxv héllo',
  "Util.base64('x'.repeat(60)).indexOf('\\n')": '72',
  "Util.hexStr('é'), Util.base64(Util.hexStr('00FF', true))": 'c3a9 AP8=',
  "Util.crc32('123456789'), Util.crc32('6789', Util.crc32('12345'))": '3421780262 3421780262',
  "Util.hash('a', {type:'md5', file:'rest'})": '900150983cd24fb0d6963f7d28e17f72',
  "Util.hexStr(Util.hash('abc', {noHex:true}))": createHash('sha256').update('abc').digest('hex'),
  "Util.hash('abc', {type:'sha3_256'})": createHash('sha3-256').update('abc').digest('hex'),
  // These two are what Jsi 3.5 gives.
  "Util.hash('a', {hashcash:8}).slice(0, 16)": '00e83b967c2cf7ef',
  "Util.hexStr(Util.encrypt('hello world', 'k'))": '635e0932f83de15a1adf3ffd01',
  "['', 'hi', 'a longer text é'].map((text) => Util.decrypt(Util.encrypt(text, 'key'), 'key'))": '[ "", "hi", "a longer text é" ]',
  "Util.encrypt('hi', 'key').includes('hi')": 'false',
  "Util.verConvert('1.2.3'), Util.verConvert(1.0203), Util.verConvert(2, 1), Util.verConvert(10, 2), Util.verConvert('1.x')": '1.0203 1.2.3 2.0 10 null',
  'Util.randomHex(16).length, Util.randomHex(16) === Util.randomHex(16)': '32 false',
  'Util.argArray(1), Util.argArray([1]), Util.argArray(null)': '[ 1 ] [ 1 ] null',
  "['f(1)', 'f(', '\"a', '/* c', ')'].map((code) => Util.complete(code))": '[ true, false, false, false, true ]',
  "(function () { var row = {b:1, a:2}; return Util.sqlValues('row'); })()": '(a,b) VALUES($row(a),$row(b))',
  'Util.fromCharCode(233), typeof Util.times(() => 1, 2)': 'é number',
  'Util.getpid(), Util.getpid(true), Util.getuser().uid': `${process.pid} ${process.ppid} ${process.getuid()}`,
  "Util.setenv('JSISH_A', 'b'), Util.getenv().JSISH_A, Util.setenv('JSISH_A', null), Util.getenv('JSISH_A')": 'undefined b undefined undefined',
};

for (const [expression, expected] of Object.entries(cases)) test(expression, () => assert.equal(value(expression), expected));

const refusals = {
  "Util.base64('a!b', true)": /invalid base64 string: "!" at offset 1/,
  "Util.hexStr('abc', true)": /the number of digits is odd/,
  "Util.decrypt('abc', 'k')": /not what Util.encrypt gives/,
  "Util.sqlValues('row', {'a) --':1})": /"a\) --" is not a plain name/,
  "Util.setenv('A=B', 'c')": /cannot set the environment variable/,
  "Util.vueConvert('a.vue')": /Util.vueConvert is not supported/,
};

for (const [expression, message] of Object.entries(refusals)) test(`${expression} is refused`, () => assert.throws(() => value(expression), message));
