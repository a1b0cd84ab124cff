import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { folderWith, jsish, root, runScript } from '../../support/jsish.mjs';

const SHAPES = `export interface Sized {
  size: number;
}
export enum Kind { Round = 1, Flat }
export namespace Units { export const metre = 'm'; }
export class Box<T> implements Sized {
  constructor(public size: number, private readonly held?: T) {}
  open(): T {
    if (!this.held) throw new Error('empty');
    return this.held as T;
  }
}`;
const files = { 'shapes.ts': SHAPES };

test('enums, namespaces and parameter properties run, and types are not checked', () => {
  const source = `import { Box, Kind, Units, type Sized } from './shapes.js';
    const box: Sized = new Box<string>('wrong' as any, 'hat') satisfies Sized;
    const count: string = 1;
    console.log(box, Kind[Kind.Flat], Units.metre, typeof [count]);`;
  for (const name of ['main.ts', 'main.mts', 'main.cts']) {
    const { stdout, stderr } = runScript(source, { name, files });
    assert.deepEqual([stdout, stderr], ["Box { size: 'wrong', held: 'hat' } Flat m object\n", '']);
  }
});

test('errors show the line and column as written', () => {
  const { stderr } = runScript("import { Box } from './shapes.ts';\nconst hat: string = new Box<string>(1).open();", { name: 'main.ts', files });
  assert.match(stderr, /shapes\.ts:9: error: .*empty\n +if \(!this\.held\) throw new Error\('empty'\);\n/);
  assert.match(stderr, /main\.ts:2:40\n/);
  assert.match(runScript('type A = 1;\nlet a: = 1;', { name: 'main.ts' }).stderr, /^main\.ts:2: error: .*\nlet a: = 1;\n {7}\^/);
});

test('breakpoints and coverage are on the lines as written', () => {
  const cwd = folderWith({ ...files, 'main.ts': "import { Box } from './shapes.ts';\nnew Box<string>(1, 'hat').open();" });
  const { stdout } = jsish(['-d', 'main.ts'], { cwd, input: 'break shapes.ts:10\ncontinue\nprint this.held\ncontinue\n' });
  assert.match(stdout, /shapes\.ts:10[^]*return this\.held as T;[^]*hat/);
  jsish(['-u', '-coverage', 'lcov.info', 'main.ts'], { cwd });
  const shapes = readFileSync(join(cwd, 'lcov.info'), 'utf8').split('end_of_record').find((record) => record.includes('shapes.ts'));
  assert.deepEqual(shapes.match(/^DA:([1-3]|9|10),.*/gm), ['DA:9,1', 'DA:10,1']);
});

test("with jsish.d.ts, TypeScript checks a script's use of the builtins", () => {
  const types = jsish(['--types']).stdout;
  assert.equal(types, readFileSync(join(root, 'dist/jsish.d.ts'), 'utf8'));
  const cwd = folderWith({
    'jsish.d.ts': types,
    'main.ts': `const found: boolean = File.exists('a');
      const db = new Sqlite(':memory:', { readonly: false });
      puts(found, db.query('SELECT 1'), exec(['ls'], { timeout: 5 }), new URL('http://a').host);
      // @ts-expect-error A path is a string.
      File.exists(1);
      // @ts-expect-error There is no such option.
      new Sqlite('a.db', { readOnlee: true });`,
  });
  const flags = ['--noEmit', '--strict', '--lib', 'esnext', '--target', 'esnext', 'jsish.d.ts', 'main.ts'];
  assert.equal(spawnSync(process.execPath, [join(root, 'node_modules/typescript/bin/tsc'), ...flags], { cwd, encoding: 'utf8' }).stdout, '');
});
