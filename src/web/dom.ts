/** Strings become text nodes, so that nothing a user wrote is ever parsed as markup. */
export type Child = Node | string | false | null | undefined;

export function fill<T extends Element>(parent: T, ...children: Child[]): T {
  parent.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
  return parent;
}

export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Partial<HTMLElementTagNameMap[K]>,
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  return fill(Object.assign(document.createElement(tag), properties), ...children);
}

export function svg(tag: string, attributes: Record<string, string | number>, ...children: Child[]): SVGElement {
  const node = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  return fill(node, ...children);
}

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  const node = document.getElementById(id);
  if (!node) throw new Error(`The page has no #${id}`);
  return node as T;
}

/** Sets text only when it differs, so that screen readers do not repeat a live region. */
export function setText(node: Element, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

/** Shows or hides a field. A hidden one is disabled too, so that it is neither validated nor read. */
export function offer(field: HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement, offered: boolean): void {
  field.disabled = !offered;
  field.closest('label')?.toggleAttribute('hidden', !offered);
}

export function bar(share: number): HTMLElement {
  const filled = element('span', {});
  filled.style.width = `${Math.min(100, share * 100)}%`;
  return element('span', { className: 'bar' }, filled);
}
