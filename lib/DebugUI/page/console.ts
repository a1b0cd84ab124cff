// The program's output, and a prompt that evaluates in the selected frame.
import { iconButton, messageOf } from '../../ui/controls';
import { fill, h } from '../../ui/dom';
import { icons } from './icons';
import { ask, type News } from './protocol';
import { variableRow } from './variables';

const MOST_CHARACTERS = 50_000;
const DRAW_MS = 60;

export class ConsolePanel {
  private readonly log = h('div', { className: 'log mono', role: 'log' });
  private readonly input = h('input', {
    className: 'mono',
    ariaLabel: 'Evaluate',
    spellcheck: false,
    autocomplete: 'off',
    onkeydown: (event) => this.onKey(event),
  });
  private readonly history: string[] = [];
  private readonly undrawn: HTMLElement[] = [];
  private recalled = 0;
  private frame = 0;

  readonly element = h(
    'section',
    'console panel',
    h('header', {}, h('h2', {}, 'Console'), iconButton(icons.clear, 'Clear the console', () => fill(this.log))),
    this.log,
    h('label', 'prompt', h('span', 'mono', '>'), this.input),
  );

  constructor(private readonly onEvaluated: () => void) {}

  /** Undefined while the script is not stopped. */
  selectFrame(frame: number | undefined): void {
    this.frame = frame ?? 0;
    this.input.placeholder =
      frame === undefined
        ? 'Expressions can be evaluated while the script is paused'
        : 'Evaluate in the selected frame';
    // A reference lasts for one stop only.
    if (frame === undefined) {
      for (const branch of this.log.querySelectorAll('details:not([open])')) branch.classList.add('stale');
    }
  }

  /** Laying out text is slow, so a flood of it is drawn in batches. */
  write(output: News['output']): void {
    if (this.undrawn.length === 0 && output.length > 0) setTimeout(() => this.append(), DRAW_MS);
    for (const { text, isError } of output) this.undrawn.push(h('span', isError ? 'error' : '', text));
  }

  note(text: string): void {
    this.append(h('div', 'note', text));
  }

  private append(...entries: HTMLElement[]): void {
    const { log } = this;
    const follows = log.scrollTop + log.clientHeight >= log.scrollHeight - 24;
    for (const entry of [...this.undrawn.splice(0), ...entries]) log.append(entry);
    for (
      let { length } = log.textContent!;
      length > MOST_CHARACTERS && log.childElementCount > 1;
      log.firstChild!.remove()
    ) {
      length -= log.firstChild!.textContent!.length;
    }
    if (follows) log.scrollTop = log.scrollHeight;
  }

  private onKey(event: KeyboardEvent): void {
    const { input, history } = this;
    if (event.key === 'Enter' && input.value.trim() !== '') {
      this.recalled = history.push(input.value);
      void this.evaluate(input.value);
    } else if (event.key === 'ArrowUp' || event.key === 'ArrowDown') {
      this.recalled = Math.max(0, Math.min(history.length, this.recalled + (event.key === 'ArrowUp' ? -1 : 1)));
    } else return;
    event.preventDefault();
    input.value = history[this.recalled] ?? '';
  }

  private async evaluate(code: string): Promise<void> {
    this.log.scrollTop = this.log.scrollHeight;
    this.append(h('div', 'asked', code));
    try {
      const result = await ask('evaluate', code, this.frame);
      this.append(
        h(
          'div',
          'result',
          await variableRow({ ...result, name: '' }, 0, '', { opened: new Map(), onAssigned: this.onEvaluated }),
        ),
      );
    } catch (error) {
      this.append(h('div', 'result error', messageOf(error)));
    }
    this.onEvaluated();
  }
}
