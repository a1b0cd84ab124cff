// The list of breakpoints, and the dialog that makes one.
import { field, iconButton, messageOf } from '../../ui/controls';
import { showDialog, toast } from '../../ui/dialogs';
import { h, type Child } from '../../ui/dom';
import { icons } from './icons';
import { ask, type Breakpoint, type State } from './protocol';

const EXCEPTION_MODES = { uncaught: 'uncaught exceptions', all: 'all exceptions', none: 'no exceptions' };

export function report(request: Promise<unknown>): void {
  request.catch((error) => toast(messageOf(error), 'error'));
}

/** With `replaced`, the new breakpoint takes its place. */
export function askForBreakpoint(file: string, line?: number, replaced?: Breakpoint): void {
  const place = h('input', {
    className: 'mono',
    value: line?.toString() ?? '',
    placeholder: 'LINE, FILE:LINE or FUNCTION',
    required: true,
    spellcheck: false,
  });
  const condition = h('input', {
    className: 'mono',
    value: replaced?.condition ?? '',
    placeholder: 'Always',
    spellcheck: false,
    autofocus: line !== undefined,
  });
  const submit = async (): Promise<void> => {
    await ask('addBreakpoint', place.value.trim(), file, condition.value.trim());
    if (replaced) await ask('removeBreakpoint', replaced.id);
  };
  void showDialog({
    title: 'Breakpoint',
    content: [field('Place', place), field('Condition', condition)],
    action: 'Set',
    submit,
  });
}

function row(breakpoint: Breakpoint, onChosen: (file: string, line: number) => void): HTMLElement {
  const {
    id,
    label,
    enabled,
    hits,
    places: [place],
  } = breakpoint;
  const toggle = h('input', {
    type: 'checkbox',
    checked: enabled,
    ariaLabel: `Enable ${label}`,
    onchange: () => report(ask('enableBreakpoint', id, !enabled)),
  });
  return h(
    'div',
    'item',
    toggle,
    h(
      'button',
      {
        className: 'link mono ellipsis',
        title: label,
        disabled: !place,
        onclick: () => onChosen(place.file, place.line),
      },
      label,
    ),
    hits > 0 && h('span', { className: 'badge', title: 'Times that it has stopped' }, String(hits)),
    iconButton(icons.remove, `Delete ${label}`, () => report(ask('removeBreakpoint', id))),
  );
}

export function breakpointRows(
  { breakpoints, exceptions, isRemote }: State,
  onChosen: (file: string, line: number) => void,
): Child {
  const modes = Object.entries(EXCEPTION_MODES).filter(([mode]) => !isRemote || mode !== 'uncaught');
  const choice = h(
    'select',
    { onchange: () => report(ask('exceptions', choice.value)) },
    modes.map(([value, text]) => h('option', { value, selected: value === exceptions }, text)),
  );
  return [
    breakpoints.length > 0
      ? breakpoints.map((each) => row(each, onChosen))
      : h('p', 'hint', 'Click a line number to stop there. Right-click to add a condition.'),
    h('label', 'item exceptions', 'Stop at', choice),
  ];
}
