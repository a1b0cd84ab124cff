import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { outputOf } from '../../support/interp.mjs';

process.env.TZ = 'America/New_York';

const value = (expression) => outputOf(`puts(${expression});`).trimEnd();

test('strftime agrees with date(1) on every directive', () => {
  const format = [...'aAbBcCdDeFgGhHIjklmMpPrRsSTuUVwWxXyYzZ%', '-d', '_m', '^a', '5j'].map((directive) => `%${directive}`).join('|');
  for (const seconds of [0, 1500000000, 1609477200, 1735603199, 951800000]) {
    const expected = execFileSync('date', ['-d', `@${seconds}`, `+${format}`], { env: { ...process.env, LC_ALL: 'C' }, encoding: 'utf8' });
    assert.equal(value(`strftime(${seconds}, {secs:true, fmt:'${format}'})`), expected.trimEnd());
  }
});

const cases = {
  'strftime(1500000000123)': '2017-07-13 22:40:00',
  'strftime(1500000000123, {iso:true, utc:true})': '2017-07-14T02:40:00.123',
  "strftime(0, '%Y %Q')": '1969 %Q',
  "strptime('2017-07-13 22:40:00.123'), strptime('2017-07-14T02:40', {utc:true, secs:true})": '1500000000123 1500000000',
  "strptime('2017-07-14T04:40:00+02:00'), strptime('2017-07-14T02:40:00.5Z')": '1500000000000 1500000000500',
  "strptime('Thu Jul 13 22:40:00 2017'), strptime('13 JULY 17, 10:40 pm and more', '%d %B %y, %I:%M %p')": '1500000000000 1500000000000',
  "strptime('2016 366', {fmt:'%Y %j', utc:true}), strptime('00:01', {utc:true})": '1483142400000 60000',
  "['junk', '2017-02-31', '2017-07-14 25:00'].map((text) => strptime(text))": '[ NaN, NaN, NaN ]',
  "Math.abs(strptime() - Date.now()) < 60000, strftime().length": 'true 19',
  '(function (start) { sleep(30); return Date.now() - start >= 29; })(Date.now())': 'true',
};

for (const [expression, expected] of Object.entries(cases)) test(expression, () => assert.equal(value(expression), expected));

test('what cannot be done is refused', () => {
  assert.throws(() => value('strftime(NaN)'), /NaN is not a time/);
  assert.throws(() => value("strptime('1', '%V')"), /strptime cannot read %V/);
  assert.throws(() => value("strftime(0, {iso:true, fmt:'%Y'})"), /cannot be used together/);
});
