// The changes made to each table's rows, kept while the page is open so that they can be taken back, newest first.
import { errorNotice, iconButton } from '../../ui/controls';
import { showDialog, toast } from '../../ui/dialogs';
import { h } from '../../ui/dom';
import { request } from './client';
import { icons } from './icons';
import type { ChangedRow, Changes, Relation } from './protocol';

interface Step {
  /** Such as "the new row". */
  readonly what: string;
  readonly rows: readonly ChangedRow[];
}

const MAX_STEPS = 100;

const stepsByTable = new Map<string, Step[]>();
const events = new EventTarget();

const stepsOf = ({ name }: Relation): Step[] => stepsByTable.get(name) ?? [];

function setSteps({ name }: Relation, steps: readonly Step[]): void {
  stepsByTable.set(name, steps.slice(-MAX_STEPS));
  events.dispatchEvent(new Event('change'));
}

/** After a change that cannot be undone, Undo must not seem to offer it. */
export function remember(table: Relation, what: string, rows: Changes): void {
  if (rows === null) setSteps(table, []);
  else if (rows.length > 0) setSteps(table, [...stepsOf(table), { what, rows }]);
}

/** A step that fails is kept unless the user lets it go, as what is in its way may pass. */
async function undo(table: Relation, step: Step): Promise<void> {
  try {
    await request('undo', { rows: step.rows });
    toast(`Undid ${step.what}.`);
  } catch (error) {
    const content = [errorNotice(error), h('p', {}, 'Skip it to reach the changes before it.')];
    if (!(await showDialog({ title: `Cannot undo ${step.what}`, content, action: 'Skip it' }))) return;
  }
  setSteps(table, stepsOf(table).filter((each) => each !== step));
}

/** Ctrl-Z presses it, unless that is meant for a text box. `leaving` ends its life. */
export function undoButton(table: Relation, reload: () => Promise<void>, leaving: AbortSignal): HTMLElement {
  let isBusy = false;
  const control = iconButton(icons.undo, 'Undo', async () => {
    if (isBusy) return;
    isBusy = true;
    await undo(table, stepsOf(table).at(-1)!);
    isBusy = false;
    await reload();
  });
  const draw = (): void => {
    const step = stepsOf(table).at(-1);
    Object.assign(control, { disabled: !step, title: step ? `Undo ${step.what}` : 'Nothing to undo' });
  };
  const onKey = (event: KeyboardEvent): void => {
    const isTyping = (event.target as Element).matches('textarea, input:not([type=checkbox])');
    if (event.key !== 'z' || !(event.ctrlKey || event.metaKey) || event.shiftKey) return;
    if (isTyping || document.querySelector('dialog')) return;
    event.preventDefault();
    control.click();
  };
  events.addEventListener('change', draw, { signal: leaving });
  addEventListener('keydown', onKey, { signal: leaving });
  draw();
  return control;
}
