// Reads the command line. Flags come first; a script's name, a mode or `-e CODE` ends them.
import type { Command } from 'commander';
import { processStdio } from '../io/stdio';
import { isValueFor, optionsFromSettings } from './interp-settings';
import type { Flag, Invocation } from './invocation';
import { modes } from './modes';

const HELP_FOOTER = `
With no file, jsish opens a prompt on a terminal, and otherwise runs standard input.
"jsish -u -h" lists the switches of a mode, and "jsish -h File.glob" describes a command.`;

const isFlag = (word = ''): boolean => /^-./.test(word);
const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function makeProgram(extraFlags: readonly Flag[]): Command {
  const commander = require('commander') as typeof import('commander');
  const program = new commander.Command('jsish')
    .usage('[options] [FILE | MODE] [arguments...]')
    .argument('[operands...]')
    .helpOption(false)
    .passThroughOptions()
    .exitOverride()
    .configureOutput({ outputError: () => {} })
    .addHelpText('after', HELP_FOOTER)
    .option('-e <code>', 'run code in place of a file')
    .option('--js', 'take -e, standard input, the prompt or a script as standard JavaScript')
    .option('--E <code>', 'run code before the script', collect)
    .option('--I <name=value>', 'set an interpreter option; also -Iname value', collect)
    .option('--U', 'run test lines and show their output; also --T')
    .option('--V', 'like --U, with the file and line of each output')
    .option('-s', 'run the script in a safe interpreter')
    .option('-h, --help', 'show this help, or that of the command named next')
    .option('-v, --version', 'show the version');
  program.optionsGroup('Modes:');
  for (const [letter, { help }] of Object.entries(modes)) program.option(`-${letter}`, help);
  program.optionsGroup('Debugging and snapshots:');
  for (const { flags, help } of extraFlags) program.option(flags, help);
  return program;
}

/** A `#!` line gives its flags as one word, in which `%s` stands for the script. */
function expandShebang(argv: string[]): string[] {
  const [first = '', script, ...rest] = argv;
  if (!/^-[\w-]+ /.test(first) || script === undefined) return argv;
  const words = first.trim().split(/\s+/);
  return words.includes('%s')
    ? [...words.map((word) => (word === '%s' ? script : word)), ...rest]
    : [...words, script, ...rest];
}

const OTHER_SPELLINGS: Readonly<Record<string, string>> = { '--T': '--U', '-help': '-h', '-version': '-v' };

/** Puts each flag in the one spelling that commander knows, and marks where the flags end. */
function normalized(program: Command, argv: string[]): string[] {
  const words: string[] = [];
  const rest = [...argv];
  while (isFlag(rest[0]) && rest[0] !== '--') {
    const written = rest.shift()!;
    const word = OTHER_SPELLINGS[written] ?? written;
    if (/^(-I|--I$)/.test(word)) {
      const setting = word.replace(/^--?I/, '') || rest.shift();
      words.push(
        '--I',
        ...(setting === undefined ? [] : [isValueFor(setting, rest[0]) ? `${setting}=${rest.shift()}` : setting]),
      );
      continue;
    }
    words.push(word);
    if (program.options.some(({ short, long, required }) => required && (word === short || word === long))) {
      words.push(...rest.splice(0, 1));
    }
    if (word === '-e' || Object.hasOwn(modes, word.slice(1))) {
      return rest.length > 0 ? [...words, '--', ...rest] : words;
    }
  }
  return [...words, ...rest];
}

/** Throws an Error that says what is wrong with the command line. */
export function parseCommandLine(argv: string[], extraFlags: readonly Flag[]): Invocation {
  // Commander is slow to load, and most runs have no flags, or only this one.
  if (!isFlag(argv[0])) return { flags: {}, operands: argv, options: {} };
  if (argv[0] === '-e' && argv.length > 1) return { flags: { e: argv[1] }, operands: argv.slice(2), options: {} };
  const program = makeProgram(extraFlags);
  const words = normalized(program, expandShebang(argv));
  try {
    program.parse(words, { from: 'user' });
  } catch (error) {
    throw new Error(`${(error as Error).message.replace(/^error: /, '')}\n"jsish -h" lists the options.`);
  }
  const flags = program.opts();
  const options = optionsFromSettings(flags.I ?? []);
  if (flags.U || flags.V) options.testMode = flags.V ? 3 : 1;
  if (flags.s) options.isSafe = true;
  return { flags, operands: program.args, options };
}

export function printUsage(extraFlags: readonly Flag[]): void {
  makeProgram(extraFlags).configureOutput({ writeOut: (text) => processStdio.write(text) }).outputHelp();
}
