// Decides what a command line does, and does it.
import { version } from '../../package.json';
import { allBuiltins } from '../builtins';
import { readMainScript } from '../builtins/main-script';
import { mainScriptIn } from '../builtins/system/script-files';
import type { Interp } from '../interp/interp';
import { isTerminal, processStdio, readAllInput } from '../io/stdio';
import { MAX_SOURCE_BYTES } from '../syntax/decode';
import type { Dialect, SourceFile } from '../syntax/source-file';
import { applications, runAppendedApplication } from './applications';
import { checking } from './checking';
import { parseCommandLine, printUsage } from './command-line';
import { debugging } from './debugging';
import type { Invocation } from './invocation';
import { modes, type Mode } from './modes';
import { COMMAND_LINE, inMainInterp, runMain } from './session';
import { snapshots } from './snapshots';
import { typings } from './typings';

const extensions = [checking, typings, debugging, snapshots, applications];
const extraFlags = extensions.flatMap(({ flags }) => flags);

const dialectOf = ({ flags }: Invocation): Dialect => (flags.js ? 'standard' : 'jsi');

const standardMain = (): typeof import('./standard-main') => require('./standard-main');

function runCode(invocation: Invocation, code: string): number {
  return inMainInterp(invocation, { args: invocation.operands }, (interp) => {
    const file = interp.sources.fromText(COMMAND_LINE, code, dialectOf(invocation));
    if (!invocation.flags.js) runMain(interp, file, file.dialect === 'jsi' && !/[;}]\s*$/.test(code));
    else standardMain().runStandardCode(interp, file);
  });
}

function readScript(interp: Interp, path = '-'): SourceFile {
  if (path === '-') return interp.sources.fromBytes('<stdin>', readAllInput(MAX_SOURCE_BYTES));
  if (!/^\.$|\/$/.test(path)) return readMainScript(interp, path);
  const folder = path.replace(/\/$/, '');
  return readMainScript(interp, mainScriptIn(interp, folder) ?? `${folder}/main.jsi`);
}

function runScript(invocation: Invocation): number {
  const [path, ...args] = invocation.operands;
  return inMainInterp(invocation, { args }, (interp) => {
    const prompts = path === undefined && (interp.options.interactive || isTerminal(0));
    if (prompts) {
      (require('./prompt/prompt') as typeof import('./prompt/prompt')).runPrompt(
        interp,
        interp.options.dialect ?? dialectOf(invocation),
      );
    } else if (invocation.flags.js) standardMain().runStandardFile(interp, readScript(interp, path));
    else runMain(interp, readScript(interp, path));
  });
}

function runMode(invocation: Invocation, { module }: Mode): number {
  const { runSysModule } = require('../builtins/packages/running') as typeof import('../builtins/packages/running');
  const args = invocation.operands;
  return inMainInterp(invocation, { args }, (interp) => runSysModule(interp, module, args));
}

function showHelp(invocation: Invocation, mode: Mode | undefined): number {
  const [name] = invocation.operands;
  const described = mode ?? Object.values(modes).find(({ module }) => module === name);
  if (described) return runMode({ ...invocation, operands: ['-h'] }, described);
  if (name === undefined) printUsage(extraFlags);
  else processStdio.write((require('./help') as typeof import('./help')).helpOn(allBuiltins, name));
  return 0;
}

/** Gives the exit code. */
export function dispatch(argv: string[]): number {
  const appendedStatus = runAppendedApplication(argv);
  if (appendedStatus !== undefined) return appendedStatus;
  const invocation = parseCommandLine(argv, extraFlags);
  const { flags } = invocation;
  const mode = Object.entries(modes).find(([letter]) => flags[letter])?.[1];
  if (flags.help) return showHelp(invocation, mode);
  if (flags.version) {
    processStdio.write(`${version}\n`);
    return 0;
  }
  for (const extension of extensions) {
    const status = extension.run(invocation);
    if (status !== undefined) return status;
  }
  if (mode) return runMode(invocation, mode);
  return flags.e === undefined ? runScript(invocation) : runCode(invocation, flags.e as string);
}
