// The builtins that every interpreter has: output, logging, `source`, console, Info and the dialect's methods.
import type { BuiltinGroup } from '../../interp/catalog';
import type { Commands } from '../../interp/declarations';
import { Exit } from '../../interp/script-error';
import { overlays } from '../overlay';
import { standardOf } from '../overlay/standard';
import { assertCommands } from './assert';
import { linkOptions } from './linked-options';
import { logCommands } from './logging';
import { outputCommands } from './output';
import { isMain, noteScript } from './script-files';
import { sourceCommands } from './source';
import { times } from './times';

const USE_ASSERTS = /^[ \t]*["']use [\w ,]*\basserts?\b/m;

/** These stay ECMAScript's as globals; the declarations make them members of System too. */
const STANDARD_GLOBALS = {
  decodeURI: '(val):string',
  decodeURIComponent: '(val):string',
  encodeURI: '(val):string',
  encodeURIComponent: '(val):string',
  isFinite: '(val):boolean',
  isNaN: '(val):boolean',
  parseFloat: '(val):number',
  parseInt: '(val, base:number=10):number',
};

const standardCommands: Commands = Object.fromEntries(
  Object.entries(STANDARD_GLOBALS).map(([name, signature]) => [
    name,
    {
      signature,
      help: `JavaScript's ${name}.`,
      run: ({ interp }, ...args: unknown[]) => interp.call(interp.global[name] as () => unknown, args),
    },
  ]),
);

export const core: BuiltinGroup = {
  declarations: {
    console: () => (require('../console') as typeof import('../console')).consoleNamespace,
    Info: () => (require('../info') as typeof import('../info')).info,
  },
  systemCommands: {
    ...outputCommands,
    ...logCommands,
    ...assertCommands,
    ...sourceCommands,
    ...standardCommands,
    times,
    exit: {
      signature: '(code:number=0):void',
      help: 'End the script with an exit code.',
      run(_, code: number = 0) {
        throw new Exit(code | 0);
      },
    },
    isMain: {
      signature: '():boolean',
      help: 'Whether the calling file is the main script.',
      run: ({ interp }) => isMain(interp),
    },
    noOp: { signature: '(...):void', help: 'Do nothing.', run() {} },
  },
  overlays,
  setUp(interp) {
    standardOf(interp);
    linkOptions(interp);
    interp.sources.preprocessors.push(({ name, text }) => {
      noteScript(interp, name);
      if (USE_ASSERTS.test(text.slice(0, 4096))) interp.options.asserts = true;
      return text;
    });
  },
};
