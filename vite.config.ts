import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { watPlugin } from './scripts/wat-plugin.js';
import { wgslPlugin } from './scripts/wgsl-plugin.ts';

const root = import.meta.dirname;
const { exports, peerDependencies } = JSON.parse(
  readFileSync(resolve(root, 'package.json'), 'utf8'),
) as {
  peerDependencies: Record<string, string>;
  exports: Record<string, string | { default: string }>;
};

/** The source file of each of the package's entry points, by the name that users import. */
const entries = Object.entries(exports).flatMap(([path, target]) => {
  if (typeof target === 'string') return [];
  const source = target.default.replace('dist', 'src').replace(/js$/, 'ts');
  return [
    { find: new RegExp(`^webgpu-random${path.slice(1)}$`), replacement: resolve(root, source) },
  ];
});

export default defineConfig({
  plugins: [wgslPlugin(), watPlugin()],
  resolve: { alias: entries },
  build: {
    target: 'es2022',
    minify: false,
    lib: { entry: entries.map(({ replacement }) => replacement), formats: ['es'] },
    rolldownOptions: {
      external: Object.keys(peerDependencies).map((name) => new RegExp(`^${name}(/|$)`)),
      // One output file for each source file lets any bundler drop what is not imported.
      output: { preserveModules: true, preserveModulesRoot: 'src', entryFileNames: '[name].js' },
    },
  },
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
  },
});
