import type { Lanes } from '../../../engines/mt19937/lanes.js';
import { advance, step, STEP_LIMIT } from '../../../engines/mt19937/twister.js';
import type { Cut } from './tuning.js';
import { fanOut, LANE_BUDGET, LANE_BYTES, packJob } from './kernels.js';
import type { Order } from './order.js';
import type { Workspace } from './workspace.js';

const LANE_WORDS = LANE_BYTES / 4;
/** When encoders that may never run hold this much of the CPU's states, the GPU jumps instead. */
const MAX_CARRIED_BYTES = 2 ** 25;

/** Parts are 2^`bits` words long, so that all fills share a few polynomials. */
function cut(count: number, { maxParts, minPart }: Cut): { bits: number; parts: number } {
  const bits = Math.ceil(Math.log2(Math.max(count / maxParts, minPart)));
  return { bits, parts: Math.ceil(count / 2 ** bits) };
}

/** The parts of a stretch, and for how many of them the CPU supplies the state. */
function plan(workspace: Workspace, count: number): ReturnType<typeof cut> & { supplied: number } {
  const stepped = cut(count, workspace.shape.stepped);
  return count <= STEP_LIMIT && workspace.carriers(stepped.parts).lentBytes < MAX_CARRIED_BYTES
    ? { ...stepped, supplied: stepped.parts }
    : { ...cut(count, workspace.shape.jumped), supplied: 1 };
}

/** Gives `count` states from `offset` on, `apart` words apart, as lanes at position 0. */
function stateSource(lanes: Lanes): (offset: bigint, count: number, apart: number) => Int32Array {
  // The first and last states given: `verify` comes back to one, and the next fill goes on from the other.
  let marks: { offset: bigint; state: Int32Array }[] = [];
  let room = new Int32Array();
  return (offset, count, apart) => {
    const mark = marks.find((each) => each.offset <= offset);
    const first = mark
      ? advance(mark.state, offset - mark.offset)
      : lanes.stateAt(0, offset).slice();
    const state = count > 1 ? first.slice() : first;
    if (room.length < count * LANE_WORDS) room = new Int32Array(count * LANE_WORDS);
    for (let i = 0; i < count; i++) {
      if (i > 0) step(state, apart);
      room.set(state, i * LANE_WORDS);
    }
    marks = [
      { offset: offset + BigInt((count - 1) * apart), state },
      { offset, state: first },
    ];
    return room;
  };
}

/**
 * The standard order, with a workgroup for each part of a stretch. The CPU has to reach the next
 * stretch anyway. Where it would step there, it supplies the state of each part on its way. Where it
 * would jump, it supplies the first, and one dispatch jumps to all the others. Nothing on the GPU
 * outlives a stretch, so no encoder depends on another.
 */
export function standardOrder(lanes: Lanes): Order {
  const statesAt = stateSource(lanes);
  return {
    limit: Infinity,
    lead: () => 0,
    jumps: ({ jumped }, _, count) => count > jumped.minPart,

    record(workspace, { offset, count, output, first }) {
      const { recorder, shape } = workspace;
      const { bits, parts, supplied } = plan(workspace, count);

      const borrowed = workspace.carriers(supplied).borrow();
      const carrier = recorder.hold(borrowed).buffer;
      borrowed.release();
      const bytes = supplied * LANE_BYTES;
      const states = statesAt(offset, supplied, 2 ** bits);
      recorder.device.queue.writeBuffer(carrier, 0, states.buffer, 0, bytes);
      const { buffer } = recorder.hold(workspace.parts);
      recorder.encoder.copyBufferToBuffer(carrier, 0, buffer, 0, bytes);
      if (supplied < parts) {
        recorder.encoder.clearBuffer(buffer, bytes, parts * LANE_BYTES - bytes);
        fanOut(recorder, shape, { buffer, byteStride: LANE_BYTES, root: 0, bits }, parts);
      }

      // Each part is just where it is wanted, so the spare lanes are never used.
      const buffers = [{ buffer }, recorder.hold(workspace.blank), output];
      const end = Math.ceil(count / 4);
      const job = { lanes: parts, run: 2 ** bits / 4, base: 0, start: 0, end, keep: end, first };
      for (let done = 0; done < Math.min(job.run, end); done += LANE_BUDGET / 4) {
        // The last part may be short, and is left out once it has ended.
        const unfinished = Math.ceil((end - done) / job.run);
        recorder.dispatch(shape.words, packJob({ ...job, done }), buffers, unfinished);
      }
    },
  };
}
