// `jsish -h NAME`, and `help NAME` at the prompt.
import type { Catalog } from '../interp/catalog';
import { aliasNote, optionRows, topicsOf, type Entry, type Topic } from './topics';

const PROMPT_HELP = `Type code to run it. "help File" lists a builtin's commands, and "help File.glob" describes one.
Tab completes names, Up and Down recall lines, "history" lists them, and "exit" leaves.
`;

function columns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}\n`).join('');
}

function describeEntry({ name, command: { aliases, help, options, signature } }: Entry): string {
  const rows = optionRows(options ?? {}).map(
    (row) => [row.name, `${row.help} (${row.type}${row.initial && `; default ${row.initial}`})`] as const,
  );
  return `${name}${signature}\n  ${help}${aliasNote(aliases)}\n${rows.length > 0 ? `\nOptions:\n${columns(rows)}` : ''}`;
}

function describeTopic({ name, help, constructs, entries }: Topic): string {
  const commands = columns(entries.map(({ spellings, command }) => [spellings[0], command.help]));
  return `${name}: ${help}\n\n${constructs ? `${describeEntry(constructs)}\n` : ''}Commands:\n${commands}`;
}

/** `name` is a builtin, a command with its builtin, or a command alone. Without one, the builtins are listed. */
export function helpOn(catalog: Catalog, name?: string): string {
  const topics = topicsOf(catalog);
  if (name === undefined) return `${PROMPT_HELP}\n${columns(topics.map((topic) => [topic.name, topic.help]))}`;
  const parts = name.split('.');
  const topic = topics.find((each) => each.name === parts[0]);
  if (topic && parts.length === 1) return describeTopic(topic);
  const searched = topic ? [topic] : parts.length === 1 ? topics : [];
  const found = searched.flatMap(({ entries }) => entries).filter(({ spellings }) => spellings.includes(parts.at(-1)!));
  if (found.length > 0) return found.map(describeEntry).join('\n');
  const known = topic ? topic.entries.map(({ spellings }) => spellings[0]) : topics.map((each) => each.name);
  throw new Error(
    `no help for "${name}": the ${topic ? `commands of ${topic.name}` : 'builtins'} are ${known.join(', ')}`,
  );
}
