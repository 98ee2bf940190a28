// The app in Chromium. Functions given to `inPage` run there.
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { installApp, openApp } from '../installed.js';

export const APP = 'test/package/three/app';

/** The GPU's floats are within the twin's tolerance. A wrong word or place is far outside it. */
function expectClose([gpu, twin], message) {
  expect(twin.length, message).toBeGreaterThan(0);
  expect(gpu.length, message).toBe(twin.length);
  const close = (x, i) =>
    gpu[i] !== null && Math.abs(gpu[i] - x) <= 1e-4 * Math.max(1, Math.abs(x));
  const wrong = twin.flatMap((x, i) => (close(x, i) ? [] : [{ i, gpu: gpu[i], twin: x }]));
  expect(wrong.slice(0, 3), message).toEqual([]);
}

/** Keeps a page with this version of three.js open for the tests of a `describe`. */
export function pageWith(three, ...npmFlags) {
  let app;
  beforeAll(async () => {
    app = await openApp(await installApp(APP, { three }, ...npmFlags));
    await app.page.evaluate("import('./main.js').then(() => {})");
  });
  afterEach(() => {
    const complaints = app.complaints.splice(0);
    expect(complaints.filter((text) => !text.includes('software WebGL'))).toEqual([]);
  });
  afterAll(() => app?.close());

  const inPage = (run, data) => app.page.evaluate(`(${run})(window.kit, ${JSON.stringify(data)})`);

  async function expectTwins(run, data) {
    const pairs = Object.entries(await inPage(run, data));
    expect(pairs).not.toEqual([]);
    for (const [name, pair] of pairs) expectClose(pair, name);
  }

  /** `run` gives pairs of a message and what it must contain. */
  async function expectMessages(run) {
    for (const [message, part] of await inPage(run)) expect(message).toContain(part);
  }

  return { inPage, expectTwins, expectMessages };
}
