import tableFile from '../../../../shaders/kernels/mtTable.wgsl';
import { type Draw, slice, valuesWithin, wordsFor } from '../../../core/draw.js';
import { CounterSource } from '../../../engines/counter.js';
import type { Sequence } from '../../../engines/index.js';
import { Lanes } from '../../../engines/mt19937/lanes.js';
import { openMt19937 } from '../../../engines/mt19937/source.js';
import type { CounterEngine, Driver, Source } from '../../../core/source.js';
import type { Context } from '../context.js';
import { prepareFill, recordFill } from '../fill.js';
import type { Recorder } from '../recorder.js';
import type { SharedBuffer } from '../uploads.js';
import type { Target } from '../target.js';
import { shapeFor } from './kernels.js';
import type { Order } from './order.js';
import { parallelOrder } from './parallel.js';
import { standardOrder } from './standard.js';
import { Workspace } from './workspace.js';

/** The most words in one submit: straight to the target, and through the workspace's 16 MiB. */
const DIRECT_SLICE = 2 ** 24;
const BUFFERED_SLICE = 2 ** 22;
const BINDING_ALIGNMENT = 256;

/** Only the GPU reads it, so it has no twin. */
const tableEngine = { name: 'mt19937', shader: tableFile } as CounterEngine;

/** A draw whose words are already in `data`, from word `lead` on. Compiling needs no data. */
function fromTable({ sampler, count }: Draw, lead: number, data?: SharedBuffer): Draw {
  const tables = [...(sampler.tables ?? []), { name: 'rng_mt19937_words', data: data! }];
  const source = new CounterSource(tableEngine, [0, 0], 0n);
  return { source, sampler: { ...sampler, tables }, offset: BigInt(lead), count };
}

/** Makes words in one pass, and turns them into values with the usual fill kernels in a second. */
class Mt19937Driver implements Driver {
  readonly #order: Order;
  #workspace?: Workspace;

  constructor(order: Order) {
    this.#order = order;
  }

  async prepare(context: Context, draw: Draw): Promise<void> {
    const shape = shapeFor(context.device);
    const words = (draw.count / draw.sampler.values) * draw.sampler.words;
    await Promise.all([
      context.kernels.prepare(shape.words),
      this.#order.jumps(shape, words) && context.kernels.prepare(shape.jump),
      prepareFill(context, fromTable(draw, 0)),
    ]);
  }

  record(recorder: Recorder, draw: Draw, target: Target): void {
    // After a failed allocation there is a new recorder, and no buffer from before can be trusted.
    if (this.#workspace?.recorder !== recorder) this.release();
    const workspace = (this.#workspace ??= Workspace.acquire(recorder));
    const { sampler } = draw;
    const order = this.#order;
    const lead = order.lead(draw.offset);
    const aligned = lead === 0 && target.byteStride === 4 && target.byteOffset % 16 === 0;
    const direct = aligned && sampler.entry === 'rng_bits_from';

    for (let start = 0; start < draw.count;) {
      if (start > 0) recorder.flush();
      const quads = direct ? Math.floor((draw.count - start) / 4) : 0;
      const most = quads > 0 ? Math.min(4 * quads, DIRECT_SLICE) : BUFFERED_SLICE;
      const size = valuesWithin(sampler, Math.min(most, order.limit));
      const piece = slice(draw, start, size);
      const count = Number(wordsFor(sampler, piece.count));
      const stretch = { offset: piece.offset, count, follows: start > 0 };
      const byteOffset = target.byteOffset + start * target.byteStride;
      if (quads > 0) {
        const skipped = byteOffset % BINDING_ALIGNMENT;
        const { buffer } = target;
        const output = { buffer, offset: byteOffset - skipped, size: skipped + 4 * count };
        order.record(workspace, { ...stretch, output, first: skipped / 16 });
      } else {
        const words = workspace.words(count);
        order.record(workspace, { ...stretch, output: recorder.hold(words), first: 0 });
        recordFill(recorder, fromTable(piece, lead, words), { ...target, byteOffset });
      }
      start += piece.count;
    }
  }

  release(): void {
    this.#order.release?.();
    this.#workspace?.release();
    this.#workspace = undefined;
  }
}

/** Either order of mt19937, for both back ends. */
export function openDriven(sequence: Sequence): Source {
  // The GPU's side has lanes of its own, because `verify` reads each piece twice.
  const cpu = new Lanes(sequence.seed, sequence.stream);
  const order = sequence.lanes ? parallelOrder(cpu, sequence.lanes) : standardOrder(cpu);
  return { ...openMt19937(sequence), driver: new Mt19937Driver(order) };
}
