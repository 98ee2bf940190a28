import { ensureChrome } from '../../scripts/chrome.js';

/** Installs Chrome once, before the test files race to. */
export default function setup() {
  ensureChrome();
}
