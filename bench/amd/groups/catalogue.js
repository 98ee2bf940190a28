// Every kernel that a hardware adapter gets. None may spill.
import { multivariateNormal } from 'webgpu-random';
import { kernels } from '../../../scripts/shaders/collect.js';
import { identity } from '../../../scripts/shaders/workloads.js';
import { fillShader } from '../cases.js';

export default async function catalogue() {
  const all = await kernels('hardware');
  const shaders = Object.fromEntries(all.map(({ name, code }) => [name, code]));
  for (const size of [15, 16, 24, 29, 31, 32]) {
    const wide = multivariateNormal({ covariance: identity(size) });
    shaders[`multivariateNormal, ${size}`] = await fillShader(wide);
    shaders[`multivariateNormal, ${size}, any`] = await fillShader(wide, {}, { byteOffset: 4 });
  }
  return { shaders, brief: true };
}
