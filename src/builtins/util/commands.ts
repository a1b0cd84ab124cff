// Util: encodings, the environment, and small helpers.
import type { Command, NamespaceDeclaration } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import { needsMore } from '../../syntax/completeness';
import { SourceFile } from '../../syntax/source-file';
import { versionNumber, versionText } from '../packages/versions';
import { times } from '../system/times';
import { encodingCommands } from './encodings';
import { environmentCommands } from '../process/environment';
import { progress } from './progress';

const PLAIN_NAME = /^[\p{L}_][\p{L}\d_]*$/u;

function convertVersion(version: string | number, zeroTrim: number): string | number | null {
  if (![0, 1, 2].includes(zeroTrim)) throw new RangeError(`zeroTrim must be 0, 1 or 2, not ${zeroTrim}`);
  try {
    const number = versionNumber(version);
    return typeof version === 'string' ? number : versionText(number).replace(new RegExp(`(\\.0){0,${zeroTrim}}$`), '');
  } catch {
    return null;
  }
}

function sqlValues(interp: Interp, name: string, given: object | undefined): string {
  const values = given ?? interp.caller?.lookUp(name)?.value;
  if (interp.typeOf(values) !== 'object') throw new TypeError(`"${name}" is not a variable that holds an object`);
  const columns = Object.keys(values as object).sort();
  const unfit = [name, ...columns].find((each) => !PLAIN_NAME.test(each));
  if (unfit !== undefined) throw new TypeError(`"${unfit}" is not a plain name, so it cannot go into SQL`);
  return `(${columns.join(',')}) VALUES(${columns.map((column) => `$${name}(${column})`).join(',')})`;
}

function unsupported(name: string, signature: string, reason: string): Record<string, Command> {
  const run = (): never => {
    throw new Error(`Util.${name} is not supported: ${reason}`);
  };
  return { [name]: { signature, help: `Not supported: ${reason}.`, run } };
}

const USE_THE_DEBUGGER = 'breakpoints are set in the debugger, which jsish -d starts';

export const util: NamespaceDeclaration = {
  name: 'Util',
  help: 'Hashes, encodings, the environment and small helpers.',
  commands: {
    ...encodingCommands,
    ...environmentCommands,
    argArray: {
      signature: '(arg:any=void):array|null',
      help: 'Give an array or null as it is, and anything else in an array.',
      run: (_, value: unknown = null) => (value === null || Array.isArray(value) ? value : [value]),
    },
    complete: {
      signature: '(val:string):boolean',
      help: 'Tell whether code is whole, or needs more lines.',
      run: (_, code: string) => !needsMore(new SourceFile('<text>', code, 'jsi')),
    },
    fromCharCode: {
      signature: '(code:number):string',
      help: 'Give the character of a code point.',
      run: (_, code: number) => String.fromCodePoint(code),
    },
    forBrowser: {
      signature: '(file:string, checked:boolean=true):string',
      help: 'Give a .jsi file as the web server would send it to a browser.',
      run({ interp }, path: string, isChecked?: boolean) {
        const { forBrowser } = require('../net/web/browser-script') as typeof import('../net/web/browser-script');
        return forBrowser(new SourceFile(path, interp.sources.read(path).asWritten.text, 'jsi'), isChecked);
      },
    },
    progress,
    sqlValues: {
      signature: '(name:string, obj:object=void):string',
      help: 'Give the columns and binds that insert the object in the named variable.',
      run: ({ interp }, name: string, values?: object) => sqlValues(interp, name, values),
    },
    times,
    verConvert: {
      signature: '(ver:string|number, zeroTrim:number=0):number|string|null',
      help: 'Turn the version "1.2.3" into 1.0203 or back, dropping up to zeroTrim final zeros. A bad version gives null.',
      run: (_, version: string | number, zeroTrim: number = 0) => convertVersion(version, zeroTrim),
    },
    ...unsupported('dbgAdd', '(val:string|number, temp:boolean=false):number', USE_THE_DEBUGGER),
    ...unsupported('dbgEnable', '(id:number, on:boolean):void', USE_THE_DEBUGGER),
    ...unsupported('dbgInfo', '(id:number=void):array|object', USE_THE_DEBUGGER),
    ...unsupported('dbgRemove', '(id:number):void', USE_THE_DEBUGGER),
    ...unsupported('vueConvert', '(fn:string, data:string|null=void):string', "build .vue files with Vue's own tools"),
  },
};
