// Scripts built around real libraries, which they carry whole. Each defines `main(scale)`, and `output()` for one
// full result. Either may give a promise.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const require = createRequire(import.meta.url);
const textOf = (name) => readFileSync(require.resolve(name), 'utf8');

const textBeside = (name, file) => readFileSync(join(dirname(require.resolve(name)), file), 'utf8');

const main = (measure) => `
function main(scale) {
  var sum = 0;
  for (var round = 0; round < scale; round++) sum += ${measure};
  return sum;
}`;

/** acorn parses its own source. */
function acornProgram() {
  const acorn = textOf('acorn');
  return `${acorn}
var input = ${JSON.stringify(acorn)};
function tree() { return acorn.parse(input, { ecmaVersion: 2023 }); }
function output() { return JSON.stringify(tree()); }${main('tree().end')}`;
}

/** TypeScript transpiles a file of ours. */
function typescriptProgram() {
  const input = readFileSync(new URL('../../src/engine/builder/statements.ts', import.meta.url), 'utf8');
  return `var process = undefined;
${textOf('typescript')}
var input = ${JSON.stringify(input)};
function output() { return ts.transpileModule(input, { compilerOptions: { target: 'es2015', module: 'commonjs' } }).outputText; }${main('output().length')}`;
}

/** terser compresses and mangles acorn. */
function terserProgram() {
  return `var sourceMap = {};
${textOf('terser')}
var input = ${JSON.stringify(textOf('acorn'))};
function output() { return Terser.minify_sync(input).code; }${main('output().length')}`;
}

/** marked renders the manuals of some of our dependencies. */
function markedProgram() {
  const manuals = [['terser', '../README.md'], ['acorn', '../CHANGELOG.md'], ['commander', 'Readme.md'], ['ws', 'README.md']];
  return `${textBeside('marked', 'marked.umd.js')}
var input = ${JSON.stringify(manuals.map((each) => textBeside(...each)))};
function output() { return input.map(function (text) { return marked.parse(text); }).join(''); }${main('output().length')}`;
}

/** matter-js drops a pile of boxes and balls. It is given a sine of its own, as engines differ in the last digit. */
function matterProgram() {
  return `['sin', 'cos', 'atan2', 'pow'].forEach(function (name) {
  var exact = Math[name];
  Math[name] = function (x, y) { return Math.fround(exact(x, y)); };
});
${textOf('matter-js')}
function output() {
  var Bodies = Matter.Bodies, engine = Matter.Engine.create();
  var pile = Matter.Composites.stack(100, 100, 12, 10, 2, 2, function (x, y, column, row) {
    return (column + row) % 3 ? Bodies.rectangle(x, y, 40, 30) : Bodies.polygon(x, y, 5 + row % 4, 20);
  });
  Matter.Composite.add(engine.world, [pile, Bodies.rectangle(400, 600, 2000, 60, { isStatic: true })]);
  for (var step = 0; step < 100; step++) Matter.Engine.update(engine, 1000 / 60);
  return JSON.stringify(pile.bodies.map(function (body) { return body.position; }));
}${main('output().length')}`;
}

/** SQLite, compiled to plain JavaScript, fills a table, indexes it and queries it. */
function sqlProgram() {
  return `var console = globalThis.console || {};
console.error = console.warn = function () {};
var process = undefined;
var TextDecoder = function () { this.decode = function (ascii) { return String.fromCharCode.apply(null, ascii); }; };
${textBeside('sql.js', 'sql-asm.js')}
function work(SQL) {
  var db = new SQL.Database();
  db.run('CREATE TABLE sale(id INTEGER PRIMARY KEY, shop TEXT, amount INTEGER); BEGIN');
  var insert = db.prepare('INSERT INTO sale(shop, amount) VALUES(?, ?)');
  for (var row = 0; row < 3000; row++) insert.run(['shop ' + row * 7 % 101, row * 31 % 977]);
  insert.free();
  db.run('COMMIT; CREATE INDEX byShop ON sale(shop, amount)');
  var result = db.exec('SELECT a.shop, count(*), sum(a.amount) FROM sale a JOIN sale b ON a.shop = b.shop AND b.amount < 200 GROUP BY 1 ORDER BY 3');
  db.close();
  return JSON.stringify(result);
}
function output() { return initSqlJs().then(work); }
function main(scale) {
  return initSqlJs().then(function (SQL) {
    var sum = 0;
    for (var round = 0; round < scale; round++) sum += work(SQL).length;
    return sum;
  });
}`;
}

export const REAL_PROGRAMS = {
  acorn: acornProgram, typescript: typescriptProgram, terser: terserProgram, marked: markedProgram, matter: matterProgram, sql: sqlProgram,
};
