// Well-known packages, imported by name, print what they print on Node.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { folderWith, jsish, root } from '../../support/jsish.mjs';

const PROGRAMS = {
  zod: `import { z } from 'zod';
    const Site = z.object({ home: z.url(), tags: z.array(z.string()).default([]) });
    console.log(Site.parse({ home: 'https://example.org/a' }), Site.safeParse({ home: 'nowhere' }).error.issues);`,
  dayjs: `import dayjs from 'dayjs';
    import utc from 'dayjs/plugin/utc.js';
    dayjs.extend(utc);
    console.log(dayjs.utc('2024-01-31').add(1, 'month').format('dddd D MMMM YYYY'));`,
  marked: `import { marked } from 'marked';
    console.log(marked.parse('# Seeds\\n\\n| a | b |\\n|---|---|\\n| *1* | [2](/x?a&b) |'));`,
  yaml: `import { parse, stringify } from 'yaml';
    console.log(parse('base: &b {n: 1}\\nuse: *b\\nwhen: !!timestamp 2001-02-03'), stringify({ list: [1, 'two: 2'] }));`,
  'lodash-es': `import { cloneDeep, debounce, groupBy, template } from 'lodash-es';
    console.log(groupBy([1.2, 1.4, 2], Math.floor), cloneDeep(new Map([[1, [2]]])), template('<%- a %>')({ a: '<' }));
    const later = debounce(console.log, 1);
    later('dropped');
    later('kept');`,
  uuid: `import { v4, v5, v7, version } from 'uuid';
    console.log(v5('example.org', v5.DNS), version(v4()), version(v7()));`,
  chalk: `import chalk, { Chalk } from 'chalk';
    console.log(chalk.level, chalk.red('plain'), JSON.stringify(new Chalk({ level: 3 }).bold.hex('#fa0')('hot')));`,
  semver: `import semver, { satisfies } from 'semver';
    console.log(satisfies('1.4.0', '^1.2'), semver.inc('1.2.3', 'prerelease', 'rc'), semver.sort(['1.10.0', '1.9.0']));`,
  cheerio: `import { load } from 'cheerio';
    const $ = load('<ul><li class=a>Fig &amp; pear<li>Plum</ul>');
    $('li:last').addClass('b');
    console.log($('.a').text(), $('ul').html());`,
};

for (const [name, source] of Object.entries(PROGRAMS)) {
  test(`${name} prints what it prints on Node`, () => {
    const options = { cwd: folderWith({ 'main.mjs': source }), encoding: 'utf8', env: { PATH: process.env.PATH } };
    symlinkSync(join(root, 'node_modules'), join(options.cwd, 'node_modules'));
    const expected = spawnSync(process.execPath, ['main.mjs'], options);
    assert.deepEqual([expected.status, expected.stdout.length > 10], [0, true]);
    const { stdout, stderr, status } = jsish(['main.mjs'], options);
    assert.deepEqual({ stdout, stderr, status }, { stdout: expected.stdout, stderr: '', status: 0 });
  });
}
