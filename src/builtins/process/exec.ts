// Runs other programs.
import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { constants } from 'node:os';
import { sharedStreams } from '../../debug/dap/standard-streams';
import type { Interp } from '../../interp/interp';
import { bytesFromText, textFromBytes } from '../../io/bytes';
import { processStdio } from '../../io/stdio';
import { describeSize, FileError } from '../../vfs/errors';
import { MAX_FILE_BYTES } from '../../vfs/files';
import { vetVariable } from './environment';
import type { ExecOptions } from './exec-command';
import * as wrappers from './wrappers';

const SHELL_SYNTAX = /[<>|;&$`=\r\n]/;
const NAMES_A_STREAM = /\/dev\/(stdin|stdout|fd\/[01])/;
const NAMES_STANDARD_ERROR = /\/dev\/(stderr|fd\/2)/;
const ENDS_IN_AMPERSAND = /(?<![&\\])&\s*$/;

/** What a shell reports for a program that it cannot start. */
const START_FAILURES: Readonly<Record<string, number>> = { ENOENT: 127, EACCES: 126 };
/** What the program `timeout` reports. */
const TIMED_OUT = 124;

/** Splits at white space, but not within quotes or after a backslash. */
function wordsOf(command: string): string[] {
  const words: string[] = [];
  let isNewWord = true;
  for (const [piece, single, double, escaped] of command.matchAll(
    /'([^']*)'|"((?:[^"\\]|\\[^])*)"|\\([^])|\s+|[^\s'"\\]+|[^]/g,
  )) {
    if (/^['"]$/.test(piece)) throw new SyntaxError(`a quote is not closed in the command: ${command}`);
    const isSpace = /^\s/.test(piece);
    if (!isSpace) {
      words.push((isNewWord ? '' : words.pop()) + (single ?? double?.replace(/\\(["\\])/g, '$1') ?? escaped ?? piece));
    }
    isNewWord = isSpace;
  }
  return words;
}

/** A safe interpreter runs only what matches its pattern, in its own directory and with no shell. */
function vet({ rights }: Interp, text: string, options: ExecOptions): void {
  rights.demand('exec', text);
  if (options.chdir !== undefined) rights.demand('process', 'chdir');
  if (options.env !== undefined) rights.demand('process', 'env');
  if ((options.noRedir || !rights.has('process')) && SHELL_SYNTAX.test(text)) {
    throw new Error(`restricted chars in exec string: ${text}`);
  }
  if (text.includes('\0')) throw new TypeError('a command cannot hold a null character');
}

function directoryFor({ files }: Interp, chdir: string | undefined): string | undefined {
  if (chdir === undefined) return files.isMounted('.') ? undefined : files.cwd;
  if (!files.isDirectory(chdir)) throw new FileError('run a command in', chdir, 'ENOENT');
  return files.diskPath(chdir, 'read');
}

function argumentsFor(
  interp: Interp,
  command: string | string[],
  { noShell }: ExecOptions,
  inBackground: boolean,
): string[] {
  if (typeof command === 'string' && !noShell && interp.rights.has('process')) {
    return ['/bin/sh', '-c', inBackground && !ENDS_IN_AMPERSAND.test(command) ? `(${command}\n) &` : command];
  }
  const words = typeof command === 'string' ? wordsOf(command) : command;
  if (!words[0]) throw new TypeError('the command is empty');
  return inBackground ? wrappers.inBackground(words) : words;
}

function environmentFor(interp: Interp, changes: object | undefined): NodeJS.ProcessEnv | undefined {
  if (changes === undefined) return undefined;
  const changed = Object.entries(changes).map(([name, value]): [string, string | undefined] => {
    const text = value === null || value === undefined ? undefined : interp.print(value);
    vetVariable(name, text);
    return [name, text];
  });
  return { ...process.env, ...Object.fromEntries(changed) };
}

interface Ending {
  readonly code: number;
  /** The number of the signal that ended the program, or 0. */
  readonly status: number;
  readonly timedOut?: true;
}

function endingOf({ error, signal, status }: SpawnSyncReturns<Buffer>, text: string): Ending {
  const failure = (error as NodeJS.ErrnoException | undefined)?.code;
  if (failure === 'ENOBUFS') {
    throw new RangeError(`the output is larger than the limit of ${describeSize(MAX_FILE_BYTES)}: ${text}`);
  }
  if (failure === 'ETIMEDOUT') return { code: TIMED_OUT, status: constants.signals.SIGKILL, timedOut: true };
  if (signal) return { code: 128 + constants.signals[signal], status: constants.signals[signal] };
  // A program that ends without reading all its input has not failed.
  const code = status ?? START_FAILURES[failure!];
  if (code === undefined) {
    throw new Error(`cannot run "${text.slice(0, 60)}": ${failure === 'E2BIG' ? 'the command is too long' : failure}`);
  }
  return { code, status: 0 };
}

export function exec(interp: Interp, given: string | unknown[], options: ExecOptions): unknown {
  const { inputStr, retCode, stderr: keepsErrors, timeout } = options;
  const retAll = options.retAll || keepsErrors;
  const command = typeof given === 'string' ? given : given.map((word) => interp.print(word));
  const text = typeof command === 'string' ? command : command.join(' ');
  vet(interp, text, options);
  const inBackground =
    options.bg || (typeof command === 'string' && !options.noShell && ENDS_IN_AMPERSAND.test(command));
  const needsWaiting = inputStr !== undefined ? 'inputStr' : keepsErrors ? 'stderr' : timeout > 0 && 'timeout';
  if (inBackground && needsWaiting) throw new TypeError(`a background command cannot take ${needsWaiting}`);
  let words = argumentsFor(interp, command, options, inBackground);
  if (!inBackground && NAMES_A_STREAM.test(text)) words = wrappers.throughPipes(words, inputStr !== undefined);
  if (keepsErrors && NAMES_STANDARD_ERROR.test(text)) words = wrappers.errorsThroughPipe(words);
  const [program, ...args] = timeout > 0 ? wrappers.endable(words) : words;
  const letsOutputThrough = inBackground || (inputStr !== undefined && !retAll);
  // An interpreter whose output is captured captures that of its commands too. A test leaves out their errors.
  const shared = sharedStreams();
  const through = inBackground || interp.stdio === processStdio ? shared.output : 'pipe';
  const errors = keepsErrors ? 'pipe' : interp.options.testMode || through !== 'pipe' ? 'inherit' : 'pipe';
  interp.stdio.flush();
  const result = spawnSync(program, args, {
    argv0: program === '/bin/sh' ? 'sh' : program,
    cwd: directoryFor(interp, options.chdir),
    input: inputStr === undefined ? undefined : bytesFromText(inputStr),
    maxBuffer: MAX_FILE_BYTES,
    stdio: [inputStr === undefined ? shared.input : 'pipe', letsOutputThrough ? through : 'pipe', errors],
    env: environmentFor(interp, options.env),
    ...(timeout > 0 && { timeout: Math.ceil(timeout), killSignal: wrappers.TIMEOUT_SIGNAL }),
  });
  const { code, ...rest } = endingOf(result, text);
  const output = result.stdout ? textFromBytes(result.stdout) : '';
  if (letsOutputThrough && output) interp.stdio.write(output);
  const errorText = result.stderr ? textFromBytes(result.stderr) : '';
  if (errorText && !keepsErrors) interp.stdio.writeError(errorText);
  const trimmed = (text: string): string => (options.trim && !options.noTrim ? text.trimEnd() : text);
  if (retAll) return { code, data: trimmed(output), ...rest, ...(keepsErrors && { stderr: trimmed(errorText) }) };
  if (retCode || letsOutputThrough) return code;
  if (code === 0 || options.noError) return trimmed(output);
  throw new Error(`${rest.timedOut ? `timed out after ${timeout} ms` : `program exit code (${code})`}: ${text}`);
}
