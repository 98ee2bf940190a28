import { bits, cpuRandom } from 'webgpu-random';
import { newDevice } from './gpu.js';

/** The CPU twin's words, which cpu.test.js checks against C++. */
export const twinWords = (options, count) => cpuRandom(options).sample(bits(), count);

/**
 * Devices with the limits of compatibility mode, by the kernels that they are given. Each claims to
 * be of that kind, so that both sets of kernels run on whatever adapter there is.
 */
export async function devicesByShape() {
  const claiming = async (isFallbackAdapter) => {
    const device = await newDevice({ featureLevel: 'compatibility' });
    device.addEventListener('uncapturederror', ({ error }) => {
      throw new Error(error.message);
    });
    return Object.defineProperty(device, 'adapterInfo', { value: { isFallbackAdapter } });
  };
  return [
    ['software', await claiming(true)],
    ['hardware', await claiming(false)],
  ];
}
