// The CPU back end in pages that allow WebAssembly, forbid it, or lack it.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { bundle } from '../../scripts/bundle.js';
import { launchChrome } from '../../scripts/chrome.js';
import { wgslPlugin } from '../../scripts/wgsl-plugin.ts';

const STRICT = "script-src 'self'";
const ALLOWING = `${STRICT} 'wasm-unsafe-eval'`;
const files = new Map();
const entries = {};
let server, browser, onDemand, expected;

beforeAll(async () => {
  for (const make of ['cpuRandom', 'createRandom']) {
    const names = `${make}, bits, normal, uniform`;
    const { chunks } = await bundle(names, 'src/index.ts', [wgslPlugin()]);
    for (const { fileName, code, isEntry, moduleIds } of chunks) {
      files.set(`/${fileName}`, code);
      if (isEntry) entries[make] = `/${fileName}`;
      else if (moduleIds.some((id) => id.endsWith('.wat'))) onDemand = `/${fileName}`;
    }
  }
  server = createServer(({ url }, response) => {
    const query = new URLSearchParams(url.slice(1));
    if (query.has('policy')) {
      const headers = {
        'content-type': 'text/html',
        'content-security-policy': query.get('policy'),
      };
      const script = `<script type="module" src="${query.get('entry')}"></script>`;
      response.writeHead(200, headers).end(`<link rel="icon" href="data:,">${script}`);
    } else {
      response.writeHead(files.has(url) ? 200 : 404, { 'content-type': 'text/javascript' });
      response.end(files.get(url));
    }
  }).listen(0, '127.0.0.1');
  [browser] = await Promise.all([launchChrome(), once(server, 'listening')]);
  expected = await visit('cpuRandom', ALLOWING, drawMany, () => delete window.WebAssembly);
});

afterAll(async () => {
  await browser?.close();
  server?.close();
});

/** Counts what a page compiles, and what its policy refuses. */
function watch() {
  const seen = (window.seen = { tried: 0, compiled: 0, violations: 0 });
  addEventListener('securitypolicyviolation', () => seen.violations++);
  WebAssembly.Module = new Proxy(WebAssembly.Module, {
    construct(Module, [bytes]) {
      seen.tried++;
      const module = new Module(bytes);
      seen.compiled++;
      return module;
    },
  });
}

/** Runs `work` in a page, and gives its result with all that was seen and logged. */
async function visit(make, policy, work, prepare = watch) {
  const page = await browser.newPage();
  const logged = [];
  page.on('console', (message) => logged.push(message.text()));
  page.on('pageerror', ({ message }) => logged.push(message));
  await page.evaluateOnNewDocument(prepare);
  const query = new URLSearchParams({ policy, entry: entries[make] });
  await page.goto(`http://127.0.0.1:${server.address().port}/?${query}`);
  const result = await page.evaluate(work, make, make === 'createRandom' && onDemand);
  const seen = await page.evaluate(
    () => new Promise((done) => setTimeout(() => done(window.seen))),
  );
  await page.close();
  return { result, logged, ...seen };
}

async function drawMany(make, chunk) {
  // The policy does not bind a debugger's own call.
  await new Promise((resume) => setTimeout(resume));
  const { bits, normal, uniform, [make]: create } = window.app;
  // A script for a module that is on its way ends when that does.
  const arrival = () =>
    new Promise((onload) => {
      const script = document.createElement('script');
      document.head.append(
        Object.assign(script, { type: 'module', src: chunk, onload, onerror: onload }),
      );
    });
  const digests = [];
  for (const engine of ['philox', 'threefry', 'threefry12']) {
    const rng = await create({ engine, seed: 1, offset: 2 ** 34 - 70_001, backend: 'cpu' });
    for (const distribution of [bits(), uniform({ min: -3 }), normal({ mean: 1 })]) {
      const digest = await crypto.subtle.digest('SHA-256', await rng.sample(distribution, 100_001));
      digests.push(new Uint32Array(digest).join());
      if (chunk && digests.length === 1) await arrival();
    }
  }
  return digests;
}

test('a page with no WebAssembly draws quietly', () => {
  expect(expected.logged).toEqual([]);
  expect(new Set(expected.result).size).toBe(9);
});

test.each(['cpuRandom', 'createRandom'])('%s has those bits with WebAssembly', async (make) => {
  const found = await visit(make, ALLOWING, drawMany);
  expect(found).toEqual({ ...expected, tried: 2, compiled: 2, violations: 0 });
});

test('a policy that forbids WebAssembly is asked once, and changes no bit', async () => {
  const found = await visit('cpuRandom', STRICT, drawMany);
  expect(found).toEqual({ ...expected, tried: 1, compiled: 0, violations: 1 });
});

test('createRandom has those bits if its chunk of WebAssembly cannot be fetched', async () => {
  const code = files.get(onDemand);
  files.delete(onDemand);
  const found = await visit('createRandom', ALLOWING, drawMany).finally(() =>
    files.set(onDemand, code),
  );
  expect(found).toMatchObject({ result: expected.result, tried: 0 });
  expect(found.logged.filter((line) => !line.includes('404'))).toEqual([]);
});

test('small draws compile nothing, however many there are', async () => {
  const found = await visit('cpuRandom', STRICT, () => {
    const { cpuRandom, normal } = window.app;
    const [parent, bell] = [cpuRandom({ seed: 1 }), normal()];
    for (let i = 0; i < 5000; i++) {
      const child = parent.split(i);
      child.sample(bell, 100);
      for (let j = 0; j < 40; j++) child.next(bell);
    }
  });
  expect(found.tried).toBe(0);
});
