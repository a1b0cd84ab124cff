// Made-up npm packages, as files for `folderWith`.

/** `manifest` is what its package.json says besides the name. */
export function installed(name, manifest, files, within = '') {
  const all = { 'package.json': JSON.stringify({ name, ...manifest }), ...files };
  return Object.fromEntries(Object.entries(all).map(([file, text]) => [`${within}node_modules/${name}/${file}`, text]));
}

/** An application in TypeScript with an ES module for a dependency, which has a CommonJS one. It prints "HELLO, ANN". */
export const GREETER = {
  'main.ts': "import { greet } from 'greeting';\nconst name: string = 'Ann';\nconsole.log(greet(name));",
  ...installed('greeting', { type: 'module', exports: './lib/a.js' }, {
    'lib/a.js': "import { loud } from 'loud';\nexport const greet = (name) => loud(`hello, ${name}`);",
  }),
  ...installed('loud', {}, { 'index.js': "exports.loud = (text) => text[require('./how.json').method]();", 'how.json': '{"method": "toUpperCase"}' }),
};
