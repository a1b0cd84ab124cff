// What appears over the page: dialogs, menus and toasts.
import { button, errorNotice } from './controls';
import { h, type Child } from './dom';

export interface DialogSetup {
  readonly title: string;
  readonly content: Child;
  /** The label of the main button. Without one, the dialog can only be closed. */
  readonly action?: string;
  readonly danger?: boolean;
  readonly size?: 'wide' | 'widest';
  /** If it throws, the dialog shows why and keeps what was typed. `signal` tells it that the dialog was closed. */
  submit?(signal: AbortSignal): unknown;
}

/** Resolves once the dialog has closed, to whether its action was carried out. */
export function showDialog({ title, content, action, danger, size, submit }: DialogSetup): Promise<boolean> {
  const closing = new AbortController();
  const cancel = button(action ? 'Cancel' : 'Close', () => dialog.close());
  const main = h('button', `button primary ${danger ? 'danger' : ''}`, action);
  const footer = h('footer', {}, cancel, action ? main : null);
  const form = h('form', {}, h('h2', {}, title), h('div', 'content', content), footer);
  const dialog = h('dialog', { className: size ?? '', ariaLabel: title }, form);
  let failure: HTMLElement | undefined;
  form.onsubmit = async (event) => {
    event.preventDefault();
    if (main.ariaBusy) return;
    failure?.remove();
    main.ariaBusy = 'true';
    try {
      await submit?.(closing.signal);
      dialog.close('done');
    } catch (error) {
      footer.before((failure = errorNotice(error)));
    }
    main.ariaBusy = null;
  };
  form.oninput = () => failure?.remove();
  form.onkeydown = (event) => {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) form.requestSubmit();
  };
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      closing.abort();
      dialog.remove();
      resolve(dialog.returnValue === 'done');
    };
  });
}

/** A choice in a menu, which closes before `run` is called. */
export function menuItem(label: Child, run: () => unknown): HTMLButtonElement {
  const choose = (): void => {
    item.closest<HTMLElement>('.menu')!.hidePopover();
    run();
  };
  const item = h('button', { role: 'menuitem', onclick: choose }, label);
  return item;
}

/** Opens under `anchor`. Arrow keys move through its items, and Escape or a click elsewhere closes it. */
export function showMenuOf(anchor: HTMLElement, content: Child, onClose?: () => void): void {
  const menu = h('div', { className: 'menu', role: 'menu', popover: 'auto' }, content);
  const choices = (): HTMLElement[] => [...menu.querySelectorAll<HTMLElement>('button:enabled')];
  const { bottom, right } = anchor.getBoundingClientRect();
  const place = (): void => {
    menu.style.top = `${Math.max(8, Math.min(bottom + 4, innerHeight - menu.offsetHeight - 8))}px`;
    menu.style.left = `${Math.max(8, Math.min(right, innerWidth - 8) - menu.offsetWidth)}px`;
  };
  // Items may arrive after it has opened.
  const resizing = new ResizeObserver(place);
  menu.ontoggle = () => {
    if (menu.matches(':popover-open')) return;
    resizing.disconnect();
    menu.remove();
    onClose?.();
  };
  menu.onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const all = choices();
    all.at((all.indexOf(event.target as HTMLElement) + step) % all.length)!.focus();
  };
  document.body.append(menu);
  menu.showPopover();
  place();
  resizing.observe(menu);
  choices()[0].focus();
}

export function showMenu(anchor: HTMLElement, items: Readonly<Record<string, () => unknown>>): void {
  showMenuOf(anchor, Object.entries(items).map(([label, run]) => menuItem(label, run)));
}

const toasts = h('div', { className: 'toasts', role: 'status' });

/** A message that stays until the caller removes it. */
export function lastingToast(content: Child, kind = ''): HTMLElement {
  if (!toasts.isConnected) document.body.append(toasts);
  return toasts.appendChild(h('div', `toast ${kind}`, content));
}

export function toast(message: string, kind: '' | 'error' = ''): void {
  const element = lastingToast(message, kind);
  element.onclick = () => element.remove();
  setTimeout(() => element.remove(), kind === 'error' ? 9000 : 3000);
}
