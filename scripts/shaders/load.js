import { resolve } from 'node:path';
import { createServer } from 'vite';

/** `generatedShaders(form)` for a plain Node script, which cannot import TypeScript or WGSL. */
export async function loadShaders(form) {
  const server = await createServer({
    root: resolve(import.meta.dirname, '../..'),
    logLevel: 'error',
    optimizeDeps: { noDiscovery: true },
    server: { middlewareMode: true, ws: false, watch: null },
  });
  try {
    const { generatedShaders } = await server.ssrLoadModule('/scripts/shaders/collect.js');
    return await generatedShaders(form);
  } finally {
    await server.close();
  }
}
