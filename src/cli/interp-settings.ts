// The interpreter options given with `--I NAME=VALUE`, converted from text to each option's type.
import { optionName, type Option, type OptionTable } from '../interp/option-tables';
import { interpOptions } from '../interp/options';

const BOOLEANS: Readonly<Record<string, boolean>> = { true: true, 1: true, on: true, yes: true, false: false, 0: false, off: false, no: false };

/** What `--I traceCall` traces when it is given no value. */
const USUAL_TRACE = 'funcs,args,return,before,full';

/** Text that does not suit the option is left as it is, for the option's own check to refuse. */
function converted({ type }: Option, text: string): unknown {
  if (text === 'null') return null;
  if (type === 'boolean') return BOOLEANS[text] ?? text;
  if (type === 'integer' || type === 'number') return text.trim() === '' || Number.isNaN(Number(text)) ? text : Number(text);
  if (type === 'strings' || type === 'array') return text === '' ? [] : text.split(',');
  if (type !== 'any') return text;
  return /^(true|false|-?\d+)$/.test(text) ? JSON.parse(text) : text;
}

function assign(table: OptionTable, values: Record<string, unknown>, [spelling, ...inner]: string[], text: string | undefined): void {
  const name = optionName(table, spelling);
  const option = table[name];
  if (inner.length > 0) assign(option.table ?? {}, (values[name] ??= {}) as Record<string, unknown>, inner, text);
  else if (text !== undefined) values[name] = converted(option, text);
  else values[name] = name === 'traceCall' ? USUAL_TRACE : option.type === 'integer' ? 1 : true;
}

/** Each setting is `NAME`, `NAME=VALUE` or `NAME:VALUE`. A dot in the name reaches into a group, as in `subOpts.dblPrec`. */
export function optionsFromSettings(settings: readonly string[]): Record<string, unknown> {
  const values = {};
  for (const setting of settings) {
    const [, name, text] = /^([^=:]*)(?:[=:](.*))?$/s.exec(setting)!;
    assign(interpOptions, values, name.split('.'), text);
  }
  return values;
}
