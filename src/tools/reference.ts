// Prints docs/reference.md from the declarations of the builtins.
import { allBuiltins } from '../builtins';
import { aliasNote, optionRows, topicsOf, type Entry, type Topic } from '../cli/topics';
import type { OptionTable } from '../interp/option-tables';

const INTRODUCTION = `# Reference

Every builtin command, with its options. \`make docs\` writes this page from the declarations in the source.
\`jsish -h NAME\` shows the same for one builtin or command. A parameter with a default may be left out.
The commands and options of Jsi that are refused are under [Compatibility](compatibility.md#what-is-refused).
`;

const isSupported = ({ help }: { help: string }): boolean => !help.startsWith('Not supported');

const prose = (text: string): string => text.replace(/[\\`*_<>|[\]]/g, '\\$&');
const codeCell = (text: string): string => text && `\`${text.replaceAll('|', '\\|')}\``;

function optionTable(table: OptionTable): string {
  const rows = optionRows(table).filter(isSupported).map(({ name, type, initial, help }) =>
    `| ${codeCell(name)} | ${prose(type)} | ${codeCell(initial)} | ${prose(help)} |\n`);
  return `| option | type | default | meaning |\n| --- | --- | --- | --- |\n${rows.join('')}`;
}

/** The first command to take each table; later ones refer to it. */
const tableOwners = new Map<OptionTable, string>();

function entryText({ name, command: { aliases, help, options, signature } }: Entry): string {
  const summary = `\`${name}${signature}\`\\\n${prose(help + aliasNote(aliases))}`;
  if (!options) return `${summary}\n`;
  if (tableOwners.has(options)) return `${summary} The options are those of \`${tableOwners.get(options)}\`.\n`;
  tableOwners.set(options, name);
  return `${summary}\n\n${optionTable(options)}`;
}

function topicText({ name, help, constructs, entries }: Topic): string {
  const listed = [...(constructs ? [constructs] : []), ...entries].filter(({ command }) => isSupported(command));
  return [`## ${name}\n`, `${prose(help)}\n`, ...listed.map(entryText)].join('\n');
}

const topics = topicsOf(allBuiltins);
const contents = topics.map(({ name }) => `[${name}](#${name.toLowerCase()})`).join(', ');
process.stdout.write([INTRODUCTION, `${contents}\n`, ...topics.map(topicText)].join('\n'));
