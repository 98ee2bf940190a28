import { expect, test } from 'vitest';
import { installApp, typeCheck } from '../installed.js';

test('the types of webgpu-random/three compile', async () =>
  expect(typeCheck(await installApp('test/package/three/app'), 'types.ts')).resolves.toBe(''));
