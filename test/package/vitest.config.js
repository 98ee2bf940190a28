import { defineConfig } from 'vitest/config';
import { watPlugin } from '../../scripts/wat-plugin.js';
import { wgslPlugin } from '../../scripts/wgsl-plugin.ts';

export default defineConfig({
  plugins: [wgslPlugin(), watPlugin()],
  test: {
    include: ['test/package/*.test.js'],
    globalSetup: ['test/support/setup.js', 'test/package/setup.js'],
    // Packing builds dist/ again, under any test that is reading it.
    fileParallelism: false,
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
