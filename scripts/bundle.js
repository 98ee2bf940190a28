// Bundles some exports of the library as an app's Vite would.
import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { watPlugin } from './wat-plugin.js';

/**
 * `imports` has the names that the app takes from each file. Gives `{ chunks, atStart }`: every chunk,
 * and the set of those that are not loaded on demand. Frameworks are left out.
 */
export async function bundleApp(imports, plugins = []) {
  const input = '\0app';
  const lines = Object.entries(imports).map(
    ([file, names]) =>
      `import { ${names} } from ${JSON.stringify(resolve(import.meta.dirname, '..', file))};`,
  );
  const code = `${lines.join('\n')} globalThis.app = { ${Object.values(imports)} };`;
  const app = {
    name: 'app',
    resolveId: (id) => (id === input ? id : undefined),
    load: (id) => (id === input ? code : undefined),
  };
  const { output: chunks } = await build({
    configFile: false,
    logLevel: 'error',
    plugins: [app, watPlugin(), ...plugins],
    build: { write: false, rolldownOptions: { input, external: /^(three|typegpu)(\/|$)/ } },
  });
  const atStart = new Set([chunks.find(({ isEntry }) => isEntry)]);
  for (const { imports: names } of atStart) {
    for (const chunk of chunks) if (names.includes(chunk.fileName)) atStart.add(chunk);
  }
  return { chunks, atStart };
}

export const bundle = (names, file, plugins) => bundleApp({ [file]: names }, plugins);

/** What some chunks take to download, gzipped. */
export const kilobytesOf = (chunks) =>
  [...chunks].reduce((sum, { code }) => sum + gzipSync(code, { level: 9 }).length, 0) / 1000;
