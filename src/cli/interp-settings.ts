// The interpreter options given with `--I NAME=VALUE`, converted from text to each option's type.
import { optionName, type Option } from '../interp/option-tables';
import { interpOptions } from '../interp/options';

type Values = Record<string, unknown>;

/** What `--I traceCall` traces when it is given no value. */
const USUAL_TRACE = 'funcs,args,return,before,full';

/** Text that does not suit the option is left as it is, for the option's own check to refuse. */
function converted({ type }: Option, text: string): unknown {
  if (text === 'null') return null;
  if (type === 'boolean') return /^(true|1|on|yes)$/.test(text) || (/^(false|0|off|no)$/.test(text) ? false : text);
  if (type === 'integer' || type === 'number') {
    return text.trim() === '' || Number.isNaN(Number(text)) ? text : Number(text);
  }
  if (type === 'strings' || type === 'array') return text === '' ? [] : text.split(',');
  if (type !== 'any') return text;
  return /^(true|false|-?\d+)$/.test(text) ? JSON.parse(text) : text;
}

/** The option that a name such as `subOpts.dblPrec` stands for, and its own names. */
function find(spelling: string): { option: Option; names: string[] } {
  let option: Option = { type: 'options', help: '', table: interpOptions };
  const names = spelling.split('.').map((part) => {
    const table = option.table ?? {};
    const name = optionName(table, part);
    option = table[name];
    return name;
  });
  return { option, names };
}

/** Whether `word` is the value of the setting before it, as in `-Iprofile true`, and not the script or another flag. */
export function isValueFor(setting: string, word: string | undefined): boolean {
  if (word === undefined || /[=:]/.test(setting)) return false;
  const { option } = find(setting);
  if (option.type === 'flags') {
    return word.split(',').every((flag) => option.choices!.includes(flag.replace(/^[!=]/, '')));
  }
  return !['boolean', 'integer'].includes(option.type) || typeof converted(option, word) !== 'string';
}

function valueOf(option: Option, name: string, text: string | undefined): unknown {
  if (text !== undefined) return converted(option, text);
  return name === 'traceCall' ? USUAL_TRACE : option.type === 'integer' ? 1 : true;
}

/** Each setting is `NAME`, `NAME=VALUE` or `NAME:VALUE`. */
export function optionsFromSettings(settings: readonly string[]): Values {
  const values: Values = {};
  for (const setting of settings) {
    const [, spelling, text] = /^([^=:]*)(?:[=:](.*))?$/s.exec(setting)!;
    const { option, names } = find(spelling);
    const name = names.pop()!;
    const group = names.reduce((outer, inner) => (outer[inner] ??= {}) as Values, values);
    group[name] = valueOf(option, name, text);
  }
  return values;
}
