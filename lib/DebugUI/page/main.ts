// The debugger's page: lays out the panels, and keeps them in step with the script.
import { errorNotice, icon, iconButton } from '../../ui/controls';
import { fill, h, type Child } from '../../ui/dom';
import { themeButton } from '../../ui/theme';
import { askForBreakpoint, breakpointRows, report } from './breakpoints';
import { ConsolePanel } from './console';
import { icons } from './icons';
import { ask, listener, type Breakpoint, type Frame, type SourceFile, type State } from './protocol';
import { SourceView } from './source';
import { buttons, endingText, showPhase, status } from './toolbar';
import { scopeRows } from './variables';
import './page.css';

let state: State | undefined;
let selected = 0;
let shown: Pick<SourceFile, 'script' | 'file'> | undefined;
/** Each lets a slow answer see that a later request has overtaken it. */
const turns = { source: 0, variables: 0 };
const opened = new Map<string, boolean>();

const title = h('h1', 'ellipsis');
const files = h('select', {
  className: 'mono',
  ariaLabel: 'File',
  onchange: () => report(showSource(state!.files[files.selectedIndex])),
});
const problem = h('div');
const [stack, variables, breakpoints] = ['stack', 'variables mono', 'breakpoints'].map((name) =>
  h('div', `body ${name}`),
);
const source = new SourceView(onGutter);
const consolePanel = new ConsolePanel(() => void showVariables());

const framesOf = (): readonly Frame[] => (state?.phase.name === 'stopped' ? state.phase.frames : []);
const hint = (text: string): HTMLElement => h('p', 'hint', text);
const panel = (name: string, body: Child, action?: Child): HTMLElement =>
  h('section', 'panel', h('header', {}, h('h2', {}, name), action), body);

function breakpointsByLine(): Map<number, Breakpoint> {
  return new Map(
    state!.breakpoints.flatMap((each) =>
      each.places.filter(({ file }) => file === shown?.file).map(({ line }) => [line, each] as const),
    ),
  );
}

function onGutter(line: number, wantsCondition: boolean): void {
  if (!shown) return;
  const existing = breakpointsByLine().get(line);
  if (wantsCondition) askForBreakpoint(shown.file, line, existing);
  else report(existing ? ask('removeBreakpoint', existing.id) : ask('addBreakpoint', String(line), shown.file, ''));
}

function markSource(): void {
  const frame = framesOf()[selected];
  const kind = selected > 0 ? 'caller' : state!.phase.name === 'stopped' ? state!.phase.reason : '';
  source.mark({
    breakpoints: breakpointsByLine(),
    current: frame && frame.script === shown?.script ? { line: frame.line, kind } : undefined,
  });
  const isListed = state!.files.some(({ script }) => script === shown?.script);
  fill(
    files,
    state!.files.map(({ script, label }) => h('option', { selected: script === shown?.script }, label)),
    shown && !isListed && h('option', { selected: true, disabled: true }, shown.file),
  );
}

async function showSource(wanted: NonNullable<typeof shown>, line?: number): Promise<void> {
  const turn = ++turns.source;
  if (wanted.script !== shown?.script) {
    const text = await ask('source', wanted.script);
    if (turn !== turns.source) return;
    source.setText(text);
    shown = wanted;
  }
  markSource();
  if (line) source.reveal(line);
}

async function showVariables(): Promise<void> {
  const turn = ++turns.variables;
  const rows =
    framesOf().length === 0
      ? hint('Shown while the script is paused.')
      : await scopeRows(selected, { opened, onAssigned: showVariables }).catch(errorNotice);
  if (turn === turns.variables) fill(variables, rows);
}

function selectFrame(index: number): void {
  selected = index;
  const frames = framesOf();
  const row = ({ name, file, line }: Frame, at: number): HTMLElement =>
    h(
      'button',
      {
        className: 'item',
        ariaCurrent: at === index ? 'true' : null,
        title: `${file}:${line}`,
        onclick: () => selectFrame(at),
      },
      h('span', 'mono ellipsis', name || '(top level)'),
      h('span', 'place ellipsis', `${file.replace(/.*\//, '')}:${line}`),
    );
  const unlisted = state!.phase.name === 'stopped' ? state!.phase.depth - frames.length : 0;
  fill(
    stack,
    frames.length > 0 ? frames.map(row) : hint('Shown while the script is paused.'),
    unlisted > 0 && hint(`and ${unlisted} more`),
  );
  consolePanel.selectFrame(frames.length > 0 ? index : undefined);
  if (frames.length > 0) report(showSource(frames[index], frames[index].line));
  void showVariables();
}

function showState(next: State): void {
  const earlier = state;
  const { phase, runs, stops } = (state = next);
  document.title = `${(title.textContent = next.title)} - jsish debugger`;
  showPhase(phase);
  fill(problem, phase.name === 'stopped' && phase.message && errorNotice(phase.message));
  fill(
    breakpoints,
    breakpointRows(next, (file, line) => {
      const holder = next.files.findLast((each) => each.file === file);
      if (holder) report(showSource(holder, line));
    }),
  );
  if (earlier && runs !== earlier.runs) {
    shown = undefined;
    consolePanel.note('Restarted');
  }
  if (!shown && phase.name !== 'stopped' && next.files.length > 0) report(showSource(next.files[0]));
  if (stops !== earlier?.stops || phase.name !== earlier.phase.name) {
    if (stops !== earlier?.stops) consolePanel.selectFrame(undefined);
    selectFrame(0);
    if (phase.name === 'ended') consolePanel.note(endingText(phase.status));
  }
  markSource();
}

listener.onNews = (news) => {
  consolePanel.write(news.output);
  if (news.state) showState(news.state);
};
addEventListener('resize', () => {
  const frame = framesOf()[selected];
  if (frame && frame.script === shown?.script) source.reveal(frame.line);
});
listener.onClose = () => showPhase(undefined);

fill(
  document.body,
  h(
    'header',
    'topbar',
    icon(icons.bug),
    title,
    buttons,
    status,
    h('span', 'spacer'),
    themeButton(),
    iconButton(icons.quit, 'Quit', () => report(ask('quit'))),
  ),
  h(
    'main',
    {},
    h('section', 'code panel', h('header', {}, files), problem, source.element),
    h(
      'aside',
      {},
      panel('Call stack', stack),
      panel('Variables', variables),
      panel(
        'Breakpoints',
        breakpoints,
        iconButton(icons.add, 'Add a breakpoint', () => askForBreakpoint(shown?.file ?? '')),
      ),
    ),
    consolePanel.element,
  ),
);
