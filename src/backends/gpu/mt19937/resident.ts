import { LANE_BITS, type Lanes } from '../../../engines/mt19937/lanes.js';
import { locate, RUN } from '../../../engines/mt19937/source.js';
import { SharedBuffer } from '../sharedBuffer.js';
import { Immediate } from './immediate.js';
import { extendRow, LANE_BUDGET, LANE_BYTES, packJob, type WordsJob } from './kernels.js';
import type { Stretch } from './order.js';
import { Pool } from './pool.js';
import type { Workspace } from './workspace.js';

/** A lane may have to catch up by this many words and one run, and then write as many, at one go. */
export const LANE_REACH = LANE_BUDGET / 2 - 2 * RUN;
/** The most words that all lanes together step to catch up, in one dispatch. */
const TOTAL_REACH = 2 ** 24;
/** The words that a lane gives before it is seeded anew, which keeps its position within a u32. */
const LANE_LIFE = 2 ** 32;

/**
 * The lanes of 'mt19937-parallel' on the GPU, from one run on. They are numbered from that run, and
 * seeded as they are reached.
 *
 * A caller's encoder may run late, out of order or never, so there are three copies, and every state
 * carries its position. Fills move the working lanes. A fill that finds one of them too far on or
 * too far back steps from a checkpoint, which is never far behind, and does not change while an
 * encoder that reads it may yet run. Checkpoints are copies of the trusted lanes, which only our own
 * submits move. When all encoders run in order, the trusted lanes just take over the working ones,
 * and no word is made twice.
 */
export class Resident {
  readonly #workspace: Workspace;
  readonly #cpu: Lanes;
  readonly #lanes: number;
  /** The offset of the first run. The other positions are words from there. */
  readonly #origin: bigint;
  readonly #reach: number;
  readonly #immediate: Immediate;
  readonly #working: SharedBuffer;
  readonly #trusted: SharedBuffer;
  /** The buffers that our own submits need and that fills do not bind. */
  readonly #support: readonly SharedBuffer[];
  readonly #checkpoints: Pool;
  #checkpoint: SharedBuffer;
  #checkpointAt = 0;
  #furthest = 0;
  #seeded = 0;

  constructor(workspace: Workspace, cpu: Lanes, lanes: number, offset: bigint) {
    this.#workspace = workspace;
    this.#cpu = cpu;
    this.#lanes = lanes;
    this.#origin = offset - (offset % BigInt(RUN));
    this.#reach = RUN * Math.floor(Math.min(LANE_REACH, TOTAL_REACH / lanes) / RUN);
    this.#immediate = new Immediate(workspace.recorder.device, workspace.recorder.kernels);
    this.#working = this.#create('lanes');
    this.#trusted = this.#create('trusted lanes');
    const create = (): GPUBuffer => workspace.create('checkpoint', lanes * LANE_BYTES);
    this.#checkpoints = new Pool(workspace.recorder.device, create);
    this.#checkpoint = this.#checkpoints.borrow();
    const { uniforms, polynomial } = this.#immediate;
    this.#support = [this.#trusted, new SharedBuffer(uniforms), new SharedBuffer(polynomial)];
  }

  /** How far `offset` is past the checkpoint, or Infinity if new lanes would serve it better. */
  distanceTo(offset: bigint): number {
    const at = Number(offset - this.#origin);
    const limit = Math.min(this.#furthest + this.#lanes * this.#reach, this.#lanes * LANE_LIFE);
    return at >= this.#checkpointAt && at <= limit ? at - this.#checkpointAt : Infinity;
  }

  record({ offset, count, follows, output, first }: Stretch): void {
    const { recorder, shape } = this.#workspace;
    const start = Number(offset - this.#origin);
    const end = start + count;
    this.#seed(Math.min(Math.ceil(end / RUN), this.#lanes));
    // Within one fill, the stretch before this one is sure to have moved the working lanes.
    const behind = (start - this.#checkpointAt) / (this.#lanes * this.#reach);
    if (!follows && behind > 1) this.#catchUp(start);
    // The encoders that read the previous checkpoint have most likely run by now.
    else if (behind > 0.5) this.#checkpoints.recall();
    this.#furthest = Math.max(this.#furthest, end);

    // If one of these could not be allocated, the lanes were never seeded. Naming it fails this work too.
    for (const shared of this.#support) {
      recorder.encoder.clearBuffer(recorder.hold(shared).buffer, 0, 0);
    }
    const runs = Math.ceil(end / RUN) - Math.floor(start / RUN);
    recorder.dispatch(
      shape.words,
      packJob(this.#job(start, end, first)),
      [recorder.hold(this.#working), recorder.hold(this.#checkpoint), output],
      Math.min(runs, this.#lanes),
    );
  }

  release(): void {
    this.#checkpoints.destroy();
    for (const shared of [this.#working, this.#checkpoint, ...this.#support]) shared.release();
  }

  #create(name: string, bytesPerLane = LANE_BYTES): SharedBuffer {
    return new SharedBuffer(this.#workspace.create(name, this.#lanes * bytesPerLane));
  }

  #job(start: number, end: number, first: number): WordsJob {
    const lanes = this.#lanes;
    const round = Math.floor(start / (lanes * RUN));
    const quads = (word: number): number => (word - round * lanes * RUN) / 4;
    return {
      lanes,
      run: RUN / 4,
      base: (round * RUN) / 4,
      start: Math.floor(quads(start)),
      end: Math.ceil(quads(end)),
      // The next fill starts with the rest of the last quad.
      keep: Math.floor(quads(end)),
      first,
    };
  }

  /** Seeds the first `count` lanes. All are seeded before the trusted ones first move. */
  #seed(count: number): void {
    const seeded = this.#seeded;
    if (count <= seeded) return;
    const { recorder, shape } = this.#workspace;
    const { buffer } = this.#trusted;
    // The lanes before the first run's are a round further on, so they make a row of their own.
    const wrap = this.#lanes - locate(this.#origin, this.#lanes)[0];
    for (const [root, end] of [
      [0, Math.min(count, wrap)],
      [wrap, count],
    ] as const) {
      if (root >= end) continue;
      if (root >= seeded) {
        const state = this.#cpu.stateAt(...locate(this.#origin + BigInt(root * RUN), this.#lanes));
        recorder.device.queue.writeBuffer(buffer, root * LANE_BYTES, state.buffer);
      }
      const row = { buffer, byteStride: LANE_BYTES, root, bits: LANE_BITS };
      extendRow(this.#immediate, shape, row, Math.max(seeded - root, 1), end - root);
    }
    for (const copy of [this.#working, this.#checkpoint]) {
      this.#immediate.copy(buffer, copy.buffer, seeded * LANE_BYTES, count * LANE_BYTES);
    }
    this.#seeded = count;
    // From here on, two checkpoints take turns.
    if (count === this.#lanes) this.#checkpoints.reserve(1);
  }

  /** Moves the trusted lanes to `word`, and makes a checkpoint of them. */
  #catchUp(word: number): void {
    const at = word - (word % 4);
    const job = packJob({ ...this.#job(at, at, 0), budget: this.#reach / 4 });
    // No word is written, so any buffer will do for the output.
    const buffers = [this.#trusted.buffer, this.#working.buffer, this.#immediate.polynomial];
    const bindings = buffers.map((buffer) => ({ buffer }));
    for (let done = this.#checkpointAt; done < at; done += this.#lanes * this.#reach) {
      this.#immediate.dispatch(this.#workspace.shape.words, job, bindings, this.#lanes);
    }
    this.#checkpoint.release();
    this.#checkpoint = this.#checkpoints.borrow();
    this.#checkpointAt = at;
    this.#immediate.copy(this.#trusted.buffer, this.#checkpoint.buffer);
  }
}
