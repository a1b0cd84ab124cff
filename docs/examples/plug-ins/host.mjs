// A Node program that runs each plug-in in a folder, and outlives those that misbehave:  node host.mjs
import { readFileSync, readdirSync } from 'node:fs';
import { ThreadedInterpreter } from 'jsish';

const folder = new URL('plug-ins/', import.meta.url);
const stock = new Map([['pears', 4], ['plums', 0]]);

/** All that a plug-in can reach. */
const shop = { countOf: async (item) => stock.get(item) ?? 0 };

async function report(name) {
  const js = new ThreadedInterpreter({
    isolation: 'process',
    options: { isSafe: true, maxMemory: 32 },
    modules: { host: { shop } },
  });
  try {
    await js.ready;
    const { default: plugIn } = await js.evalModule(readFileSync(new URL(name, folder), 'utf8'), { name, timeout: 5000 });
    return await js.withTimeout(2000, () => plugIn.run([...stock.keys()]));
  } catch (error) {
    return `stopped: ${error.message}`;
  } finally {
    await js.dispose();
  }
}

for (const name of readdirSync(folder).sort()) console.log(`${name}: ${await report(name)}`);
