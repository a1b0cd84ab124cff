// The builtins as help and the reference manual list them.
import type { Catalog } from '../interp/catalog';
import { commandsOf, type Command, type Commands } from '../interp/declarations';
import type { Option, OptionTable } from '../interp/option-tables';

export interface Entry {
  /** `File.glob`, or `new Sqlite`. */
  readonly name: string;
  /** Its own name and aliases, without the topic's. */
  readonly spellings: readonly string[];
  readonly command: Omit<Command, 'run'>;
}

export interface Topic {
  readonly name: string;
  readonly help: string;
  readonly constructs?: Entry;
  readonly entries: readonly Entry[];
}

export interface OptionRow {
  /** With a dot inside a group: `subOpts.dblPrec`. */
  readonly name: string;
  readonly type: string;
  /** Empty if there is none. */
  readonly initial: string;
  readonly help: string;
}

const byName = (one: { name: string }, other: { name: string }): number =>
  one.name.toLowerCase() < other.name.toLowerCase() ? -1 : 1;

function entriesOf(owner: string, commands: Commands<never>): Entry[] {
  return Object.entries(commands)
    .map(([name, command]) => ({ name: `${owner}.${name}`, spellings: [name, ...(command.aliases ?? [])], command }))
    .sort(byName);
}

function overlayTopics({ overlays }: Catalog): Topic[] {
  const topicOf = (owner: string): string => owner.split('.')[0];
  return [...new Set(overlays.map(({ owner }) => topicOf(owner)))].map((name) => ({
    name,
    help: `What jsi code finds on ${name}, beside or in place of the standard methods.`,
    entries: overlays
      .filter(({ owner }) => topicOf(owner) === name)
      .flatMap(({ owner, commands }) => entriesOf(owner, commands)),
  }));
}

export function topicsOf(catalog: Catalog): Topic[] {
  const declared = Object.entries(catalog.declarations).map(([name, load]): Topic => {
    const declaration = load();
    const constructs =
      'construct' in declaration ? { name: `new ${name}`, spellings: [], command: declaration.construct } : undefined;
    return { name, help: declaration.help, constructs, entries: entriesOf(name, commandsOf(declaration)) };
  });
  return [...declared, ...overlayTopics(catalog)].sort(byName);
}

export function aliasNote(aliases: readonly string[] = []): string {
  return aliases.length > 0 ? ` Also spelled ${aliases.join(', ')}.` : '';
}

function helpOf({ aliases, help, initOnly, readOnly, unsupported }: Option): string {
  if (unsupported) return `Not supported: ${unsupported}.`;
  return `${help}${aliasNote(aliases)}${readOnly ? ' Read-only.' : initOnly ? ' Only at creation.' : ''}`;
}

function typeOf({ type, choices }: Option): string {
  return choices ? `${type === 'flags' ? 'any' : 'one'} of ${choices.join(', ')}` : type;
}

export function optionRows(table: OptionTable, prefix = ''): OptionRow[] {
  return Object.entries(table).flatMap(([name, option]) => [
    {
      name: prefix + name,
      type: typeOf(option),
      initial: option.unsupported ? '' : (JSON.stringify(option.default) ?? ''),
      help: helpOf(option),
    },
    ...optionRows(option.table ?? {}, `${prefix}${name}.`),
  ]);
}
