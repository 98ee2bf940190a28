// Strings always become text nodes, so nothing that a visitor types or links to can become markup.
type Attributes = Record<string, string | number>;
export type Child = Node | string;

function fill<T extends Element>(node: T, attributes: Attributes, children: Child[]): T {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, `${value}`);
  node.append(...children);
  return node;
}

export function el<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg<K extends keyof SVGElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[K] {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function button(
  label: string,
  onClick: () => void,
  attributes: Attributes = {},
): HTMLButtonElement {
  const node = el('button', { type: 'button', ...attributes }, label);
  node.addEventListener('click', onClick);
  return node;
}

/** Copies the text of `source`, and leaves it selected for where the browser refuses. */
export function copyButton(label: string, source: HTMLElement): HTMLButtonElement {
  const copy = button(label, async () => {
    if (source instanceof HTMLTextAreaElement) source.select();
    else getSelection()?.selectAllChildren(source);
    try {
      await navigator.clipboard.writeText(source.textContent);
      copy.textContent = 'Copied';
    } catch {
      copy.textContent = 'The browser refused; copy the selected text';
    }
  });
  return copy;
}

/** A table whose first row and first column are headings. */
export function table([head = [], ...rows]: Child[][]): HTMLTableElement {
  const row = ([name = '', ...cells]: Child[]): HTMLElement =>
    el('tr', {}, el('th', { scope: 'row' }, name), ...cells.map((cell) => el('td', {}, cell)));
  const headings = el('tr', {}, ...head.map((name) => el('th', { scope: 'col' }, name)));
  return el('table', {}, el('thead', {}, headings), el('tbody', {}, ...rows.map(row)));
}

export function onResize(node: Element, signal: AbortSignal, listener: () => void): void {
  const observer = new ResizeObserver(listener);
  observer.observe(node);
  signal.addEventListener('abort', () => observer.disconnect());
}
