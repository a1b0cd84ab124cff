// The SQL editor's page. There is one, which keeps its text and results while the user looks elsewhere.
import { button, errorNotice } from '../../ui/controls';
import { showDialog } from '../../ui/dialogs';
import { fill, h, type Child } from '../../ui/dom';
import { Cancelled, request } from './client';
import { Editor } from './editor';
import { icons } from './icons';
import { report } from './parts';
import { changes, reloadSchema, schema } from './schema';
import { historyOutput, planOutput, resultsOutput } from './sql-output';
import { duration } from './text';

const MOD = /Mac|iP/.test(navigator.platform) ? '⌘' : 'Ctrl';

export class SqlView {
  private running: AbortController | undefined;
  private readonly frame = h('div', 'editor');
  private readonly editor = new Editor(this.frame, { 'Mod-Enter': () => this.runChosen(), 'Shift-Mod-Enter': () => this.explain() });
  private readonly runner = button('Run', () => this.runChosen(), { icon: icons.run, kind: 'primary', title: `${MOD}+Enter` });
  private readonly stopper = Object.assign(
    button('Cancel', () => this.running?.abort(), { icon: icons.stop, kind: 'primary danger' }),
    { hidden: true },
  );
  private readonly clock = h('span', 'muted');
  private readonly transaction = h(
    'div',
    { className: 'notice', hidden: true },
    h('span', 'spacer', 'A transaction is open. The rest of the page sees its changes once you commit.'),
    h(
      'span',
      'inline',
      button('Roll back', () => this.run('ROLLBACK')),
      button('Commit', () => this.run('COMMIT')),
    ),
  );
  private readonly output = h(
    'div',
    'output',
    h('p', 'empty', h('span', {}, h('kbd', {}, MOD), ' ', h('kbd', {}, 'Enter'), ' runs the selection, or everything.')),
  );
  readonly element = h('div', 'view sql-view', this.toolbar(), this.frame, this.transaction, this.output);

  constructor() {
    this.editor.setNames(schema.relations);
    changes.addEventListener('schema', () => this.editor.setNames(schema.relations));
    this.element.onkeydown = ({ key, defaultPrevented }) => void (key === 'Escape' && !defaultPrevented && this.running?.abort());
    addEventListener('beforeunload', (event) => this.transaction.hidden || event.preventDefault());
  }

  focus(): void {
    this.editor.focus();
  }

  private toolbar(): HTMLElement {
    const explainer = button('Explain', () => this.explain(), { icon: icons.plan, title: `${MOD}+Shift+Enter` });
    const historian = button('History', () => this.showHistory().catch(report), { icon: icons.history, kind: 'quiet' });
    return h('div', 'toolbar', this.runner, this.stopper, explainer, this.clock, h('span', 'spacer'), historian);
  }

  /** Does one thing at a time, with a clock and a way to stop it. */
  private async perform(work: (signal: AbortSignal) => Promise<Child>): Promise<void> {
    if (this.running) return;
    const started = performance.now();
    const timer = setInterval(() => this.showBusy(`Running for ${duration(performance.now() - started)}`), 200);
    this.running = new AbortController();
    this.editor.clearError();
    try {
      fill(this.output, await work(this.running.signal));
    } catch (error) {
      fill(this.output, error instanceof Cancelled ? this.cancelledNotice() : errorNotice(error));
    }
    clearInterval(timer);
    this.running = undefined;
    this.showBusy('');
  }

  private showBusy(text: string): void {
    this.clock.textContent = text;
    this.output.classList.toggle('stale', text !== '');
    this.runner.hidden = text !== '';
    this.stopper.hidden = text === '';
  }

  private cancelledNotice(): HTMLElement {
    const undone = this.transaction.hidden ? 'The statement that was running changed nothing' : 'The open transaction was rolled back';
    this.transaction.hidden = true;
    reloadSchema().catch(report);
    return h('p', { className: 'notice', role: 'alert' }, `Cancelled. ${undone}, and any temporary tables are gone.`);
  }

  private async runChosen(): Promise<void> {
    const { sql, offset } = this.editor.chosen;
    if (sql.trim() === '' || this.running) return;
    request('history', { add: sql }).catch(report);
    await this.run(sql, offset);
  }

  private run(sql: string, offset = 0): Promise<void> {
    return this.perform(async (signal) => {
      const outcome = await request('run', { sql }, { signal });
      const { failure, inTransaction } = outcome;
      this.transaction.hidden = !inTransaction;
      if (!inTransaction) reloadSchema().catch(report);
      if (!failure) return resultsOutput(outcome, sql);
      const line = this.editor.markError(sql.slice(failure.from, failure.to), offset + failure.from, failure.message);
      const before = outcome.count > 0 ? '\nThe statements before it were run.' : '';
      return [errorNotice(`${line ? `Line ${line}: ` : ''}${failure.message}${before}`), resultsOutput(outcome, sql)];
    });
  }

  private explain(): Promise<void> {
    return this.perform(async (signal) => planOutput(await request('plan', { sql: this.editor.chosen.sql }, { signal })));
  }

  private async showHistory(clear = false): Promise<void> {
    const confirmClearing = (): unknown =>
      showDialog({
        title: 'Clear the history?',
        content: 'This cannot be undone.',
        action: 'Clear',
        danger: true,
        submit: () => this.showHistory(true),
      });
    fill(
      this.output,
      historyOutput(await request('history', { clear }), (sql) => this.editor.setText(sql), confirmClearing),
    );
  }
}
