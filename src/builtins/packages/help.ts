// A module's help, drawn from the comments in the object literal of its options.
import type { ObjectExpression, Property, SpreadElement } from 'acorn';
import type { CallFrame } from '../../engine/inspection';
import type { Interp } from '../../interp/interp';
import { isModuleName } from '../../syntax/dialect';
import { parse } from '../../syntax/parse';
import { SYS_FOLDER, isWithin } from '../../vfs/files';
import { nodesOf } from './syntax-search';

export const LOG_SWITCHES = ['Debug', 'Trace', 'Test', 'Assert'];

interface Comments {
  readonly title: string;
  readonly byOption: ReadonlyMap<string, string>;
}

function keyOf(property: Property | SpreadElement): string {
  if (property.type !== 'Property') return '';
  return property.key.type === 'Identifier'
    ? property.key.name
    : property.key.type === 'Literal'
      ? String(property.key.value)
      : '';
}

/** The literal that has these very keys, by preference one in the calling function. */
function literalWith(names: readonly string[], { file, code }: CallFrame): ObjectExpression | undefined {
  const tree = file.isEvaluated ? code.body : parse(file, { module: isModuleName(file.name) });
  const literals = [...nodesOf(tree)]
    .filter((node) => node.type === 'ObjectExpression')
    .filter(
      ({ properties }) => properties.length === names.length && properties.every((each) => names.includes(keyOf(each))),
    );
  return literals.find(({ start }) => code.start <= start && start < code.end) ?? literals[0];
}

function commentsOf(names: readonly string[], caller: CallFrame | undefined): Comments {
  const literal = caller && literalWith(names, caller);
  if (!literal) return { title: '', byOption: new Map() };
  const { text } = caller.file;
  const heading = /^(\s*\/\/.*)*/.exec(text.slice(literal.start + 1, literal.end))![0];
  const commentAt = (offset: number): string =>
    /^[ \t,]*\/\/(.*)/.exec(text.slice(offset, literal.end))?.[1].trim() ?? '';
  return {
    title: heading.replace(/^[ \t]*\/\/ ?/gm, '').trim(),
    // A value on several lines has its comment after its opening bracket.
    byOption: new Map(
      literal.properties.map((each) => [
        keyOf(each),
        commentAt(each.end) || ('value' in each ? commentAt(each.value.start + 1) : ''),
      ]),
    ),
  };
}

function optionLines(interp: Interp, options: object, names: readonly string[], { byOption }: Comments): string[] {
  const shown = (value: unknown): string => (typeof value === 'string' ? JSON.stringify(value) : interp.print(value));
  const defaults = names.map((name) => shown(Reflect.get(options, name)));
  const widest = (texts: readonly string[]): number =>
    Math.max(0, ...texts.map(({ length }) => (length > 24 ? 0 : length)));
  return names.map((name, index) => {
    const comment = byOption.get(name);
    return `    -${name.padEnd(widest(names))}  ${defaults[index].padEnd(widest(defaults))}  ${comment ? `// ${comment}` : ''}`.trimEnd();
  });
}

/** With no comments to show, `-h` only names the options, and `--help` adds their defaults. */
export function helpText(interp: Interp, options: object, long: boolean): string {
  const { caller } = interp;
  const names = Object.keys(options).sort();
  const comments = commentsOf(names, caller);
  const place =
    caller && !isWithin(caller.file.name, SYS_FOLDER) ? `${caller.file.name}:${caller.line}: help: ...` : '';
  const opening = [place, comments.title, 'Options are:'].filter(Boolean);
  const isLong = long || comments.title !== '' || [...comments.byOption.values()].some(Boolean);
  if (!isLong) {
    return [...opening, `    ${names.map((name) => `-${name}`).join(' ')}`, 'Use --help for long help.'].join('\n');
  }
  const common = `Accepted by all .jsi modules: ${LOG_SWITCHES.map((name) => `-${name}`).join(', ')}.`;
  return [...opening, ...optionLines(interp, options, names, comments), '', common].join('\n');
}
