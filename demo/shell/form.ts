import type { ShaderEngine } from 'webgpu-random/wgsl';
import { button, el } from './dom.js';
import { clearNotice, showNotice } from './notice.js';
import type { UrlState } from './state.js';

const TYPING_PAUSE = 200;
const MAX_SEED_LENGTH = 200;

/** These work both in fills and in shaders. */
export const COUNTER_ENGINES = {
  philox: 'Philox',
  threefry: 'Threefry',
  threefry12: 'Threefry-12',
};

export const SHADER_ENGINES: Record<ShaderEngine, string> = {
  ...COUNTER_ENGINES,
  xoshiro128: 'xoshiro128++',
};

/** Labelled controls whose values live in the URL. Each method returns a reader of the value. */
export class Form {
  readonly element = el('div', { class: 'form' });

  constructor(
    private readonly state: UrlState,
    private readonly onChange: () => void,
  ) {}

  /** `groupOf` sorts the options under headings. */
  choice<T extends string>(
    key: string,
    label: string,
    options: Record<T, string>,
    fallback: NoInfer<T>,
    groupOf?: (value: T) => string,
  ): () => T {
    const select = el('select', { name: key });
    const groups = new Map<string, HTMLElement>();
    for (const [value, text] of Object.entries<string>(options)) {
      const group = groupOf?.(value as T);
      if (group && !groups.has(group))
        groups.set(group, select.appendChild(el('optgroup', { label: group })));
      (group ? groups.get(group)! : select).append(el('option', { value }, text));
    }
    const saved = this.state.text(key, fallback);
    const found = Object.keys(options).find((value) => value.toLowerCase() === saved.toLowerCase());
    select.value = found ?? fallback;
    if (found === undefined) {
      showNotice(
        `The link asks for the ${key} "${saved.slice(0, 40)}", which this page does not have. It shows ${options[fallback]}.`,
        button('Dismiss', clearNotice),
      );
    }
    select.addEventListener('change', () => this.changed(key, select.value));
    this.element.append(
      el('label', { class: groupOf ? 'wide' : '' }, el('span', {}, label), select),
    );
    return () => select.value as T;
  }

  text(key: string, label: string, fallback: string, multiline = false): () => string {
    const input = this.#input(multiline ? el('textarea', { rows: 3 }) : el('input'), key, fallback);
    this.element.append(
      el('label', { class: multiline ? 'wide' : '' }, el('span', {}, label), input),
    );
    return () => input.value;
  }

  /** The seed is always text, so "7" and "007" are different seeds. */
  seed(fallback: string): () => string {
    const input = this.#input(el('input', { maxlength: MAX_SEED_LENGTH }), 'seed', fallback);
    const value = (): string => input.value.slice(0, MAX_SEED_LENGTH);
    input.value = value();
    const shuffle = button('Shuffle', () => {
      input.value = crypto.getRandomValues(new Uint32Array(1))[0]!.toString(36);
      this.changed('seed', input.value);
    });
    this.element.append(
      el('div', { class: 'wide joined' }, el('label', {}, el('span', {}, 'Seed'), input), shuffle),
    );
    return value;
  }

  /** Hides the controls with these keys, and shows the rest. */
  hide(keys: string[]): void {
    for (const control of this.element.querySelectorAll('[name]')) {
      control.closest('label')!.hidden = keys.includes(control.getAttribute('name')!);
    }
  }

  /** For a control that the page adds to `element` itself. */
  changed(key: string, value: string): void {
    this.state.set({ [key]: value });
    this.onChange();
  }

  #input<T extends HTMLInputElement | HTMLTextAreaElement>(
    input: T,
    key: string,
    fallback: string,
  ): T {
    Object.assign(input, {
      name: key,
      autocomplete: 'off',
      autocapitalize: 'off',
      spellcheck: false,
    });
    input.value = this.state.text(key, fallback);
    let timer: number | undefined;
    input.addEventListener('input', () => {
      this.state.set({ [key]: input.value });
      clearTimeout(timer);
      timer = window.setTimeout(() => input.isConnected && this.onChange(), TYPING_PAUSE);
    });
    return input;
  }
}
