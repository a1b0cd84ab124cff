// `Info`: what a script can find out about itself and its interpreter.
import { endianness } from 'node:os';
import { version as ownVersion } from '../../../package.json';
import { executablePath } from '../../assets';
import { JSI_KEYWORDS } from '../../dialect/keywords';
import { traceEntries } from '../../engine/traces';
import type { Commands, NamespaceDeclaration } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import { OPTION_TYPES } from '../../interp/option-tables';
import { isWithin } from '../../vfs/files';
import type { Controller } from '../interp/controller';
import { interpInfo } from '../interp/info';
import { packageInfo } from '../packages/registry';
import { versionNumber, versionText } from '../packages/versions';
import {
  currentScript, currentScriptFolder, isMain, mainScript, scriptPath, sourcedFiles,
} from '../system/script-files';
import { commandCommands } from './commands';
import { completions } from './completions';
import { matcher } from './names';
import { SQL_KEYWORDS } from './sql-keywords';
import { variableCommands } from './variables';

function script(interp: Interp, subject: object | undefined): unknown {
  if (subject === undefined) return currentScript(interp);
  if (typeof subject !== 'function') return sourcedFiles(interp).filter(matcher(subject as RegExp));
  const code = interp.engine.codeOf(subject);
  return code && scriptPath(interp, code.file.name);
}

function named(interp: Interp, name: string | undefined): unknown {
  if (name === undefined) {
    return Object.entries(interp.declarations)
      .filter(([, load]) => 'construct' in load())
      .map(([each]) => each)
      .sort();
  }
  const { open } = interp.objects;
  if (!name.startsWith('#')) {
    return open.filter(({ declaration }) => declaration.name === name).map((each) => each.name);
  }
  const found = open.find((each) => each.name === name);
  if (!found) throw new Error(`Unknown object: ${name}`);
  return found.handle;
}

function eventInfo(interp: Interp, id: number | undefined): unknown {
  const events = interp.declarations.Event?.() as NamespaceDeclaration | undefined;
  const call = { interp, self: undefined };
  return id === undefined ? (events?.commands.names.run(call) ?? []) : events?.commands.info.run(call, id as never);
}

function version(first: boolean | number | string = false, second: number | string = ownVersion): unknown {
  const number = versionNumber(typeof first === 'boolean' ? second : first);
  if (first !== true) return number;
  const verStr = versionText(number);
  const [major, minor, release] = verStr.split('.').map(Number);
  return { major, minor, release, verStr, version: number };
}

const commands = {
  ...commandCommands,
  ...variableCommands,
  argv0: { signature: '():string|void', help: 'The path of the main script.', run: ({ interp }) => mainScript(interp) },
  completions: {
    signature: '(str:string, start:number=0, end:number=void):array',
    help: 'List the names that complete the text from start to end, both included.',
    run: ({ interp }, text: string, start: number = 0, end: number = -1) =>
      completions(interp, text.slice(start, end < 0 ? undefined : end + 1)),
  },
  error: {
    signature: '():object',
    help: 'Give the file and line of the last exception.',
    run({ interp }) {
      const [place] = traceEntries(interp.engine.runtime.state.thrownAt, 1);
      return { file: place ? scriptPath(interp, place.file.name) : '', line: place?.line ?? 0 };
    },
  },
  event: {
    signature: '(id:number=void):array|object',
    help: 'List the ids of the pending events, or describe one.',
    run: ({ interp }, id?: number) => eventInfo(interp, id),
  },
  execZip: {
    signature: '():string|void',
    help: 'The path of the archive that holds the main script, if one does.',
    run: ({ interp }) =>
      interp.files.mounts.find(({ point }) => isWithin(mainScript(interp) ?? '', point))?.origin?.file,
  },
  executable: { signature: '():string', help: 'The path of jsish.', run: () => executablePath },
  files: {
    signature: '():array',
    help: 'List the files that have been run.',
    run: ({ interp }) => sourcedFiles(interp),
  },
  interp: {
    signature: '(interp:userobj=void):object',
    help: 'Describe the state of this interpreter, or of another.',
    run({ interp }, handle?: object) {
      const other = handle && interp.objects.find(handle);
      if (other && (other.declaration.name !== 'Interp' || other.closed)) {
        throw new TypeError(`${other.name} is not an open Interp`);
      }
      return other ? (other.self as Controller).info() : interpInfo(interp);
    },
  },
  isMain: {
    signature: '():boolean',
    help: 'Whether the calling file is the main script.',
    run: ({ interp }) => isMain(interp),
  },
  keywords: {
    signature: '(isSql:boolean=false, name:string=void):boolean|array',
    help: 'List the reserved words of Jsi or SQL, or say whether a name is one.',
    run(_, isSql?: boolean, name?: string) {
      const words = isSql ? SQL_KEYWORDS : JSI_KEYWORDS;
      return name === undefined ? [...words].sort() : words.has(isSql ? name.toUpperCase() : name);
    },
  },
  named: {
    signature: '(name:string=void):array|userobj',
    help: 'List the userobj classes, or the open objects of one, or give the object with a name such as #Sqlite_1.',
    run: ({ interp }, name?: string) => named(interp, name),
  },
  options: {
    signature: '(ctype:boolean=false):array',
    help: 'List the types that an option can have. There are no C types, so ctype changes nothing.',
    run: () => OPTION_TYPES,
  },
  package: {
    signature: '(pkgName:string):object|null',
    help: 'Describe a package that has been provided, or give null.',
    run: ({ interp }, name: string) => packageInfo(interp, name),
  },
  platform: {
    signature: '():object',
    help: 'Describe the operating system and machine.',
    run() {
      const isWindows = process.platform === 'win32';
      return {
        dllExt: isWindows ? '.dll' : '.so',
        exeExt: isWindows ? '.exe' : '',
        hasThreads: true,
        intSize: 4,
        isBigEndian: endianness() === 'BE',
        numberSize: 8,
        os: isWindows ? 'win' : process.platform,
        platform: isWindows ? 'win' : 'unix',
        pointerSize: ['arm', 'ia32'].includes(process.arch) ? 4 : 8,
        timeSize: 8,
        wideSize: 8,
      };
    },
  },
  script: {
    signature: '(func:function|regexp=void):string|array|void',
    help: "Give the path of the calling file or of a function's, or list the files run that match.",
    run: ({ interp }, subject?: object) => script(interp, subject),
  },
  scriptDir: {
    signature: '():string',
    help: 'The folder of the calling file.',
    run: ({ interp }) => currentScriptFolder(interp),
  },
  version: {
    signature: '(full:boolean|number|string=false, ver:number|string=void):number|object',
    help: "Give jsish's version, or another, as a number such as 1.0203; with true first, in parts.",
    run: (_, first?: boolean | number | string, second?: number | string) => version(first, second),
  },
} satisfies Commands;

export const info: NamespaceDeclaration = {
  name: 'Info',
  help: 'Look into the running script and its interpreter.',
  commands,
};
