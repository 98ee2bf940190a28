import { resolve } from 'node:path';
import { createServer } from 'vite';

/** Runs `use(load)`. A plain Node script cannot import TypeScript or WGSL, and `load(path)` can. */
export async function withSource(use) {
  const server = await createServer({
    root: resolve(import.meta.dirname, '../..'),
    logLevel: 'error',
    optimizeDeps: { noDiscovery: true },
    server: { middlewareMode: true, ws: false, watch: null },
  });
  try {
    return await use((path) => server.ssrLoadModule(path));
  } finally {
    await server.close();
  }
}

/** `generatedShaders(form, mostCalls)` for a plain Node script. */
export function loadShaders(form, mostCalls) {
  return withSource(async (load) =>
    (await load('/scripts/shaders/collect.js')).generatedShaders(form, mostCalls),
  );
}
