// How the prompt shows a value: as `puts` or `console.log` would, but made for reading.
import { inspect, stripVTControlCharacters, types } from 'node:util';
import { inspected } from '../../builtins/inspecting';
import { enclose } from '../../dialect/nesting';
import { Printer } from '../../dialect/print';
import type { Interp } from '../../interp/interp';
import type { Dialect } from '../../syntax/source-file';

const WIDTH = 76;
const INDENT = '  ';

/** The colours are Node's, by the names in `inspect.styles`. */
function kindOf(value: unknown): string {
  if (value === null) return 'null';
  if (typeof value === 'function') return 'special';
  return types.isDate(value) ? 'date' : types.isRegExp(value) ? 'regexp' : typeof value;
}

function painted(text: string, value: unknown): string {
  const codes = inspect.colors[inspect.styles[kindOf(value) as keyof typeof inspect.styles] as string];
  return codes ? `\x1b[${codes[0]}m${text}\x1b[${codes[1]}m` : text;
}

const widthOf = (text: string): number => stripVTControlCharacters(text).length;

/** As many short items on each line as fit. */
function filledLines(texts: readonly string[], room: number): string[] {
  const lines: string[] = [];
  let used = Infinity;
  for (const text of texts) {
    const width = widthOf(text) + ', '.length;
    used = used + width > room ? width : used + width;
    lines.push(used === width ? text : `${lines.pop()}, ${text}`);
  }
  return lines;
}

function className(value: object): string | undefined {
  const own = (object: object | null, key: string): unknown =>
    object && Object.getOwnPropertyDescriptor(object, key)?.value;
  const constructor = own(Object.getPrototypeOf(value), 'constructor');
  const name = typeof constructor === 'function' ? own(constructor, 'name') : undefined;
  return typeof name === 'string' && !['', 'Object', 'Array'].includes(name) ? name : undefined;
}

class JsiDisplay extends Printer {
  constructor(
    private readonly interp: Interp,
    private readonly hasColour: boolean,
  ) {
    super(interp.printStyle);
  }

  override print(value: unknown): string {
    const text = typeof value === 'string' && this.depth === 0 ? `"${value}"` : super.print(value);
    return this.hasColour ? painted(text, value) : text;
  }

  protected override container(value: object): string {
    return types.isPromise(value)
      ? this.enclose(value, 'Promise {', [this.outcomeOf(value)], '}')
      : super.container(value);
  }

  protected override enclose(value: object, open: string, texts: readonly string[], close: string): string {
    const name = className(value);
    const opening = name ? `${name} ${open.at(-1)}` : open;
    const room = WIDTH - INDENT.length * this.depth;
    const line = enclose(opening, texts, close);
    if (widthOf(line) <= room && !line.includes('\n')) return line;
    const isShortList = close === ']' && texts.every((text) => widthOf(text) <= room / 4 && !text.includes('\n'));
    const lines = (isShortList ? filledLines(texts, room) : texts).join(',\n');
    return `${opening}\n${lines.replace(/^/gm, INDENT)}\n${close}`;
  }

  /** Only `inspect` can tell that a promise is pending. To listen to one would hide its rejection. */
  private outcomeOf(promise: object): string {
    if (/^[^{]*\{\s*<pending>/.test(inspect(promise, { depth: 0, customInspect: false }))) return '<pending>';
    let describe = (): string => '<settled>';
    this.interp.engine.runtime.tellHostWhenSettled(
      promise,
      (value: unknown) => (describe = () => this.print(value)),
      (reason: unknown) => (describe = () => `<rejected> ${this.print(reason)}`),
    );
    this.interp.runJobs();
    return describe();
  }
}

export function displayed(interp: Interp, value: unknown, dialect: Dialect, hasColour: boolean): string {
  if (dialect === 'jsi') return new JsiDisplay(interp, hasColour).print(value);
  return interp.objects.find(value)?.name ?? inspected(interp, value, { colors: hasColour });
}
