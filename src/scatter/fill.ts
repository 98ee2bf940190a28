// Records Poisson-disk fills. scatter/kernels/board.wgsl lists the passes.
import count from '../../shaders/scatter/kernels/count.wgsl';
import mark from '../../shaders/scatter/kernels/mark.wgsl';
import settle from '../../shaders/scatter/kernels/settle.wgsl';
import throwDarts from '../../shaders/scatter/kernels/throw.wgsl';
import write from '../../shaders/scatter/kernels/write.wgsl';
import { COARSEST, type Lattice, MARGIN, NEAR, RESTS, ROUNDS } from './lattice.js';
import { type Bounds, type Tile, TILE_CELLS, tilesOf } from './region.js';
import { checkInteger, wrongNumber, wrongType } from '../core/check.js';
import { link, type Shader } from '../core/shader/link.js';
import { STORAGE } from '../backends/gpu/flags.js';
import type { KernelSpec } from '../backends/gpu/kernels.js';
import type { Recorder } from '../backends/gpu/recorder.js';

/** The size of a workgroup that marks, counts or writes, and the sides of one that throws or settles. */
const GROUP = 128;
const WIDTH = 16;
const HEIGHT = 8;

/** Counts this close together share a binding, and so a bind group. Every device can bind as much. */
const COUNT_WINDOW = 2 ** 26;

/** Where fields of `RngScatterJob` start, in words. */
const JOB = { low: 0, corner: 4, key: 8, unit: 12, capacity: 13, tile: 15, round: 16, end: 18 };

/** Where the points and their count go. */
export interface ScatterTarget {
  readonly buffer: GPUBuffer;
  readonly countBuffer: GPUBuffer;
  readonly countOffset: number;
}

function kernel(name: string, shader: Shader, first = false): KernelSpec {
  const code = (): string => {
    const sizes = {
      RNG_SCATTER_CELLS: TILE_CELLS,
      RNG_SCATTER_COARSEST: COARSEST,
      RNG_SCATTER_FIRST: Number(first),
      RNG_SCATTER_GROUP: GROUP,
      RNG_SCATTER_HEIGHT: HEIGHT,
      RNG_SCATTER_MARGIN: MARGIN,
      RNG_SCATTER_RESTS: RESTS,
      RNG_SCATTER_WIDTH: WIDTH,
    };
    const lines = Object.entries(sizes).map(([constant, size]) => `const ${constant} = ${size}u;`);
    return link([{ code: lines.join('\n'), imports: [] }, shader], ['rng_main']);
  };
  return { label: `scatter ${name}`, code };
}

export function scatterKernels(): Record<
  'start' | 'throw' | 'settle' | 'mark' | 'count' | 'write',
  KernelSpec
> {
  return {
    start: kernel('start', throwDarts, true),
    throw: kernel('throw', throwDarts),
    settle: kernel('settle', settle),
    mark: kernel('mark', mark),
    count: kernel('count', count),
    write: kernel('write', write),
  };
}

export function checkCount(
  where: string,
  { buffer, countBuffer, countOffset }: ScatterTarget,
): void {
  if (
    !(countBuffer?.usage & STORAGE) ||
    countBuffer.mapState !== 'unmapped' ||
    countBuffer.size < 4
  ) {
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

/** Leaves a tile's points, and their marks, on the board. */
function play(recorder: Recorder, job: Uint32Array<ArrayBuffer>, { width, height }: Tile): void {
  const kernels = scatterKernels();
  // The board is binding 2 of every kernel. These have no binding 1, so the first is not bound.
  const board = recorder.scratch;
  const resources = [board, board];
  for (let step = 0; step < 2 * ROUNDS; step++) {
    const margin = MARGIN - NEAR * step;
    job.set([step >> 1, margin], JOB.round);
    const spec = step === 0 ? kernels.start : step % 2 ? kernels.settle : kernels.throw;
    recorder.dispatch(spec, job, resources, [
      Math.ceil((width + 2 * margin) / WIDTH),
      Math.ceil((height + 2 * margin) / HEIGHT),
    ]);
  }
  recorder.dispatch(kernels.mark, job, resources, Math.ceil((width * height) / (32 * GROUP)));
}

export function recordScatter(
  recorder: Recorder,
  lattice: Lattice,
  bounds: Bounds,
  { buffer, countBuffer, countOffset }: ScatterTarget,
): void {
  const kernels = scatterKernels();
  // Bindings do not depend on the region, so a region that moves needs no new bind group.
  const bindable = Math.min(buffer.size, recorder.device.limits.maxStorageBufferBindingSize);
  const capacity = Math.floor(bindable / 8);
  const output = { buffer, size: 8 * capacity };
  const offset = countOffset - (countOffset % COUNT_WINDOW);
  const size = Math.min(countBuffer.size - offset, COUNT_WINDOW) & ~3;
  const counts = { buffer: countBuffer, offset, size };

  const job = new Uint32Array(JOB.end);
  job.set([bounds.left, bounds.top, bounds.right, bounds.bottom], JOB.low);
  job.set([...lattice.key, lattice.side, lattice.radius], JOB.key);
  job.set([capacity, (countOffset - offset) / 4], JOB.capacity);
  new Float32Array(job.buffer)[JOB.unit] = lattice.unit;

  const tiles = capacity > 0 ? tilesOf(lattice, bounds) : [];
  // The job's tile has no cells yet, so this writes a count of 0.
  if (tiles.length === 0) recorder.dispatch(kernels.count, job, [counts, recorder.scratch], 1);
  for (const [index, tile] of tiles.entries()) {
    const { column, row, width, height } = tile;
    if (index > 0) recorder.flush();
    job.set([column, row, width, height], JOB.corner);
    job[JOB.tile] = index;
    play(recorder, job, tile);
    const board = recorder.scratch;
    recorder.dispatch(kernels.count, job, [counts, board], 1);
    recorder.dispatch(kernels.write, job, [output, board], Math.ceil((width * height) / GROUP));
  }
}
