// What the two ways to play a tile on the GPU have in common.
import count from '../../../shaders/scatter/kernels/count.wgsl';
import mark from '../../../shaders/scatter/kernels/mark.wgsl';
import write from '../../../shaders/scatter/kernels/write.wgsl';
import type { Resources } from '../../backends/gpu/bindGroups.js';
import type { KernelSpec } from '../../backends/gpu/kernels.js';
import type { Recorder } from '../../backends/gpu/recorder.js';
import { link, type Shader } from '../../core/shader/link.js';
import { COARSEST, MARGIN, RESTS } from '../lattice.js';
import { type Bounds, TILE_CELLS } from '../region.js';

/** The size of a workgroup that marks, counts or writes, and the sides of one that throws or settles. */
export const GROUP = 128;
const WIDTH = 16;
const HEIGHT = 8;

/** Where fields of `RngScatterJob` start, in words. */
export const JOB = {
  low: 0,
  unit: 3,
  high: 4,
  size: 8,
  countAt: 11,
  corner: 12,
  key: 14,
  radius: 17,
  tile: 18,
  round: 20,
  dimensions: 22,
  level: 24,
  end: 52,
};

/** Runs a kernel with the job as it is now. */
export type Dispatch = (kernel: KernelSpec, groups: number | [number, number, number]) => void;

export interface Passes {
  readonly kernels: Record<'mark' | 'count' | 'write', KernelSpec>;
  /** Bindings 2 and up. */
  bind(recorder: Recorder): Resources;
  /** For each tile in order, what leaves its points on the board and its size in the job. */
  tiles(bounds: Bounds): ((job: Uint32Array, dispatch: Dispatch) => void)[];
}

/** The workgroups of a pass with an invocation for each of these cells. */
export const groupsOver = (x: number, y: number, z = 1): [number, number, number] => [
  Math.ceil(x / WIDTH),
  Math.ceil(y / HEIGHT),
  z,
];

/** Each of `constants` is declared as `RNG_SCATTER_<name>`. An earlier shader replaces a later one's names. */
export function kernel(
  name: string,
  shaders: () => Shader[],
  constants: Record<string, number> = {},
): KernelSpec {
  const code = (): string => {
    const all = { CELLS: TILE_CELLS, COARSEST, GROUP, HEIGHT, MARGIN, RESTS, WIDTH, ...constants };
    const lines = Object.entries(all).map(([key, n]) => `const RNG_SCATTER_${key} = ${n}u;`);
    return link([{ code: lines.join('\n'), imports: [] }, ...shaders()], ['rng_main']);
  };
  return { label: `scatter ${name}`, code };
}

/** The kernels that follow the rounds. `reading` makes one that reads the board's points. */
export function outputKernels(
  reading: (name: string, shader: Shader) => KernelSpec,
): Passes['kernels'] {
  return {
    mark: reading('mark', mark),
    count: kernel('count', () => [count]),
    write: reading('write', write),
  };
}
