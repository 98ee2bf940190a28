// Builds the whole library as one minified module, for a page with a script tag and no bundler.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'vite';

const root = resolve(import.meta.dirname, '..');
const { unpkg } = JSON.parse(readFileSync(resolve(root, 'package.json')));
const input = '\0all';
const code = ['index', 'wgsl/index', 'std/index']
  .map((entry) => `export * from ${JSON.stringify(resolve(root, `dist/${entry}.js`))};`)
  .join('\n');

await build({
  root,
  configFile: false,
  logLevel: 'warn',
  plugins: [
    {
      name: 'all',
      resolveId: (id) => (id === input ? id : undefined),
      load: (id) => (id === input ? code : undefined),
    },
  ],
  build: {
    target: 'es2022',
    outDir: resolve(root, unpkg, '..'),
    emptyOutDir: false,
    // As a library, so that Vite adds no preloading of its own.
    lib: { entry: input, formats: ['es'] },
    rolldownOptions: {
      input,
      output: { entryFileNames: unpkg.split('/').at(-1), codeSplitting: false, minify: true },
    },
  },
});
