// A command's declaration, written as TypeScript.
import { NO_LIMIT } from '../../engine/signature';
import { parseSignature, type Command } from '../../interp/declarations';
import type { Option, OptionTable } from '../../interp/option-tables';
import type { TypeName } from '../../syntax/tree';

type Described = Omit<Command, 'run' | 'enabled'>;

const FUNCTION = '((...args: any[]) => any)';

const TAKEN: Partial<Record<TypeName, string>> = {
  array: 'readonly any[]', function: FUNCTION, regexp: 'RegExp', userobj: 'object', void: 'undefined',
};

const GIVEN: Partial<Record<TypeName, string>> = {
  ...TAKEN,
  array: 'any[]',
  object: 'Record<string, any>',
  userobj: 'any',
};

/** Any other type is one of the sized integers. */
const OPTION_TYPES: Partial<Record<Option['type'], string>> = {
  any: 'any',
  array: 'readonly any[]',
  boolean: 'boolean',
  function: FUNCTION,
  object: 'object',
  regexp: 'RegExp',
  string: 'string',
  strings: 'readonly string[]',
  userobj: 'object',
};

export const indented = (text: string): string => text.replace(/^(?=.)/gm, '  ');

export const commented = (help: string, code: string): string => `/** ${help.replaceAll('*/', '*\\/')} */\n${code}\n`;

export const block = (head: string, members: readonly string[]): string => `${head} {\n${indented(members.join(''))}}`;

const keyOf = (name: string): string => (/^[a-z_$][\w$]*$/i.test(name) && name !== 'new' ? name : JSON.stringify(name));

function optionType({ type, choices = [], table = {} }: Option): string {
  const choice = choices.map((each) => JSON.stringify(each)).join(' | ') || 'string';
  if (type === 'choice') return choice;
  if (type === 'flags') return `string | readonly (${choice})[] | { [name in ${choice}]?: boolean }`;
  return type === 'options' ? block('', optionMembers(table)).trimStart() : (OPTION_TYPES[type] ?? 'number');
}

function optionMembers(table: OptionTable): string[] {
  return Object.entries(table).filter(([, { readOnly, unsupported }]) => !readOnly && !unsupported).flatMap(([name, option]) => {
    const help =
      option.default === undefined ? option.help : `${option.help} The default is ${JSON.stringify(option.default)}.`;
    const type = option.type === 'function' ? `${FUNCTION} | null` : optionType(option);
    return [name, ...(option.aliases ?? [])].map((spelling) => commented(help, `${keyOf(spelling)}?: ${type};`));
  });
}

/** Which of several types comes back depends on the arguments, and a union would have every use of it checked first. */
function resultType(types: readonly TypeName[]): string {
  const [only, ...others] = types.filter((type) => type !== 'void' && type !== 'undefined');
  if (types.length === 0 || others.length > 0) return 'any';
  if (only === undefined) return 'void';
  return (GIVEN[only] ?? only) + (types.length > 1 ? ' | undefined' : '');
}

/** Writes commands, and gathers an interface for each table of options that they take. */
export class CommandWriter {
  readonly optionInterfaces: string[] = [];
  private readonly tableNames = new Map<OptionTable, string>();

  /** `title` names the options' interface, if this is the first command to take them. */
  parameters(title: string, { signature, options }: Described): string {
    const { parameters, minArguments, maxArguments } = parseSignature(signature);
    const written = parameters.map(({ name, types }, index) => {
      const optionsType = name === 'options' && options && this.nameFor(options, title);
      const alternatives = types.map((type) => (type === 'object' && optionsType) || (TAKEN[type] ?? type));
      return `${name}${index < minArguments ? '' : '?'}: ${[...new Set(alternatives)].join(' | ') || 'any'}`;
    });
    return `(${[...written, ...(maxArguments === NO_LIMIT ? ['...more: any[]'] : [])].join(', ')})`;
  }

  /** `(a: string): number`. */
  signature(owner: string, name: string, command: Described): string {
    const title = owner + name[0].toUpperCase() + name.slice(1);
    const result =
      owner === 'System' && name === 'exit' ? 'never' : resultType(parseSignature(command.signature).returns);
    return `${this.parameters(title, command)}: ${result}`;
  }

  method(owner: string, name: string, command: Described): string {
    return commented(command.help, `${keyOf(name)}${this.signature(owner, name, command)};`);
  }

  private nameFor(table: OptionTable, title: string): string {
    if (!this.tableNames.has(table)) {
      this.tableNames.set(table, `${title}Options`);
      this.optionInterfaces.push(`${block(`interface ${title}Options`, optionMembers(table))}\n`);
    }
    return `Jsish.${this.tableNames.get(table)}`;
  }
}
