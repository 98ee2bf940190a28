// The suite that `npm test` runs, in Node. The other suites have a config in their own folder.
import { bindImports } from './test/support/bindImports.js';
import library from './vite.config.ts';

/** These test a warning that is given once, so they need the library freshly loaded. */
const ISOLATED = [
  'test/catalogue/tables/{image,mesh}/sources.test.js',
  'test/catalogue/tables/image/hdr.test.js',
];

/** What every suite that uses WebGPU in Node needs. */
export const nodeSuite = {
  ...library,
  root: import.meta.dirname,
  plugins: [...library.plugins, bindImports()],
  test: {
    ...library.test,
    globalSetup: 'test/support/setup.js',
    setupFiles: 'test/support/hooks.js',
    // The twin's tests make much short-lived garbage.
    execArgv: ['--max-semi-space-size=64'],
  },
};

/** A project does not inherit `--mode`. */
const project = (mode, test) => ({
  ...nodeSuite,
  mode,
  test: { ...nodeSuite.test, globalSetup: [], ...test },
});

export default ({ mode }) => ({
  ...nodeSuite,
  test: {
    ...nodeSuite.test,
    projects: [
      // A worker loads the library and compiles each kernel once, for all of its files.
      project(mode, {
        name: 'shared',
        isolate: false,
        include: ['test/**/*.test.js'],
        exclude: ['test/{browser,demo,memory,package,portability}/**', ...ISOLATED],
      }),
      project(mode, { name: 'isolated', include: ISOLATED }),
    ],
  },
});
