// Blue-noise Sobol points and reservoirs, as a renderer's shaders call them.
import renderingFile from '../../shaders/kernels/selfTestRendering.wgsl';
import { bits } from '../catalogue/basic/bits.js';
import { sobol } from '../catalogue/quasi/sobol.js';
import { cpuRandom } from '../generators/cpuRandom.js';
import { wgsl } from '../wgsl/library.js';
import { cpuRandomAtPixel } from '../wgsl/pixel.js';
import { CpuReservoir } from '../wgsl/reservoir.js';
import { type Checks, SEED } from './rig.js';
import { compute } from './shaders.js';

const INVOCATIONS = 64;

function blueNoise(index: number): number[] {
  const pixel = [7679 - 121 * index, 4319 - 66 * index];
  const options = { seed: SEED, pixel, index: index * 0x3ffffff, log2Samples: index % 33 };
  return Array.from({ length: 5 }, (_, set) => {
    const points = sobol({ dimensions: 2, distribution: bits(), set });
    return cpuRandomAtPixel(options).next(points)[1]!;
  });
}

function reservoirs(index: number): number[] {
  const cpu = cpuRandom({ seed: SEED, stream: index });
  const reservoir = new CpuReservoir();
  for (let i = 0; i < 32; i++) {
    const weight = Uint32Array.of(0x20000000 + (cpu.next(bits()) % ((index + 1) << 23)));
    reservoir.update(cpu, i, new Float32Array(weight.buffer)[0]!, i + 1);
  }
  const words = new Uint32Array(CpuReservoir.byteStride / 4);
  reservoir.write(words);
  return [...words];
}

/** Known answers: W is 160 / 25 over a target value of 3 or of 1. */
function merges(index: number): number[] {
  return index < 0.75 * INVOCATIONS ? [7, 25, 160000, 32000, 0] : [9, 25, 160000, 96000, 0];
}

/** Compares a function of selfTestRendering.wgsl with the words that each invocation must write. */
function check(name: string, expected: (index: number) => number[]): Checks[string] {
  return (rig) => {
    const code = `${wgsl({ include: ['sobol', 'reservoir'] })}const SEED = ${SEED}u;
      ${renderingFile.code}
      @compute @workgroup_size(${INVOCATIONS})
      fn main(@builtin(local_invocation_index) index: u32) { ${name}(index); }`;
    const words = Array.from({ length: INVOCATIONS }, (_, index) => expected(index)).flat();
    return compute(rig, rig.device.createShaderModule({ code }), 1, Uint32Array.from(words));
  };
}

export function renderingChecks(): Checks {
  return {
    'blue-noise Sobol in a compute shader': check('blue_noise', blueNoise),
    'reservoir updates in a compute shader': check('reservoirs', reservoirs),
    'reservoir merges in a compute shader': check('merges', merges),
  };
}
