// Decides what a command line does, and does it.
import { version } from '../../package.json';
import { processStdio, readAllInput } from '../io/stdio';
import { decodeSource } from '../syntax/decode';
import { applications, runAppendedApplication } from './applications';
import { parseCommandLine, printUsage } from './command-line';
import { debugging } from './debugging';
import type { Invocation } from './invocation';
import { modes } from './modes';
import { COMMAND_LINE, inMainInterp, runMain, runMainFile } from './session';
import { snapshots } from './snapshots';

const extensions = [debugging, snapshots, applications];
const extraFlags = extensions.flatMap(({ flags }) => flags);

function runCode(invocation: Invocation, code: string): number {
  return inMainInterp(invocation, { args: invocation.operands }, (interp) => {
    const file = interp.sources.fromText(COMMAND_LINE, code);
    runMain(interp, file, file.dialect === 'jsi' && !/[;}]\s*$/.test(code));
  });
}

function runScript(invocation: Invocation): number {
  const [path = '-', ...args] = invocation.operands;
  return inMainInterp(invocation, { args }, (interp) => {
    if (path === '-') runMain(interp, interp.sources.fromText('<stdin>', decodeSource(readAllInput())));
    else runMainFile(interp, /^\.$|\/$/.test(path) ? `${path.replace(/\/$/, '')}/main.jsi` : path);
  });
}

/** Gives the exit code. */
export function dispatch(argv: string[]): number {
  const appendedStatus = runAppendedApplication(argv);
  if (appendedStatus !== undefined) return appendedStatus;
  const invocation = parseCommandLine(argv, extraFlags);
  const { flags } = invocation;
  if (flags.help) printUsage(extraFlags);
  else if (flags.version) processStdio.write(`${version}\n`);
  if (flags.help || flags.version) return 0;
  for (const extension of extensions) {
    const status = extension.run(invocation);
    if (status !== undefined) return status;
  }
  const mode = Object.keys(modes).find((letter) => flags[letter]);
  if (mode) return runCode(invocation, `"use jsi"; runModule('${modes[mode].module}');`);
  return flags.e === undefined ? runScript(invocation) : runCode(invocation, flags.e as string);
}
