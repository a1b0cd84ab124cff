// Peak memory of long-running programs in which each new state is made beside the last, over Node's.
import { join } from 'node:path';
import { executable, folderWith } from '../support/jsish.mjs';
import { peakOf } from './peak.mjs';

const ITEMS = 'const items = [...state.items.slice(-499), item];';
const looping = (step) => `let state = { items: [] };
  for (let item = 0; item < 300000; item++) state = ${step};
  console.log(state.size());`;
const reducing = (result) => `function next(state, item) { ${ITEMS} return ${result}; } ${looping('next(state, item)')}`;

const patterns = {
  method: reducing('{ items, size() { return this.items.length; } }'),
  getter: reducing('{ items, get size() { return () => items.length; } }'),
  'class field': `class State { size = () => this.items.length; constructor(state, item) { ${ITEMS} this.items = items; } }
    ${looping('new State(state, item)')}`,
  generator: `function* next(state, item) { ${ITEMS} yield { items, size: () => items.length }; } ${looping('next(state, item).next().value')}`,
  async: `async function next(state, item) { ${ITEMS} await null; return { items, size: () => items.length }; }
    (async () => { ${looping('await next(state, item)')} })();`,
  timer: `let current = { size: () => 0 }, ticks = 0;
    const timer = setInterval(() => {
      const previous = current, rows = new Array(50000).fill(previous.size());
      current = { size: () => rows.length };
      if (++ticks === 2000) clearInterval(timer), console.log(current.size());
    }, 1);`,
};

console.table(Object.fromEntries(Object.entries(patterns).map(([name, source]) => {
  const path = join(folderWith({ 'main.js': source }), 'main.js');
  const [node, jsish] = [peakOf([path], 'pipe'), peakOf([executable, path], 'pipe')];
  if (jsish.printed !== node.printed) throw new Error(`${name} prints ${jsish.printed}, not ${node.printed}`);
  return [name, { 'jsish MB': Math.round(jsish.megabytes), 'Node MB': Math.round(node.megabytes), ratio: Number((jsish.megabytes / node.megabytes).toFixed(2)) }];
})));
