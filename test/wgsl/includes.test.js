import { expect, test } from 'vitest';
import { wgsl } from 'webgpu-random/wgsl';

test('a million repeats in include give the code of one', () => {
  const include = new Array(1e6).fill('normal');
  expect(wgsl({ include })).toBe(wgsl({ include: ['normal'] }));
  expect(() => wgsl({ include: [...include, 'norml'] })).toThrow('include[1000000] is "norml"');
});
