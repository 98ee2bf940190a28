import tableFile from '../../../../shaders/kernels/mtTable.wgsl';
import { type Draw, slice, valuesWithin, wordsFor } from '../../../core/draw.js';
import { type CounterEngine, CounterSource } from '../../../engines/counter.js';
import { Lanes } from '../../../engines/mt19937/lanes.js';
import type { Mt19937Source } from '../../../engines/mt19937/source.js';
import type { Driver } from '../driver.js';
import { counterDriver } from '../fill.js';
import type { KernelSpec } from '../kernels.js';
import type { Recorder } from '../recorder.js';
import type { Bindable } from '../sharedBuffer.js';
import { bindValues, type Target } from '../target.js';
import { shapeFor } from './kernels.js';
import type { Order } from './order.js';
import { parallelOrder } from './parallel.js';
import { standardOrder } from './standard.js';
import { Workspace } from './workspace.js';

/** The most words in one submit: straight to the target, and through the workspace's 16 MiB. */
const DIRECT_SLICE = 2 ** 24;
const BUFFERED_SLICE = 2 ** 22;

/** Only the GPU reads it, so it has no twin. */
const tableEngine = { name: 'mt19937', shader: tableFile } as CounterEngine;

/** A draw whose words are already in `data`, from word `lead` on. Compiling needs no data. */
function fromTable({ sampler, count, element }: Draw, lead: number, data?: Bindable): Draw {
  const tables = [...sampler.tables, { name: 'rng_mt19937_words', data: data! }];
  const source = new CounterSource(tableEngine, [0, 0], 0n);
  return { source, sampler: { ...sampler, tables }, offset: BigInt(lead), count, element };
}

/** Makes words in one pass, and turns them into values with the usual fill kernels in a second. */
class Mt19937Driver implements Driver {
  readonly #order: Order;
  #workspace?: Workspace;

  constructor(order: Order) {
    this.#order = order;
  }

  kernels(device: GPUDevice, draw: Draw): KernelSpec[] {
    const shape = shapeFor(device);
    const words = (draw.count / draw.sampler.values) * draw.sampler.words;
    const jump = this.#order.jumps(shape, draw.offset, words) ? [shape.jump] : [];
    return [shape.words, ...jump, ...counterDriver.kernels(device, fromTable(draw, 0))];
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
      if (quads > 0) {
        const [output, skipped] = bindValues(target, start, count, 1);
        order.record(workspace, { ...stretch, output, first: skipped / 16 });
      } else {
        const words = workspace.words(count);
        order.record(workspace, { ...stretch, output: recorder.hold(words), first: 0 });
        const byteOffset = target.byteOffset + start * target.byteStride;
        const data = { device: recorder.device, shared: words };
        counterDriver.record(recorder, fromTable(piece, lead, data), { ...target, byteOffset });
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

export function mt19937Driver({ sequence }: Mt19937Source): Driver {
  // The GPU's side has lanes of its own, because `verify` reads each piece twice.
  const cpu = new Lanes(sequence.seed, sequence.stream);
  return new Mt19937Driver(
    sequence.lanes ? parallelOrder(cpu, sequence.lanes) : standardOrder(cpu),
  );
}
