// A box for each :name in the editor. What is typed there is bound as a value, and never becomes SQL.
import { fill, h } from '../../ui/dom';
import { NULL, numberCell } from './cells';
import type { Cell, Query, SavedQuery } from './protocol';
import { tokensOf, type Token } from './sql-tokens';

const HELP = "A number, NULL or text. In quotes, '5' and '' are text.";

const inputsIn = (sql: string): Token[] => tokensOf(sql).filter(({ kind }) => kind === 'input');

function valueOf(typed: string): Cell {
  if (/^'.*'$/.test(typed)) return { type: 'text', text: typed.slice(1, -1).replaceAll("''", "'") };
  return typed === 'NULL' ? NULL : (numberCell(typed.trim()) ?? { type: 'text', text: typed });
}

export class QueryInputs {
  readonly element = h('div', { className: 'inputs', hidden: true });
  /** By name, with the colon. A value outlasts its box, which comes and goes as the SQL is typed. */
  private readonly typed = new Map<string, string>();
  private names: string[] = [];

  constructor(private readonly run: () => void) {}

  get saved(): SavedQuery['inputs'] {
    return this.names.map((name) => [name, this.typed.get(name) ?? '']);
  }

  set saved(inputs: SavedQuery['inputs']) {
    for (const [name, typed] of inputs) this.typed.set(name, typed);
    this.draw();
  }

  showFor(sql: string): void {
    const names = [...new Set(inputsIn(sql).map(({ text }) => text))];
    if (names.join() === this.names.join()) return;
    this.names = names;
    this.draw();
  }

  /** An empty box is more likely forgotten than meant as empty text. */
  demandAll(sql: string): void {
    const name = inputsIn(sql).find(({ text }) => !this.typed.get(text))?.text;
    if (name === undefined) return;
    this.element.querySelectorAll('input')[this.names.indexOf(name)]?.focus();
    throw new Error(`Fill in ${name}. For no value write NULL, and for empty text write ''.`);
  }

  /** Gives a way to bind any SQL to the values that are there now, as an export runs its statement again later. */
  binder(): (sql: string) => Query {
    const typed = new Map(this.typed);
    return (sql) => ({
      sql,
      inputs: inputsIn(sql).map(({ from, to, text }) => ({ from, to, value: valueOf(typed.get(text) ?? '') })),
    });
  }

  focus(): void {
    this.element.querySelector('input')?.select();
  }

  private draw(): void {
    fill(this.element, this.names.map((name) => this.box(name))).hidden = this.names.length === 0;
  }

  private box(name: string): HTMLElement {
    const kind = h('small', 'muted');
    const describe = (): unknown => fill(kind, input.value !== '' && valueOf(input.value).type);
    const input = h('input', { value: this.typed.get(name) ?? '', ariaLabel: name, title: HELP, spellcheck: false });
    input.oninput = () => (this.typed.set(name, input.value), describe());
    input.onkeydown = ({ key, isComposing }) => void (key === 'Enter' && !isComposing && this.run());
    describe();
    return h('label', 'inline', h('code', {}, name), h('span', 'typed', input, kind));
  }
}
