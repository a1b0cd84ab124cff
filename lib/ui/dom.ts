// Makes elements. A string always becomes a text node, so nothing that a user wrote can turn into markup.

export type Child = Node | string | null | undefined | false | readonly Child[];

/** An element's own properties, such as `className` and `onclick`, with `attributes` for the rest. */
export type Properties<E> = Partial<Omit<E, 'innerHTML' | 'outerHTML' | 'attributes' | 'style'>> & {
  attributes?: Record<string, string>;
};

function flatten(children: readonly Child[]): (Node | string)[] {
  return children.flatMap((child) =>
    typeof child === 'string' || child instanceof Node ? [child] : child ? flatten(child) : [],
  );
}

/** Replaces an element's children. */
export function fill<E extends Element>(element: E, ...children: Child[]): E {
  element.replaceChildren(...flatten(children));
  return element;
}

/** `properties` may be just the class name. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: string | Properties<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = fill(document.createElement(tag), children);
  const { attributes = {}, ...own } =
    typeof properties === 'string' ? { className: properties, attributes: undefined } : properties;
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return Object.assign(element, own);
}
