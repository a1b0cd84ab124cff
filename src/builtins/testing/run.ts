// Runs one test file, in a new interpreter or a new process, and collects what it prints.
import { executablePath, isSingleExecutable } from '../../assets';
import { Abort } from '../../engine/embedder';
import { Interp, perInterp } from '../../interp/interp';
import { interruptibly } from '../../interp/interruption';
import type { OptionTable, Options } from '../../interp/option-tables';
import { Exit, ScriptError } from '../../interp/script-error';
import { bytesFromText, textFromBytes } from '../../io/bytes';
import type { Stdio } from '../../io/stdio';
import { readMainScript, reportRejections, runMainScript } from '../main-script';
import { collectFailures, FAILURE_PIPE, type Failure } from './failures';
import { timedInterps } from './test-mode';

export const runOptions = {
  args: { type: 'strings', default: [], help: "The test's console.args." },
  coverage: { type: 'boolean', default: false, help: 'Count the lines that run, for UnitTest.lcov.' },
  echo: { type: 'boolean', default: false, help: 'Show the file and line of each output.' },
  evalFile: { type: 'string', default: '', help: 'A file to run before the test.' },
  exec: { type: 'boolean', default: false, help: 'Run the test in a process of its own.' },
  input: { type: 'string', default: '', help: "The test's standard input." },
  timeout: {
    type: 'integer',
    default: 0,
    min: 0,
    max: 2 ** 31 - 1,
    help: 'Milliseconds after which the test is stopped; 0 is no limit.',
  },
  times: { type: 'boolean', default: false, help: 'Number and time each test line.' },
} as const satisfies OptionTable;

type RunOptions = Options<typeof runOptions>;

interface Outcome {
  /** Standard output and standard error together. */
  readonly output: string;
  /** Why the test did not end well, or null. */
  readonly error: string | null;
  /** Those that did not end it. */
  readonly failures: readonly Failure[];
}

/** What the tests that an interpreter has run have covered. */
export const coverageTotalOf = perInterp(
  () => new (require('../../debug/measure/lcov') as typeof import('../../debug/measure/lcov')).CoverageTotal(),
);

const MOST_OUTPUT = 64 * 2 ** 20;
const TOO_MUCH_OUTPUT = `the output is longer than the limit of ${MOST_OUTPUT / 2 ** 20} MiB`;

/** The runner's options that say how code is read and found, so that `jsish --I dialect=jsi -u` reaches the tests. */
function optionsFor({ options }: Interp, echo: boolean): object {
  const { dialect, maxDepth, noCheck, noError, pkgDirs } = options;
  return {
    dialect,
    maxDepth,
    noCheck,
    noError,
    pkgDirs,
    testMode: echo ? 3 : 1,
    ...(echo && { logOpts: { before: true, full: true } }),
  };
}

function capturingStdio(input: string): Stdio & { output: string } {
  const lines = input === '' ? [] : input.replace(/\r?\n$/, '').split(/\r?\n/).reverse();
  const write = (text: string): void => {
    if (stdio.output.length + text.length > MOST_OUTPUT) throw new Abort(TOO_MUCH_OUTPUT);
    stdio.output += text;
  };
  const stdio = { output: '', write, writeError: write, flush() {}, readLine: () => lines.pop() };
  return stdio;
}

const exitProblem = (status: number | string): string | null => (status === 0 ? null : `error: exited with ${status}`);

function problemOf(run: () => void): string | null {
  try {
    run();
    return null;
  } catch (error) {
    if (error instanceof Exit) return exitProblem(error.status);
    return error instanceof ScriptError ? error.report().trimEnd() : `error: ${(error as Error).message}`;
  }
}

function runInInterp(
  parent: Interp,
  path: string,
  { args, coverage, echo, evalFile, input, timeout, times }: RunOptions,
): Outcome {
  const stdio = capturingStdio(input);
  const interp = new Interp({ catalog: parent.catalog, parent, stdio, options: { ...optionsFor(parent, echo), args } });
  if (coverage) coverageTotalOf(parent).watch(interp);
  if (times) timedInterps.add(interp);
  const runTest = (): void => {
    const file = readMainScript(interp, path);
    if (evalFile) interp.run(interp.sources.read(evalFile));
    runMainScript(interp, file);
  };
  const stopCollecting = collectFailures();
  const steps = [() => interruptibly(runTest, { timeout }), reportRejections, () => interp.dispose()];
  const error = steps.map((step) => problemOf(() => interp.protect(step))).find((problem) => problem !== null) ?? null;
  return { output: stdio.output, error, failures: stopCollecting() };
}

/** Each option as `--I name=value`. */
function settingsOf(options: object, prefix = ''): string[] {
  return Object.entries(options).flatMap(([name, value]) => {
    if (value === undefined) return [];
    return typeof value === 'object' && !Array.isArray(value)
      ? settingsOf(value, `${name}.`)
      : ['--I', `${prefix}${name}=${value}`];
  });
}

function runInProcess(parent: Interp, path: string, { args, echo, input, timeout }: RunOptions): Outcome {
  parent.rights.demand('subInterps', 'Interp');
  parent.rights.demand('process', 'test process');
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  const jsish = isSingleExecutable ? [executablePath] : [process.execPath, executablePath];
  const command = [...jsish, ...settingsOf(optionsFor(parent, echo)), '--', path, ...args];
  // The shell only joins the two streams; the command reaches it as arguments.
  const words = ['-c', 'exec "$@" 2>&1', 'sh', ...command];
  const { error, signal, status, stdout, output: pipes } = spawnSync('/bin/sh', words, {
    cwd: parent.files.cwd, input: bytesFromText(input), timeout, killSignal: 'SIGKILL', maxBuffer: MOST_OUTPUT,
    env: { ...process.env, [FAILURE_PIPE.variable]: '1' }, stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
  });
  const output = stdout ? textFromBytes(stdout) : '';
  const { code } = (error ?? {}) as NodeJS.ErrnoException;
  // A test need not read all of its input.
  if (!error || code === 'EPIPE') {
    const failures = JSON.parse((status === 0 && `${pipes[FAILURE_PIPE.descriptor]}`) || '[]') as Failure[];
    return { output, error: exitProblem(signal ?? status!), failures };
  }
  const problem = { ETIMEDOUT: `timed out after ${timeout} ms`, ENOBUFS: TOO_MUCH_OUTPUT }[code!] ?? error.message;
  return { output, error: `error: ${problem}`, failures: [] };
}

export function runTest(parent: Interp, path: string, options: RunOptions): object {
  const clash = (['coverage', 'evalFile', 'times'] as const).find((name) => options.exec && options[name]);
  if (clash) throw new Error(`exec cannot be combined with ${clash}`);
  const { failures, ...outcome } = (options.exec ? runInProcess : runInInterp)(parent, path, options);
  const reports = failures.map(({ printed, report }) => ({ report, inOutput: outcome.output.includes(printed) }));
  return { ...outcome, ...(reports.length > 0 && { failures: reports }) };
}
