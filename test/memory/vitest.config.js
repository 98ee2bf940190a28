import { nodeSuite } from '../../vitest.config.js';

export default {
  ...nodeSuite,
  test: { ...nodeSuite.test, include: ['test/memory/*.test.js'] },
};
