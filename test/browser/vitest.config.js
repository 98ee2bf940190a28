import { resolve } from 'node:path';
import library from '../../vite.config.ts';

export default {
  ...library,
  root: resolve(import.meta.dirname, '../..'),
  test: {
    ...library.test,
    include: ['test/browser/*.test.js'],
    exclude: [],
    globalSetup: 'test/browser/setup.js',
  },
};
