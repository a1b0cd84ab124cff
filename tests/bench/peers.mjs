// The engines that jsish is measured against. Each is found through its variable, or else on the PATH.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const onPath = (name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)).find(existsSync);
const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const found = (path) => path && [path];

/** `slow` peers run a twentieth of the steps, which costs them nothing as they do not warm up. `modern` ones run the real programs. */
const known = [
  { name: 'QuickJS', command: found(process.env.QJS ?? onPath('qjs')), print: 'print', modern: true },
  { name: 'JerryScript', command: found(process.env.JERRY ?? onPath('jerry')), print: 'print', slow: true },
  { name: 'Jsi', command: found(process.env.JSI), print: 'puts', slow: true },
  { name: 'Duktape', command: found(process.env.DUK ?? onPath('duk')), print: 'print', slow: true },
  { name: 'sval', command: [process.execPath, here('sval-host.mjs')], print: 'console.log', slow: true },
  { name: 'node --jitless', command: [process.execPath, '--jitless', '--no-expose-wasm', here('node-host.mjs')], print: 'console.log', modern: true },
];

export const peers = known.filter(({ command }) => command);
export const missingPeers = known.filter(({ command }) => !command).map(({ name }) => name);
export const jsish = { name: 'jsish', command: [process.execPath, here('../../bin/jsish')], print: 'puts' };
/** Gives the right answers. */
export const node = { name: 'node', command: [process.execPath, here('node-host.mjs')], print: 'console.log' };
