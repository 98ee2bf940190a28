// The short cut for an even spacing in the endless plane.
import settle from '../../../shaders/scatter/kernels/settle.wgsl';
import throwDarts from '../../../shaders/scatter/kernels/throw.wgsl';
import { type Lattice, MARGIN, NEAR, ROUNDS } from '../lattice.js';
import { tilesOf } from '../region.js';
import { groupsOver, JOB, kernel, outputKernels, type Passes } from './passes.js';

export function planePasses(lattice: Lattice): Passes {
  const kernels = {
    start: kernel('start', () => [throwDarts], { FIRST: 1 }),
    throw: kernel('throw', () => [throwDarts], { FIRST: 0 }),
    settle: kernel('settle', () => [settle]),
    ...outputKernels((name, shader) => kernel(name, () => [shader])),
  };
  return {
    kernels,
    bind: (recorder) => [recorder.scratch],
    tiles: (bounds) =>
      tilesOf(lattice, bounds).map(({ column, row, width, height }) => (job, dispatch) => {
        job.set([column, row], JOB.corner);
        job.set([width, height, 1], JOB.size);
        for (let step = 0; step < 2 * ROUNDS; step++) {
          const margin = MARGIN - NEAR * step;
          job.set([step >> 1, margin], JOB.round);
          const spec = step === 0 ? kernels.start : step % 2 ? kernels.settle : kernels.throw;
          dispatch(spec, groupsOver(width + 2 * margin, height + 2 * margin));
        }
      }),
  };
}
