// Records Poisson-disk fills. kernels/scatterBoard.wgsl lists the passes.
import count from '../../../shaders/kernels/scatterCount.wgsl';
import mark from '../../../shaders/kernels/scatterMark.wgsl';
import settle from '../../../shaders/kernels/scatterSettle.wgsl';
import throwDarts from '../../../shaders/kernels/scatterThrow.wgsl';
import write from '../../../shaders/kernels/scatterWrite.wgsl';
import { COARSEST, type Lattice, MARGIN, NEAR, NEIGHBOURS, RESTS, ROUNDS } from '../../catalogue/scatter/lattice.js';
import { type Bounds, TILE_CELLS, tilesOf } from '../../catalogue/scatter/region.js';
import { checkInteger, wrongNumber, wrongType } from '../../core/check.js';
import { link, type Shader } from '../../core/shader/link.js';
import { unroll } from '../../core/shader/unroll.js';
import { STORAGE } from './flags.js';
import type { KernelSpec } from './kernels.js';
import type { Recorder } from './recorder.js';

/** The cells of a workgroup that marks or writes, and of one that throws or settles. */
const GROUP = 128;
const WIDTH = 16;
const HEIGHT = 8;

/** Counts this close together share a binding, and so a bind group. Every device can bind as much. */
const COUNT_WINDOW = 2 ** 26;

const NO_CELLS = { column: 0, row: 0, width: 0, height: 0 };

/** Where the points and their count go. */
export interface ScatterTarget {
  readonly buffer: GPUBuffer;
  readonly countBuffer: GPUBuffer;
  readonly countOffset: number;
}

function kernel(name: string, shader: Shader): KernelSpec {
  const code = (): string => {
    const sizes = {
      RNG_SCATTER_CELLS: TILE_CELLS,
      RNG_SCATTER_COARSEST: COARSEST,
      RNG_SCATTER_GROUP: GROUP,
      RNG_SCATTER_HEIGHT: HEIGHT,
      RNG_SCATTER_MARGIN: MARGIN,
      RNG_SCATTER_NEIGHBOURS: NEIGHBOURS.length,
      RNG_SCATTER_RESTS: RESTS,
      RNG_SCATTER_WIDTH: WIDTH,
    };
    const lines = [
      ...Object.entries(sizes).map(([constant, size]) => `const ${constant} = ${size}u;`),
      `const RNG_SCATTER_AROUND = array(${NEIGHBOURS.map((step) => `vec2i(${step.join()})`).join()});`,
    ];
    return unroll(link([{ code: lines.join('\n'), imports: [] }, shader], ['rng_main']), sizes);
  };
  return { label: `scatter ${name}`, code };
}

export function scatterKernels(): Record<'throw' | 'settle' | 'mark' | 'count' | 'write', KernelSpec> {
  return {
    throw: kernel('throw', throwDarts),
    settle: kernel('settle', settle),
    mark: kernel('mark', mark),
    count: kernel('count', count),
    write: kernel('write', write),
  };
}

export function checkCount(where: string, { buffer, countBuffer, countOffset }: ScatterTarget): void {
  if (!(countBuffer?.usage & STORAGE) || countBuffer.mapState !== 'unmapped' || countBuffer.size < 4) {
    const wanted = 'an unmapped GPUBuffer of 4 bytes or more, with GPUBufferUsage.STORAGE';
    throw wrongType(where, 'countBuffer', countBuffer, wanted);
  }
  if (countBuffer === buffer) {
    throw new TypeError(`${where}: countBuffer is the buffer of points; give the count its own`);
  }
  if (checkInteger(where, 'countOffset', countOffset, 0, countBuffer.size - 4) % 4 !== 0) {
    throw wrongNumber(where, 'countOffset', countOffset, 'a multiple of 4, as it is in bytes');
  }
}

export function recordScatter(
  recorder: Recorder,
  lattice: Lattice,
  bounds: Bounds,
  { buffer, countBuffer, countOffset }: ScatterTarget,
): void {
  const kernels = scatterKernels();
  // Bindings do not depend on the region, so a region that moves needs no new bind group.
  const capacity = Math.floor(Math.min(buffer.size, recorder.device.limits.maxStorageBufferBindingSize) / 8);
  const output = { buffer, size: 8 * capacity };
  const offset = countOffset - (countOffset % COUNT_WINDOW);
  const counts = { buffer: countBuffer, offset, size: Math.min(countBuffer.size - offset, COUNT_WINDOW) & ~3 };
  const { key, side, radius, unit } = lattice;
  const job = Uint32Array.of(bounds.left, bounds.top, bounds.right, bounds.bottom, ...Array<number>(16).fill(0));
  job.set([...key, side, radius, 0, capacity, (countOffset - offset) / 4], 8);
  new Float32Array(job.buffer)[12] = unit;

  const tiles = capacity > 0 ? tilesOf(lattice, bounds) : [];
  // With no tile, the count is still written.
  for (const [index, { column, row, width, height }] of (tiles.length ? tiles : [NO_CELLS]).entries()) {
    if (index > 0) recorder.flush();
    const board = recorder.scratch;
    // The board is binding 2 in every kernel; the first resource owns the bind group.
    const alone = [board, board];
    const groups = Math.ceil((width * height) / GROUP);
    job.set([column, row, width, height], 4);
    job[15] = index;
    for (let step = 0; groups > 0 && step < 2 * ROUNDS - 1; step++) {
      const margin = MARGIN - NEAR * step;
      job.set([step >> 1, margin], 16);
      const workgroups = [Math.ceil((width + 2 * margin) / WIDTH), Math.ceil((height + 2 * margin) / HEIGHT)] as const;
      recorder.dispatch(step % 2 ? kernels.settle : kernels.throw, job, alone, workgroups);
    }
    if (groups > 0) recorder.dispatch(kernels.mark, job, alone, groups);
    recorder.dispatch(kernels.count, job, [counts, board], 1);
    if (groups > 0) recorder.dispatch(kernels.write, job, [output, board], groups);
  }
}
