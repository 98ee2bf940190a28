import { el } from '../shell/dom.js';

const VIEWS = { lab: 'Distributions', noise: 'Noise' };

/** Links between the lab's views, each of which is a page. */
export function viewLinks(current: keyof typeof VIEWS): HTMLElement {
  const links = Object.entries(VIEWS).map(([name, label]) =>
    el('a', { href: `#${name}`, 'aria-current': `${name === current}` }, label),
  );
  return el('div', { class: 'views', role: 'navigation', 'aria-label': 'Views' }, ...links);
}
