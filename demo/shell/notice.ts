import { button, type Child, el } from './dom.js';

const notice = (): HTMLElement => document.getElementById('notice')!;

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

let lasting = false;

/** It goes when the visitor leaves the page. */
export function showNotice(text: string, ...actions: Child[]): void {
  lasting = false;
  notice().replaceChildren(el('span', {}, text), ...actions);
}

/** For what is true of every page. */
export function showLastingNotice(text: string, ...actions: Child[]): void {
  showNotice(text, ...actions);
  lasting = true;
}

export function clearNotice(): void {
  notice().replaceChildren();
}

export function clearPageNotice(): void {
  if (!lasting) clearNotice();
}

export function showError(error: unknown): void {
  // A read-back fails like this when the device is lost, which has a message of its own.
  if (error instanceof DOMException && error.name === 'AbortError') return;
  console.error(error);
  // A browser may never again fetch a module that failed once, so only a reload is sure to retry.
  showNotice(
    `Something went wrong: ${messageOf(error)}`,
    button('Reload', () => location.reload()),
  );
}
