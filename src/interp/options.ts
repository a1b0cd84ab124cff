// The options of an interpreter: `new Interp({...})`, `Interp.conf()` and `jsish --I`.
import type { OptionTable, Options } from './option-tables';

export const LOG_LEVELS = ['bug', 'assert', 'debug', 'trace', 'test', 'info', 'warn', 'error', 'parse'] as const;
export const TRACE_FLAGS = ['funcs', 'cmds', 'new', 'return', 'args', 'notrunc', 'noparent', 'full', 'before'] as const;
export const ASSERT_MODES = ['log', 'puts', 'throw'] as const;

export type LogLevel = (typeof LOG_LEVELS)[number];

const flag = (help: string) => ({ type: 'boolean', default: false, help }) as const;
const fixedFlag = (help: string) => ({ ...flag(help), initOnly: true }) as const;
const count = (initial: number, help: string) => ({ type: 'integer', default: initial, min: 0, help }) as const;
/** An option of the original that has no meaning here. */
const lacking = (reason: string, initial?: unknown) =>
  ({ type: 'any', default: initial, help: 'Not supported.', unsupported: reason }) as const;

const NO_OPCODE_HOOKS = 'debug with jsish -d, -D or the remote debugger';
const NO_MANUAL_MEMORY = 'memory is garbage-collected';

const debugOptions = {
  debugCallback: lacking(NO_OPCODE_HOOKS),
  doContinue: lacking(NO_OPCODE_HOOKS, false),
  forceBreak: lacking(NO_OPCODE_HOOKS, false),
  includeOnce: flag('Make source() skip a file that it has already run.'),
  includeTrace: flag('Name each file that source() runs.'),
  minLevel: lacking(NO_OPCODE_HOOKS, 0),
  msgCallback: lacking('catch the error that eval throws instead'),
  pkgTrace: flag('Name each place where require() looks for a package.'),
  putsCallback: lacking('collect output with stdoutStr instead'),
  testFmtCallback: lacking('use jsppChars and jsppCallback instead'),
  traceCallback: lacking(NO_OPCODE_HOOKS),
} as const satisfies OptionTable;

const logOptions = {
  before: {
    type: 'boolean',
    help: 'Put the file and line before the message instead of after it. Unless set, this is so only in a test.',
  },
  capture: lacking('Info.error() describes the last error', false),
  chan: { type: 'userobj', help: 'A Channel that receives log lines.' },
  date: flag('Start each line with the date.'),
  file: { type: 'boolean', default: true, help: 'Show the file and line.' },
  ftail: flag("Show a file's name without its folder, even with full."),
  full: flag("Show a file's whole path."),
  func: { type: 'boolean', default: true, help: 'Show the calling function.' },
  isUTC: flag('Show dates and times in UTC.'),
  time: flag('Start each line with the time.'),
  timeFmt: { type: 'string', help: 'Start each line with the time in this strftime format.' },
} as const satisfies OptionTable;

const subOptions = {
  blacklist: { type: 'string', initOnly: true, help: 'Builtins to leave out, separated by commas.' },
  compat: lacking('an unknown option is always an error', false),
  dblPrec: {
    type: 'integer',
    default: 15,
    min: 1,
    max: 17,
    help: 'Significant digits with which a fraction is printed.',
  },
  istty: { ...flag('Whether the prompt is running.'), readOnly: true },
  logAllowDups: lacking('repeated messages are never dropped', true),
  logColNums: lacking('an error always points at its column', false),
  mutexUnlock: lacking('threads share no locks', true),
  nofreeze: flag("Do not freeze a module's self object in moduleOpts."),
  noFuncString: lacking("a function's toString always gives its source", false),
  noproto: lacking('prototypes are always available', false),
  noReadline: flag('Read the prompt without line editing.'),
  noRegex: lacking('regular expressions are always available', false),
  outUndef: flag('At the prompt, print a result even if it is undefined.'),
  prompt: { type: 'string', default: '$ ', help: 'The prompt.' },
  prompt2: { type: 'string', default: '> ', help: 'The prompt for a continuation line.' },
  traceAccess: lacking('there are no C accessors', false),
} as const satisfies OptionTable;

export const interpOptions = {
  args: { type: 'strings', default: [], initOnly: true, help: 'The value of console.args.' },
  assertMode: { type: 'choice', choices: ASSERT_MODES, default: 'throw', help: 'What a failed assert does.' },
  asserts: flag('Check assert() calls.'),
  autoFiles: {
    type: 'strings',
    default: ['/zvfs/lib/autoload.jsi'],
    help: 'Files that fill Jsi_Auto, run when an unknown function is first called.',
  },
  busyCallback: {
    type: 'any',
    initOnly: true,
    help: 'A function of the parent, or its name, to call while this interpreter is busy.',
  },
  busyInterval: { ...count(100000, 'Steps between calls of busyCallback.'), initOnly: true },
  confFile: { type: 'string', initOnly: true, help: 'A file of these options, in JSON whose keys need no quotes.' },
  coverage: flag('On exit, report the lines of each function that did not run.'),
  debugOpts: { type: 'options', table: debugOptions, help: 'Options for following how files are loaded.' },
  dialect: {
    type: 'choice',
    choices: ['jsi', 'standard'],
    help: "The dialect of every file that does not state its own, other than Sys's.",
  },
  hasOpenSSL: { type: 'boolean', default: true, readOnly: true, help: 'Whether WebSocket can use TLS.' },
  fuse: { type: 'boolean', default: true, help: 'Fuse hot code into single nodes; without it, every node is walked.' },
  historyFile: { type: 'string', help: "Where the prompt's history is kept; by default ~/.jsish_history." },
  interactive: fixedFlag('Show the prompt even if input is not a terminal.'),
  isSafe: fixedFlag('Deny files, processes and the network, except as the safe options allow.'),
  jsppCallback: { type: 'function', help: 'Gives the code that replaces a line marked with jsppChars.' },
  jsppChars: { type: 'string', help: 'The first and last character of the source lines that go to jsppCallback.' },
  keepVariables: flag('Keep every variable for builtins that look names up, even if no code seems to need it.'),
  lockDown: { type: 'string', initOnly: true, help: 'Become safe, with access to this folder only.' },
  lockTimeout: {
    type: 'integer',
    default: -1,
    min: -1,
    help: 'Milliseconds to wait for another thread to answer; -1 is for ever.',
  },
  log: {
    type: 'flags',
    choices: LOG_LEVELS,
    default: ['info', 'warn', 'error', 'parse'],
    help: 'The kinds of log message that are printed.',
  },
  logOpts: { type: 'options', table: logOptions, help: 'What a log line shows, and where it goes.' },
  maxArrayList: lacking('arrays are limited only by memory'),
  maxDepth: { type: 'integer', default: 12000, min: 1, help: 'The most calls that may be nested.' },
  maxDumpArgs: lacking('a call stack does not show arguments'),
  maxDumpStack: count(100, 'The most calls listed with an uncaught error.'),
  maxIncDepth: {
    type: 'integer',
    default: 100,
    min: 1,
    help: 'The most source() and require() calls that may be nested.',
  },
  maxInterpDepth: count(10, 'The most interpreters that may be nested.'),
  maxMemory: {
    ...count(0, "Megabytes that a threaded interpreter's heap may take; 0 is the usual limit."),
    initOnly: true,
  },
  maxOpCnt: { ...count(0, 'Steps after which the script is stopped; 0 is no limit.'), initOnly: true },
  maxTime: {
    ...count(0, 'Milliseconds after which an evaluation is stopped; 0 is no limit.'),
    max: 2 ** 31 - 1,
    initOnly: true,
  },
  maxUserObjs: count(0, 'The most userobjs that may be open; 0 is no limit.'),
  memDebug: lacking(NO_MANUAL_MEMORY, 0),
  memLeakCnt: lacking(NO_MANUAL_MEMORY, 0),
  name: { type: 'string', help: 'A name for the interpreter.' },
  noAutoLoad: flag('Do not load unknown functions through autoFiles and Jsi_Auto.'),
  noCheck: flag('Do not check argument counts and types.'),
  noConfig: fixedFlag('Refuse changes through Interp.conf.'),
  noError: flag('Make a failed check of argument counts or types a warning.'),
  noES6: lacking('modern syntax is always accepted', false),
  noEval: fixedFlag('Refuse eval and new Function.'),
  noInput: flag('Make console.input() give undefined.'),
  noLoad: flag('Refuse load().'),
  noNetwork: flag('Refuse Socket, WebSocket and MySql. A safe interpreter has this unless it is created with false.'),
  noStderr: flag('Send what log and console would print on standard error to standard output.'),
  noSubInterps: flag('Refuse new Interp.'),
  onComplete: { type: 'function', help: 'Gives the completions at the prompt, from (prefix, start, end).' },
  onEval: { type: 'function', help: 'Evaluates each line typed at the prompt.' },
  onExit: { type: 'function', initOnly: true, help: 'Called in the parent when this interpreter exits.' },
  pkgDirs: { type: 'strings', default: [], help: 'Folders in which require() looks first.' },
  profile: flag('On exit, report the time spent in each function and command.'),
  retValue: { type: 'any', readOnly: true, help: 'The value of the last evaluation.' },
  safeExecPattern: {
    type: 'string',
    initOnly: true,
    help: 'A regular expression for the commands that a safe interpreter may exec.',
  },
  safeMode: {
    type: 'choice', choices: ['none', 'read', 'write', 'writeRead', 'lockdown'], default: 'none', initOnly: true,
    help: "A safe interpreter's access to the current folder and the script's.",
  },
  safeReadDirs: { type: 'strings', initOnly: true, help: 'Files and folders that a safe interpreter may read.' },
  safeWriteDirs: { type: 'strings', initOnly: true, help: 'Files and folders that a safe interpreter may write.' },
  scriptFile: { type: 'string', help: 'A file to run when the interpreter is created.' },
  scriptStr: { type: 'string', initOnly: true, help: 'Code to run when the interpreter is created.' },
  stdinStr: { type: 'string', help: 'Text that console.input() reads in place of standard input.' },
  stdoutStr: { type: 'string', help: 'If set, what the script prints is added to this in place of standard output.' },
  subOpts: { type: 'options', table: subOptions, help: 'Less common options.' },
  subthread: fixedFlag('Run the interpreter on a thread of its own.'),
  testMode: {
    type: 'integer', default: 0, min: 0, max: 3, aliases: ['unitTest'],
    help: 'Bits: 1 rewrites test lines and checks asserts; 2, at creation, sets tracePuts and noStderr.',
  },
  traceCall: { type: 'flags', choices: TRACE_FLAGS, default: [], help: 'Print calls as they happen.' },
  traceOp: lacking('there are no op-codes; use traceCall', 0),
  tracePuts: flag('Print puts() lines as log lines, with their file and line.'),
  typeCheck: {
    type: 'flags', choices: ['noreturn', 'noundef', 'nowith', 'builtins', 'funcdecl'], default: [],
    help: 'Adjust type checks: noreturn skips return values, and noundef lets undefined pass. The other flags only bring a warning.',
  },
  typeWarnMax: count(50, 'The most type warnings that are printed under noError.'),
  udata: { type: 'object', help: "The script's own data." },
} as const satisfies OptionTable;

export type InterpOptions = Options<typeof interpOptions>;
