// Variables as a tree that opens on demand.
import { errorNotice, icon, messageOf } from '../../ui/controls';
import { toast } from '../../ui/dialogs';
import { fill, h } from '../../ui/dom';
import { icons } from './icons';
import { ask, type Variable } from './protocol';

export interface TreeSetup {
  /** Whether each branch is open, by its path. Branches stay as they are from one stop to the next. */
  readonly opened: Map<string, boolean>;
  onAssigned(): void;
}

function editable(
  shown: HTMLElement,
  parent: number,
  { name, value }: Variable,
  { onAssigned }: TreeSetup,
): HTMLElement {
  const edit = (event: Event): void => {
    event.preventDefault();
    const input = h('input', {
      className: 'mono',
      value,
      ariaLabel: `New value of ${name}`,
      spellcheck: false,
      onblur: () => input.replaceWith(shown),
    });
    input.onkeydown = ({ key }) => {
      if (key === 'Escape') input.blur();
      if (key === 'Enter') {
        ask('assign', parent, name, input.value).then(onAssigned, (error) => toast(messageOf(error), 'error'));
      }
    };
    // In a <summary>, the space bar would open and close the branch.
    input.onkeyup = input.onclick = (each: Event) => each.preventDefault();
    shown.replaceWith(input);
    input.focus();
    input.select();
  };
  return Object.assign(shown, { ondblclick: edit, title: `${value}\nDouble-click to change` });
}

/** `parent` is the reference of what holds the variable, or 0. It resolves once the open branches are filled. */
export async function variableRow(
  variable: Variable,
  parent: number,
  path: string,
  setup: TreeSetup,
): Promise<HTMLElement> {
  const { name, value, type, reference } = variable;
  const shown = h('span', `value ${type}`, value);
  const label = [name && h('span', 'name', name), value && (parent ? editable(shown, parent, variable, setup) : shown)];
  if (!reference) return h('div', 'row leaf', label);

  const members = h('div', 'members');
  const branch = h(
    'details',
    { className: type, open: setup.opened.get(path) ?? false },
    h('summary', 'row', icon(icons.chevron), label),
    members,
  );
  const load = async (): Promise<void> => {
    try {
      const rows = await Promise.all(
        (await ask('variables', reference)).map((each) => variableRow(each, reference, `${path}\n${each.name}`, setup)),
      );
      fill(members, rows.length > 0 ? rows : h('div', 'row leaf muted', 'Empty'));
    } catch (error) {
      fill(members, errorNotice(error));
    }
  };
  branch.ontoggle = () => {
    setup.opened.set(path, branch.open);
    if (branch.open && !members.firstChild) void load();
  };
  if (branch.open) await load();
  return branch;
}

/** The scopes of a frame. The global one starts closed, unless it is the only one. */
export async function scopeRows(frame: number, setup: TreeSetup): Promise<HTMLElement[]> {
  const scopes = await ask('scopes', frame);
  return Promise.all(scopes.map((scope) => {
    const path = scopes.length === 1 ? 'top' : scope.name;
    if (!setup.opened.has(path)) setup.opened.set(path, path !== 'Global');
    return variableRow(scope, 0, path, setup);
  }));
}
