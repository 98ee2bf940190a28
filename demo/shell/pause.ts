import { button, el } from './dom.js';
import type { UrlState } from './state.js';

/** A button for the corner of a moving picture. It starts paused if the visitor wants less motion. */
export class Pause {
  readonly element: HTMLElement;
  paused: boolean;

  constructor(state: UrlState) {
    const calm = matchMedia('(prefers-reduced-motion)').matches;
    this.paused = state.number('paused', Number(calm), 0, 1) > 0;
    const label = (): string => (this.paused ? 'Play' : 'Pause');
    const toggle = button(label(), () => {
      this.paused = !this.paused;
      state.set({ paused: Number(this.paused) });
      toggle.textContent = label();
    });
    this.element = el('div', { class: 'corner' }, toggle);
  }
}
