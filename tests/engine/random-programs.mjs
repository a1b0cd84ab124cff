// Makes random standard programs that always end. They log as they go, so the order of evaluation is compared too.

const NAMES = ['a', 'b', 'c', 'd'];
const BINARY = ['+', '-', '*', '%', '<', '>=', '===', '!=', '&', '|', '>>>', '&&', '||', '??', ','];
const ASSIGNING = ['=', '=', '+=', '-=', '|=', '&&=', '||=', '??='];
const CONSTANTS = ['0', '1', '2', '-1', '0.5', '"s"', '""', 'null', 'undefined', 'true'];

const HELPERS = `
var a = 1, b = 2, c = 3, d = 4, fuel = 150, o = { p: 1, q: { p: 2 }, m(x) { return log(this === o, x); } }, kept = [];
function text(v) { return typeof v === 'function' ? 'fn' : v instanceof Error ? v.name : Array.isArray(v) ? 'array' + v.length : typeof v === 'object' && v ? 'object' : Object.is(v, -0) ? '-0' : String(v); }
function log(...values) { show(...values.map(text)); return values[values.length - 1]; }
Function.prototype.toString = Error.prototype.toString = () => 'x';
function* items() { try { yield log(1); yield log(2); yield 3; } finally { log('closed'); } }
function drive(g, stop) {
  try { for (let n = 0, r; n < 12 && !r?.done; n++) log((r = n !== stop ? g.next(n) : n % 2 ? g.throw('t') : g.return('r')).value); } catch (e) { log('threw', e); }
}
async function driveAsync(g, stop) {
  try { for (let n = 0, r; n < 12 && !r?.done; n++) log((r = await (n !== stop ? g.next(n) : n % 2 ? g.throw('t') : g.return('r'))).value); } catch (e) { log('threw', e); }
}`;

/** `random(n)` gives a whole number below n. */
export function randomProgram(random) {
  const pick = (items) => items[random(items.length)];
  const some = (most, make) => Array.from({ length: random(most + 1) }, make);
  const name = () => pick(NAMES);
  let labelCount = 0;

  const target = (at) => pick([name, name, () => 'o.p', () => `o[log(${expression(at)}) ? 'p' : 'r']`])();

  function pattern(at, leaf) {
    const part = () => leaf() + (random(3) ? '' : ` = ${expression(at)}`);
    return random(2) ? `[${part()}, ${random(2) ? part() : `...${leaf()}`}]` : `{ p: ${part()}, [${expression(at)} ? 'q' : 0]: ${part()} }`;
  }

  function expression(outer) {
    if (outer.depth <= 0) return random(2) ? name() : pick(CONSTANTS);
    const at = { ...outer, depth: outer.depth - 1 - random(2) };
    const e = () => expression(at);
    // Throwing into an array that an async generator delegates to differs between Node 20 and ECMAScript 2025.
    const suspensions = [...(at.generator ? [() => `yield ${e()}`, () => `yield ${e()}`, () => `yield* ${at.async ? 'items()' : '[1, 2]'}`] : []), ...(at.async ? [() => `await ${e()}`, () => `await ${e()}`] : [])];
    return `(${pick([
      () => `${e()} ${pick(BINARY)} ${e()}`,
      () => `${e()} ${pick(BINARY)} ${e()}`,
      () => `${pick(['!', '-', '~', 'typeof', 'void'])} ${e()}`,
      () => `${e()} ? ${e()} : ${e()}`,
      () => `${target(at)} ${pick(ASSIGNING)} ${e()}`,
      () => (random(2) ? `${target(at)}++` : `--${target(at)}`),
      () => `log(${[e(), ...some(5, e)]})`,
      () => `o.m(${e()})`,
      () => `${pick(['o', name()])}?.${pick(['q.p', `m(${e()})`, `m?.(${e()})`, `[${e()}]`])}`,
      () => `[${e()}, ...items(), ${e()}][${random(5)}]`,
      () => `{ p: ${e()}, [${e()}]: ${e()}, ...o.q }.p`,
      () => `\`\${${e()}}-\${${e()}}\``,
      () => `${pattern(at, () => target(at))} = ${pick(['items()', `[${e()}]`, `{ p: ${e()} }`])}`,
      () => `kept.push(() => ${name()})`,
      () => `(${name()} => ${expression({ depth: at.depth })})(${e()})`,
      () => `new (class { #v = ${expression({ depth: at.depth })}; constructor(${name()}) { this.p = log(this.#v, ${name()}); } })(${e()}).p`,
      ...suspensions,
    ])()})`;
  }

  function block(outer, taken = []) {
    const declared = NAMES.filter((each) => !taken.includes(each) && random(6) === 0);
    const lines = [statement(outer), ...some(3, () => statement(outer))];
    for (const each of declared) lines.splice(random(8) ? 0 : 1, 0, `${random(5) ? 'let' : 'const'} ${each} = ${pick(CONSTANTS)};`);
    return `{ ${lines.join('\n')} }`;
  }

  function statement(outer) {
    const at = { ...outer, nesting: outer.nesting - 1 };
    const e = () => expression({ ...at, depth: 3 });
    const simple = [() => `log(${e()});`, () => `${e()};`, () => `if (${e()}) ${pick([`return ${e()};`, `throw ${e()};`, ...at.jumps])}`];
    if (outer.nesting <= 0) return pick(simple)();
    const label = `l${labelCount++}`;
    const loop = (head, tail = '') => `${label}: ${head} ${block({ ...at, jumps: [...at.jumps, 'break;', 'continue;', `break ${label};`, `continue ${label};`] })} ${tail}`;
    const cases = () => ['case 0:', 'case 1:', 'default:', random(2) ? 'case 2:' : `case ${e()}:`].map((head) => `${head} ${statement({ ...at, jumps: [...at.jumps, 'break;'] })}`);
    const caught = name();
    return pick([
      ...simple,
      () => `if (${e()}) ${block(at)} else ${block(at)}`,
      () => loop(`for (let ${caught} = 0; fuel-- > 0 && ${caught} < 3; ${caught}++, ${e()})`),
      () => loop(`while (fuel-- > 0 && ${e()})`),
      () => loop('do', `while (fuel-- > 0 && ${e()});`),
      () => loop(`for ${at.async && random(2) ? 'await' : ''} (${pick(['let ', ''])}${name()} of ${pick(['items()', `[1, 2, 3]`])})`),
      () => loop(`for (let ${name()} in { x: 1, y: 2 })`),
      () => `switch (${e()}) { ${cases().join('\n')} }`,
      () => `try ${block(at)} catch (${caught}) { log(${caught}); ${caught} = 7; ${block(at)} }`,
      () => `try ${block(at)} finally ${block(at)}`,
      () => `${label}: ${block({ ...at, jumps: [...at.jumps, `break ${label};`] })}`,
      () => `with ({ ${name()}: 9 }) ${block(at)}`,
      () => `log(eval(${JSON.stringify(expression({ depth: 2 }))}));`,
    ])();
  }

  const kind = { generator: random(2) === 0, async: random(3) === 0 };
  const parameters = pick(['a, b', 'a, b = a', 'a, ...b', '']);
  const body = block({ ...kind, nesting: 3, jumps: [] }, ['a', 'b']);
  const start = `f(n, ${pick(CONSTANTS)})`;
  const use = kind.generator ? `${kind.async ? 'await driveAsync' : 'drive'}(${start}, n * ${random(4)} - 1)` : `log(await ${start})`;
  return `${HELPERS}
${kind.async ? 'async ' : ''}function${kind.generator ? '*' : ''} f(${parameters}) ${body}
(async () => { for (let n = 0; n < 12; n++) await log('tick'); })();
(async () => {
  for (let n = 0; n < 4; n++) try { ${use}; } catch (e) { log('threw', e); }
  for (const read of kept) try { log(read()); } catch (e) { log(e); }
  log('end', a, b, c, d, o.p, o.r);
})();`;
}
