// Each form of TZ, against date(1).
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { outputOf } from '../../support/interp.mjs';
import { folderWith, jsish } from '../../support/jsish.mjs';

const CENTRAL = 'CET-1CEST,M3.5.0,M10.5.0/3';
const copied = join(folderWith({ zone: readFileSync('/usr/share/zoneinfo/Australia/Sydney') }), 'zone');
const inZone = (TZ) => ({ env: { ...process.env, TZ } });

function byDate(TZ, times, format) {
  const input = times.map((seconds) => `@${seconds}\n`).join('');
  return execFileSync('date', ['-f', '-', `+${format}`], { ...inZone(TZ), input, encoding: 'utf8' });
}

/** Each half hour of the days around the changes of 2024, and a day in each of many years. */
const times = [
  ...['02-28', '03-09', '03-29', '04-06', '10-05', '10-26', '11-02'].flatMap((day) =>
    Array.from({ length: 144 }, (_, index) => Date.parse(`2024-${day}`) / 1000 + index * 1800)),
  ...Array.from({ length: 100 }, (_, index) => 2e8 + index * 29_000_000),
];

for (const tz of [
  CENTRAL, 'JST-9', '<+0330>-3:30', 'GMT+3', 'AEST-10AEDT,M10.1.0,M4.1.0/3', '<-02>2<-01>,M3.5.0/-1,M10.5.0/0',
  'IST-1GMT0,M10.5.0,M3.5.0/1', 'AAA3BBB,J60/1:30,299', 'EST5EDT', 'Asia/Tokyo', ':Europe/Moscow', 'Asia/Dubai',
  '/usr/share/zoneinfo/Europe/Paris', ':/etc/localtime', copied,
]) {
  test(`strftime and strptime under TZ=${tz === copied ? 'a copied file' : tz}`, () => {
    process.env.TZ = tz;
    const shown = outputOf(`for (var time of [${times}]) puts(strftime(time * 1000, '%F %T %z %Z'));`);
    assert.equal(shown, byDate(tz, times, '%F %T %z %Z'));
    const changed = `[${times}].map((time) => strftime(time * 1000))
      .filter((text) => strftime(strptime(text)) !== text)`;
    assert.equal(outputOf(`puts(${changed})`), '[]\n');
  });
}

test('a skipped or repeated hour is read as Date reads it', () => {
  const texts = ['2024-03-31T02:30', '2024-10-27T02:30'];
  process.env.TZ = 'Europe/Paris';
  const expected = `${texts.map(Date.parse).join(' ')}\n`;
  process.env.TZ = CENTRAL;
  assert.equal(outputOf(`puts(${texts.map((text) => `strptime('${text}')`)})`), expected);
});

test("the shell's Date follows a rule or a file, and programs get TZ as it was", () => {
  const script = `for (var time of [${times.slice(0, -100)}]) printf('%d\\n', new Date(time * 1000).getHours());
    puts(exec('echo "$TZ"'));`;
  for (const tz of [CENTRAL, 'IST-5:30', '<-03>3', '/usr/share/zoneinfo/Europe/Paris', copied]) {
    const { stdout, stderr } = jsish(['-e', script], inZone(tz));
    assert.deepEqual([stdout, stderr], [`${byDate(tz, times.slice(0, -100), '%-H')}${tz}\n`, '']);
  }
});

test('a TZ that cannot be followed is named', () => {
  const odd = jsish(['-e', "puts(strftime(0, '%R %Z'))"], inZone('ODD-2:17'));
  assert.equal(odd.stdout, '02:17 ODD\n');
  assert.match(odd.stderr, /^warn: TZ is "ODD-2:17".*Date does not\n$/);
  for (const tz of ['/no/such/zone', import.meta.filename, 'CET-1CEST,M13.5.0,M10.5.0', 'CET-1CEST,M3']) {
    process.env.TZ = tz;
    assert.throws(() => outputOf('strftime(0)'), /TZ is ".*", which is neither a time zone file nor a rule/);
    assert.equal(outputOf("puts(strftime(0, {utc:true}))"), '1970-01-01 00:00:00\n');
  }
});
