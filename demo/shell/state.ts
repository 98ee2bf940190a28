import { clamp } from './numbers.js';

/** Safari throws after 100 history updates in 30 s. */
const WRITE_INTERVAL = 350;

/** The page and its settings, kept in the fragment as `#page?key=value`. */
export class UrlState {
  page: string;
  readonly #values: URLSearchParams;
  #hash = location.hash;
  #timer?: number;

  constructor() {
    const [, page = '', query = ''] = /^#?([^?]*)\??(.*)$/s.exec(this.#hash)!;
    this.page = page;
    this.#values = new URLSearchParams(query);
  }

  text(key: string, fallback: string): string {
    return this.#values.get(key) ?? fallback;
  }

  number(key: string, fallback: number, min: number, max: number): number {
    const value = Number(this.text(key, '').trim() || NaN);
    return Number.isFinite(value) ? clamp(value, min, max) : fallback;
  }

  /** `undefined` removes a key. */
  set(values: Record<string, string | number | undefined>): void {
    for (const [key, value] of Object.entries(values)) {
      if (value === undefined) this.#values.delete(key);
      else this.#values.set(key, `${value}`);
    }
    if (this.#timer === undefined) this.#write();
  }

  /** The fragment with every setting, which the URL may not have yet. */
  get hash(): string {
    return `#${this.page}?${this.#values}`.replace(/\?$/, '');
  }

  close(): void {
    clearTimeout(this.#timer);
  }

  #write(): void {
    this.#timer = undefined;
    const { hash } = this;
    // Another hash means that the visitor has just navigated.
    if (hash === this.#hash || location.hash !== this.#hash) return;
    history.replaceState(null, '', hash);
    this.#hash = location.hash;
    this.#timer = window.setTimeout(() => this.#write(), WRITE_INTERVAL);
  }
}
