// Icons, buttons and form fields.
import { h, type Child } from './dom';

/** An icon is the `d` of a stroked path on a 24 by 24 grid. */
export function icon(path: string): SVGElement {
  const [svg, shape] = ['svg', 'path'].map((tag) => document.createElementNS('http://www.w3.org/2000/svg', tag));
  shape.setAttribute('d', path);
  for (const [name, value] of Object.entries({ class: 'icon', viewBox: '0 0 24 24', 'aria-hidden': 'true' })) {
    svg.setAttribute(name, value);
  }
  svg.append(shape);
  return svg;
}

export interface ButtonLook {
  readonly icon?: string;
  /** Any of `primary`, `danger` and `quiet`. */
  readonly kind?: string;
  readonly title?: string;
}

export function button(
  label: string,
  onclick: (event: MouseEvent) => unknown,
  look: ButtonLook = {},
): HTMLButtonElement {
  const properties = {
    type: 'button',
    className: `button ${look.kind ?? ''}`,
    title: look.title ?? '',
    onclick,
  } as const;
  return h('button', properties, look.icon ? icon(look.icon) : null, label);
}

export function iconButton(path: string, label: string, onclick: (event: MouseEvent) => unknown): HTMLButtonElement {
  return Object.assign(button('', onclick, { icon: path, kind: 'quiet icon-only', title: label }), {
    ariaLabel: label,
  });
}

export function field(label: string, control: Child): HTMLElement {
  return h('label', 'field', h('span', {}, label), control);
}

export function checkField(label: string, checkbox: HTMLInputElement): HTMLElement {
  return h('label', 'check', checkbox, label);
}

export function errorNotice(error: unknown): HTMLElement {
  return h('p', { className: 'notice error', role: 'alert' }, messageOf(error));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
