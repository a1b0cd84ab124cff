// The declarations of the package and module commands. Their code is loaded at first use.
import type { Commands, ScriptFunction } from '../../interp/declarations';
import { packageOptions, type PackageOptions } from './package-options';

const loading = () => require('./loading') as typeof import('./loading');
const registry = () => require('./registry') as typeof import('./registry');
const running = () => require('./running') as typeof import('./running');
const parsing = () => require('./module-options') as typeof import('./module-options');

type Named = string | ScriptFunction;
type Version = number | string;

export const packageCommands: Commands = {
  provide: {
    signature: '(cmd:string|function|null=void, version:number|string=1, options:object=void):void',
    help: 'Make the current file a package, named by a string, by a function or after the file.',
    options: packageOptions,
    run: ({ interp }, cmd: Named | undefined, version: Version = 1, options: PackageOptions) =>
      registry().provide(interp, cmd, version, options),
  },
  require: {
    signature: '(name:string=void, version:number|string=1, changes:object=void):any',
    help: "Load a Jsi package and give its version; with a version, its details. The changes are to provide's options. "
      + 'Otherwise give the exports of an npm package or a file. With no name, list the Jsi packages.',
    run: ({ interp }, name?: string, version?: Version, changes?: object) =>
      loading().requireCommand(interp, name, version, changes),
  },
  module: {
    signature: '(cmd:string|function, version:number|string=1, options:object=void):void',
    help: 'Provide a module, and run it if this file is the main script.',
    options: packageOptions,
    run({ interp }, cmd: Named, version: Version = 1, options: PackageOptions) {
      registry().provide(interp, cmd, version, options);
      running().runIfMain(interp, cmd);
    },
  },
  runModule: {
    signature: '(cmd:string|function=void, args:array=void):any',
    help: 'Call a module with the leading switches of args, or of the command line, as its conf.',
    aliases: ['moduleRun'],
    run: ({ interp }, cmd?: Named, args?: unknown[]) => running().runModule(interp, cmd, args),
  },
  Jsi_AutoMake: {
    signature: '(objName:string):string',
    help: 'Give the source of a stand-in for an object, whose methods load its package when first called.',
    run: ({ interp }, name: string) =>
      (require('./stand-ins') as typeof import('./stand-ins')).standInSource(interp, name),
  },
  parseOpts: {
    signature: '(self:object|userobj, options:object, conf:object|null|undefined=void):object',
    help: 'Check conf against the defaults in options, and put both in self.',
    run: ({ interp }, self: object, options: object, conf?: object | null) =>
      parsing().applyOptions(interp, self, options, conf),
  },
  moduleOpts: {
    signature: '(options:object=void, self:object|userobj=void, conf:object|null|undefined=void):object',
    help: "As parseOpts, but freeze self. By default conf is the calling function's second argument.",
    run: ({ interp }, options?: object, self?: object, conf?: object | null) =>
      parsing().applyAndFreeze(interp, self, options, conf === undefined ? running().confOfCaller(interp) : conf),
  },
  getOpts: {
    signature: '(options:object, conf:object|null|undefined, self:object=void):object',
    help: 'As moduleOpts, with the arguments in another order.',
    run: ({ interp }, options: object, conf?: object | null, self?: object) =>
      parsing().applyAndFreeze(interp, self, options, conf),
  },
};
