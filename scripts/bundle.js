// Bundles some exports of a module as an app's Vite would.
import { resolve } from 'node:path';
import { build } from 'vite';
import { watPlugin } from './wat-plugin.js';

/** `{ chunks, atStart }`: every chunk, and the set of those that are not loaded on demand. */
export async function bundle(names, file, plugins = []) {
  const input = '\0app';
  const code = `import { ${names} } from ${JSON.stringify(resolve(import.meta.dirname, '..', file))};
    globalThis.app = { ${names} };`;
  const app = {
    name: 'app',
    resolveId: (id) => (id === input ? id : undefined),
    load: (id) => (id === input ? code : undefined),
  };
  const { output: chunks } = await build({
    configFile: false,
    logLevel: 'error',
    plugins: [app, watPlugin(), ...plugins],
    build: { write: false, rolldownOptions: { input } },
  });
  const atStart = new Set([chunks.find(({ isEntry }) => isEntry)]);
  for (const { imports } of atStart) {
    for (const name of imports) atStart.add(chunks.find(({ fileName }) => fileName === name));
  }
  return { chunks, atStart };
}
