// Reservoirs, as a renderer's shaders call them.
import file from '../../shaders/reservoir/kernels/selfTest.wgsl';
import { bits } from '../catalogue/basic/bits.js';
import { cpuRandom } from '../generators/cpuRandom.js';
import { type Checks, SEED } from '../selfTest/rig.js';
import { functionCheck, INVOCATIONS } from '../selfTest/shaders.js';
import { CpuReservoir } from './cpuReservoir.js';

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

export function reservoirChecks(): Checks {
  return {
    'reservoir updates in a compute shader': functionCheck(
      file,
      'reservoir',
      'reservoirs',
      reservoirs,
    ),
    'reservoir merges in a compute shader': functionCheck(file, 'reservoir', 'merges', merges),
  };
}
