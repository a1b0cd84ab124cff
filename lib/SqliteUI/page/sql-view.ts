// The SQL editor's page. There is one, which keeps its text and results while the user looks elsewhere.
import { button, errorNotice } from '../../ui/controls';
import { showDialog } from '../../ui/dialogs';
import { fill, h, type Child } from '../../ui/dom';
import { Cancelled, request } from './client';
import { Editor } from './editor';
import type { EditorOrder } from './editor-link';
import { icons } from './icons';
import { report } from './parts';
import { QueryInputs } from './query-inputs';
import { saveQuery } from './saved-queries';
import { changes, reloadSchema, schema } from './schema';
import { chooseSqlFile } from './sql-file-dialog';
import { historyOutput, planOutput, resultsOutput } from './sql-output';
import { counted, duration } from './text';
import { discardUpload, upload } from './uploading';

const MOD = /Mac|iP/.test(navigator.platform) ? '⌘' : 'Ctrl';

function hints(): HTMLElement {
  return h(
    'p',
    'empty',
    h('span', {}, h('kbd', {}, MOD), ' ', h('kbd', {}, 'Enter'), ' runs the selection, or everything.'),
    h('span', {}, 'Write ', h('code', {}, ':name'), ' for a value to fill in.'),
  );
}

export class SqlView {
  private running: AbortController | undefined;
  private readonly frame = h('div', 'editor');
  /** The saved query that the text came from. */
  private savedName = '';
  private readonly inputs = new QueryInputs(() => void this.runChosen());
  private readonly editor: Editor = new Editor(
    this.frame,
    { 'Mod-Enter': () => this.runChosen(), 'Shift-Mod-Enter': () => this.explain(), 'Mod-s': () => this.save() },
    () => this.inputs.showFor(this.editor.text),
  );
  private readonly runner = button('Run', () => this.runChosen(), {
    icon: icons.run,
    kind: 'primary',
    title: `${MOD}+Enter`,
  });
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
  private readonly output = h('div', 'output', hints());
  readonly element = h('div', 'view sql-view');

  constructor() {
    fill(this.element, this.toolbar(), this.frame, this.inputs.element, this.transaction, this.output);
    this.inputs.showFor(this.editor.text);
    this.editor.setNames(schema.relations);
    changes.addEventListener('schema', () => this.editor.setNames(schema.relations));
    this.element.onkeydown = ({ key, defaultPrevented }) =>
      void (key === 'Escape' && !defaultPrevented && this.running?.abort());
    addEventListener('beforeunload', (event) => this.transaction.hidden || event.preventDefault());
  }

  focus(): void {
    this.editor.focus();
  }

  take(order: EditorOrder): void {
    if (typeof order === 'string') {
      this.replaceText(order);
      return void this.run(order);
    }
    this.replaceText(order.sql, order.name);
    this.inputs.saved = order.inputs;
    this.inputs.focus();
    if (!this.running) fill(this.output, hints());
  }

  private toolbar(): HTMLElement {
    const explainer = button('Explain', () => this.explain(), { icon: icons.plan, title: `${MOD}+Shift+Enter` });
    const keeping = [
      button('Save', () => this.save(), { icon: icons.save, kind: 'quiet', title: `${MOD}+S` }),
      button('Run a file', () => this.runFile(), { icon: icons.file, kind: 'quiet' }),
      button('History', () => this.showHistory().catch(report), { icon: icons.history, kind: 'quiet' }),
    ];
    return h('div', 'toolbar', this.runner, this.stopper, explainer, this.clock, h('span', 'spacer'), keeping);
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
    const undone = this.transaction.hidden
      ? 'The statement that was running changed nothing'
      : 'The open transaction was rolled back';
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
      this.inputs.demandAll(sql);
      const bind = this.inputs.binder();
      const outcome = await request('run', bind(sql), { signal });
      const { failure, inTransaction } = outcome;
      this.transaction.hidden = !inTransaction;
      if (!inTransaction) reloadSchema().catch(report);
      if (!failure) return resultsOutput(outcome, bind);
      const line = this.editor.markError(sql.slice(failure.from, failure.to), offset + failure.from, failure.message);
      const before = outcome.count > 0 ? '\nThe statements before it were run.' : '';
      return [errorNotice(`${line ? `Line ${line}: ` : ''}${failure.message}${before}`), resultsOutput(outcome, bind)];
    });
  }

  private explain(): Promise<void> {
    const query = this.inputs.binder()(this.editor.chosen.sql);
    return this.perform(async (signal) => planOutput(await request('plan', query, { signal })));
  }

  private async runFile(): Promise<void> {
    const file = this.running ? undefined : await chooseSqlFile();
    if (!file) return;
    await this.perform(async (signal) => {
      try {
        await upload(file, signal, (percent) => fill(this.output, h('p', 'empty', `Reading… ${percent}%`)));
        fill(this.output);
        const outcome = await request('runFile', {}, { signal });
        const summary = `Ran ${counted(outcome.count, 'statement')} from ${file.name}.`;
        const results = resultsOutput(outcome, (sql) => ({ sql, inputs: [] }));
        return [h('p', { className: 'notice done', role: 'status' }, summary), results];
      } finally {
        discardUpload();
        reloadSchema().catch(report);
      }
    });
  }

  private save(): void {
    const query = { name: this.savedName, sql: this.editor.text, inputs: this.inputs.saved };
    if (query.sql.trim() === '') return report('Write a query to save.');
    saveQuery(query).then((name) => (this.savedName = name ?? this.savedName), report);
  }

  /** The text that was there goes into the history, as it may never have been run. */
  private replaceText(sql: string, savedName = ''): void {
    const { text } = this.editor;
    if (text.trim() !== '' && text !== sql) request('history', { add: text }).catch(report);
    this.savedName = savedName;
    this.editor.setText(sql);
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
      historyOutput(await request('history', { clear }), (sql) => this.replaceText(sql), confirmClearing),
    );
  }
}
