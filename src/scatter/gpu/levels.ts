// Plays the levels of any set. shaders/scatter/levels.wgsl lists the passes.
import cells from '../../../shaders/scatter/levels.wgsl';
import clear from '../../../shaders/scatter/kernels/levels/clear.wgsl';
import inherit from '../../../shaders/scatter/kernels/levels/inherit.wgsl';
import settle from '../../../shaders/scatter/kernels/levels/settle.wgsl';
import throwDarts from '../../../shaders/scatter/kernels/levels/throw.wgsl';
import type { KernelSpec } from '../../backends/gpu/kernels.js';
import { SCRATCH_WORDS } from '../../backends/gpu/recorder.js';
import type { Shader } from '../../core/shader/link.js';
import type { Axis } from '../axis.js';
import { type Density, FULL } from '../density.js';
import { COARSEST } from '../lattice.js';
import { BOARD_CELLS, levelTiles, PITCH, type Plan, type Stage, stagesOf } from '../levels.js';
import { sizeOf } from '../region.js';
import { GROUP, groupsOver, JOB, kernel, outputKernels, type Passes } from './passes.js';

/** The two boards take the end of the scratch buffer, and leave the rest for `RngScatterBoard`. */
const BOARDS_OFFSET = 4 * SCRATCH_WORDS - 2 * 16 * BOARD_CELLS;

/**
 * The first, lap, skip, count, width and extra of `RngScatterLevel`, for a board that starts at `cell`.
 * An axis with no period gets one that is longer than any board, and that starts at a probe.
 */
function packAxis({ period, count, width, extra }: Axis, cell: number): number[] {
  const laps = Math.floor(cell / (period ? count : PITCH));
  if (period) return [0, laps, cell - laps * count, count, width, extra];
  return [laps * PITCH, 0, cell - laps * PITCH, 2 ** 12, width, 0];
}

/** An `RngScatterLevel`. Levels take the two boards in turn. */
function packLevel(plan: Plan, { level, board }: Stage, inherited: number): number[] {
  const { index, border, most } = level;
  const axes = level.axes.map((axis, i) => packAxis(axis, board.low[i]!));
  const [points, darts] = index % 2 ? [BOARD_CELLS, 0] : [0, BOARD_CELLS];
  const between = [border, points, darts, inherited, most, plan.periodic ? COARSEST - 1 : 0];
  const vectors = between.flatMap((word, i) => [...axes.map((axis) => axis[i]!), word]);
  return [...vectors, plan.widest, plan.widest - plan.radius, index];
}

export function levelPasses(plan: Plan): Passes {
  const { dimensions, density } = plan;
  const make = (name: string, shader: Shader, reads?: Density): KernelSpec =>
    kernel(
      `${name} ${dimensions}D${reads ? ` by ${reads.label}` : ''}`,
      () => [...(reads?.shaders() ?? []), cells, shader],
      { DIMENSIONS: dimensions, FULL, PITCH },
    );
  const kernels = {
    clear: make('clear', clear, density),
    ...(density && { inherit: make('inherit', inherit) }),
    throw: make('throw', throwDarts, density),
    settle: make('settle', settle),
    ...outputKernels(make),
  };
  return {
    kernels,
    bind(recorder) {
      const { buffer } = recorder.scratch;
      const table = density ? [recorder.table(density.table)] : [];
      return [{ buffer, size: BOARDS_OFFSET }, { buffer, offset: BOARDS_OFFSET }, ...table];
    },
    tiles: (bounds) =>
      levelTiles(plan, bounds).map((tile) => (job, dispatch) => {
        let inherited = 0;
        for (const stage of stagesOf(plan, tile)) {
          const [x, y, z] = sizeOf(stage.tile);
          const board = sizeOf(stage.board);
          job.set([x, y, z], JOB.size);
          job[JOB.radius] = stage.level.least;
          job.set(packLevel(plan, stage, inherited), JOB.level);
          dispatch(kernels.clear, groupsOver(...board));
          if (inherited) dispatch(kernels.inherit!, Math.ceil(inherited / GROUP));
          stage.level.margins.forEach((margin, step) => {
            job.set([step >> 1, margin], JOB.round);
            const layers = dimensions === 3 ? z + 2 * margin : 1;
            const groups = groupsOver(x + 2 * margin, y + 2 * margin, layers);
            dispatch(step % 2 ? kernels.settle : kernels.throw, groups);
          });
          inherited = board[0] * board[1];
        }
      }),
  };
}
