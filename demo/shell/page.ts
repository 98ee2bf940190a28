import { codeListing } from './code.js';
import { el } from './dom.js';
import type { Gpu } from './gpu.js';
import { showError } from './notice.js';
import type { UrlState } from './state.js';

/** Where a page puts its parts, and what it may use until `signal` aborts. */
export interface View {
  stage: HTMLElement;
  panel: HTMLElement;
  /** Under the stage and the panel, as wide as both. */
  below: HTMLElement;
  state: UrlState;
  signal: AbortSignal;
}

export interface Page {
  title: string;
  lede: string;
  /** The page whose link in the header stands for this one too. */
  partOf?: string;
  /** The source files to quote from, by name. */
  sources: Record<string, string>;
  mount(view: View, gpu: Gpu): void;
  /** For a page that can do without WebGPU. */
  mountOnCpu?(view: View, reason: string): void;
}

function explainMissing(reason: string): HTMLElement {
  return el(
    'div',
    { class: 'missing' },
    el('h2', {}, 'This scene needs WebGPU'),
    el('p', {}, reason),
    el('p', {}, 'The library still works here: it draws the same numbers on the CPU.'),
    el('a', { href: '#lab', class: 'primary' }, 'Open the lab'),
  );
}

export function mountPage(
  main: HTMLElement,
  page: Page,
  gpu: Gpu | string,
  state: UrlState,
  signal: AbortSignal,
): void {
  const stage = el('div', { class: 'stage' });
  const panel = el('div', { class: 'panel' });
  const below = el('div', { class: 'below' });
  const intro = el('div', { class: 'intro' }, el('h1', {}, page.title), el('p', {}, page.lede));
  main.replaceChildren(el('div', { class: 'scene' }, intro, stage, panel), below);
  main.inert = false;
  signal.addEventListener('abort', () => (main.inert = true));

  const view = { stage, panel, below, state, signal };
  if (typeof gpu !== 'string') page.mount(view, gpu);
  else if (page.mountOnCpu) page.mountOnCpu(view, gpu);
  else stage.append(explainMissing(gpu));

  const listings = Object.entries(page.sources).map(([name, text]) => codeListing(name, text));
  if (listings.length === 0) return;
  below.append(
    el(
      'section',
      {},
      el('h2', {}, 'The code that is running'),
      el('div', { class: 'listings' }, ...listings),
    ),
  );
}

/** A function that starts `task` and aborts the run before it. Aborted runs fail quietly. */
export function restartable(
  parent: AbortSignal,
  task: (signal: AbortSignal) => Promise<void>,
  onError: (error: unknown) => void = showError,
): () => void {
  let run = new AbortController();
  parent.addEventListener('abort', () => run.abort());
  return () => {
    run.abort();
    if (parent.aborted) return;
    const { signal } = (run = new AbortController());
    task(signal).catch((error: unknown) => signal.aborted || onError(error));
  };
}

/** Destroys `resource` when `signal` aborts. */
export function owned<T extends { destroy(): void }>(signal: AbortSignal, resource: T): T {
  if (signal.aborted) resource.destroy();
  signal.throwIfAborted();
  signal.addEventListener('abort', () => resource.destroy());
  return resource;
}
