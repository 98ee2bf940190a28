// Shows the page that the URL names. A page keeps nothing that is not in the URL, so navigating
// and recovering from a lost device are the same act: mount it again.
import { el } from './shell/dom.js';
import { type Gpu, keepGpu } from './shell/gpu.js';
import { clearPageNotice, showError } from './shell/notice.js';
import { mountPage, type Page } from './shell/page.js';
import { UrlState } from './shell/state.js';

const PAGES = new Map<string, () => Promise<{ page: Page }>>([
  ['particles', () => import('./particles/page.js')],
  ['world', () => import('./world/page.js')],
  ['tracer', () => import('./tracer/page.js')],
  ['filter', () => import('./filter/page.js')],
  ['lab', () => import('./lab/page.js')],
  ['noise', () => import('./lab/noise/page.js')],
]);

/** The fragment that each page was left with, by the fragment of a link to it. */
const visited = new Map<string, string>();
let state = new UrlState();
let gpu: Gpu | string | undefined;
let mounted = new AbortController();

async function show(): Promise<void> {
  mounted.abort();
  if (gpu === undefined) return;
  const { signal } = (mounted = new AbortController());
  if (!PAGES.has(state.page)) state.page = typeof gpu === 'string' ? 'lab' : 'particles';
  const { page } = await PAGES.get(state.page)!();
  if (signal.aborted) return;
  for (const link of document.querySelectorAll<HTMLAnchorElement>('nav a')) {
    link.ariaCurrent = link.hash === `#${page.partOf ?? state.page}` ? 'page' : null;
  }
  document.title = `${document.querySelector('nav [aria-current]')!.textContent} · webgpu-random`;
  document.body.dataset.page = state.page;
  mountPage(document.querySelector('main')!, page, gpu, state, signal);
}

function describeAdapter(found: Gpu | string): void {
  const badge = document.getElementById('adapter')!;
  const kind = typeof found === 'string' ? 'none' : found.software ? 'software' : 'hardware';
  const label = { none: 'No WebGPU', software: 'Software adapter', hardware: 'GPU' }[kind];
  badge.dataset.kind = kind;
  badge.replaceChildren(label, el('span', {}, typeof found === 'string' ? '' : found.name));
}

addEventListener('hashchange', () => {
  state.close();
  visited.set(`#${state.page}`, state.hash);
  state = new UrlState();
  clearPageNotice();
  show().catch(showError);
});

// A link to a page leads back to it as it was left.
addEventListener('click', (event) => {
  const link = (event.target as Element).closest('a');
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const isHere = link.hash === `#${state.page}`;
  if (!isHere && !visited.has(link.hash)) return;
  event.preventDefault();
  if (!isHere) location.hash = visited.get(link.hash)!;
});

keepGpu((found) => {
  gpu = found;
  if (found !== undefined) describeAdapter(found);
  show().catch(showError);
});
