// The buttons and keys that move the script, and the words for where it is.
import { iconButton } from '../../ui/controls';
import { fill, h } from '../../ui/dom';
import { report } from './breakpoints';
import { icons } from './icons';
import { ask, type Phase } from './protocol';

interface Control {
  readonly button: HTMLButtonElement;
  readonly keys: readonly string[];
  readonly phases: readonly Phase['name'][];
}

const REASONS: Readonly<Record<string, string>> = {
  entry: 'Paused at the start',
  breakpoint: 'Paused at a breakpoint',
  debugger: 'Paused at a debugger statement',
  exception: 'Paused at an exception',
};

function control(
  name: keyof typeof icons,
  label: string,
  keys: string[],
  phases: Phase['name'][],
  act: () => Promise<unknown>,
): Control {
  const button = iconButton(icons[name], label, () => report(act()));
  button.title = `${label} (${keys.join(' or ')})`;
  return { button, keys, phases };
}

const go = control('continue', 'Continue', ['F8', 'c'], ['stopped'], () => ask('resume', 'continue'));
const pause = control('pause', 'Pause', ['F8', 'p'], ['running'], () => ask('pause'));
const controls = [
  go,
  pause,
  control('next', 'Step over', ['F10', 'n'], ['stopped'], () => ask('resume', 'next')),
  control('step', 'Step into', ['F11', 's'], ['stopped'], () => ask('resume', 'step')),
  control('finish', 'Step out', ['Shift+F11', 'f'], ['stopped'], () => ask('resume', 'finish')),
  control('restart', 'Restart', ['Shift+F8', 'r'], ['stopped', 'running', 'ended'], () => ask('restart')),
];

export const buttons = h('div', { className: 'controls', role: 'toolbar' }, controls.map(({ button }) => button));
export const status = h('span', { className: 'status ellipsis', role: 'status' });

export function endingText(exitCode: number): string {
  return exitCode === 0 ? 'The script has ended' : `The script has ended with exit code ${exitCode}`;
}

/** Undefined once jsish has stopped. */
export function showPhase(phase: Phase | undefined): void {
  for (const { button, phases } of controls) button.disabled = !phase || !phases.includes(phase.name);
  go.button.hidden = !pause.button.disabled;
  pause.button.hidden = pause.button.disabled;
  status.dataset.phase =
    phase?.name === 'stopped' && phase.reason === 'exception' ? 'exception' : (phase?.name ?? 'ended');
  fill(
    status,
    !phase
      ? 'Disconnected'
      : phase.name === 'running'
        ? 'Running'
        : phase.name === 'ended'
          ? endingText(phase.status)
          : (REASONS[phase.reason] ?? 'Paused'),
  );
}

addEventListener('keydown', (event) => {
  const { key, shiftKey, ctrlKey, altKey, metaKey, target } = event;
  const isTyping = key.length === 1 && (target as Element).matches('input:not([type=checkbox]), select');
  if (ctrlKey || altKey || metaKey || isTyping || document.querySelector('dialog[open]')) return;
  const matching = controls.filter(({ keys }) => keys.includes(shiftKey ? `Shift+${key}` : key));
  if (matching.length > 0) event.preventDefault();
  matching.find(({ button }) => !button.disabled)?.button.click();
});
