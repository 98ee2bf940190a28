import type { Lanes } from '../../../engines/mt19937/lanes.js';
import { STATE_WORDS } from '../../../engines/mt19937/twister.js';
import { extendRow, LANE_BUDGET, LANE_BYTES, packJob } from './kernels.js';
import type { Order } from './order.js';

/**
 * The standard order. The CPU supplies the state at the start of a stretch, and the GPU jumps from
 * it to each workgroup's part. Nothing on the GPU outlives a stretch, so no encoder depends on another.
 */
export function standardOrder(lanes: Lanes): Order {
  return {
    limit: Infinity,
    lead: () => 0,
    jumps: ({ minPart }, _, count) => count > minPart,

    record(workspace, { offset, count, output, first }) {
      const { recorder, shape } = workspace;
      // Parts are a power of two long, so that all fills share a few polynomials.
      const bits = Math.ceil(Math.log2(Math.max(count / shape.maxParts, shape.minPart)));
      const parts = Math.ceil(count / 2 ** bits);

      const borrowed = workspace.borrow();
      const start = recorder.hold(borrowed);
      borrowed.release();
      recorder.device.queue.writeBuffer(start.buffer, 0, lanes.stateAt(0, offset).buffer);
      const { buffer } = recorder.hold(workspace.parts);
      const rings = recorder.hold(workspace.rings);
      recorder.encoder.clearBuffer(buffer, 0, parts * LANE_BYTES);
      recorder.encoder.copyBufferToBuffer(start.buffer, 0, buffer, 0, 4 * STATE_WORDS);
      const row = { buffer, rings, byteStride: LANE_BYTES, root: 0, bits };
      extendRow(recorder, shape, row, 1, parts);

      // Each part is just where it is wanted, so any buffer will do for the spare lanes.
      const end = Math.ceil(count / 4);
      const job = { lanes: parts, run: 2 ** bits / 4, base: 0, start: 0, end, keep: end, first };
      for (let done = 0; done < Math.min(job.run, end); done += LANE_BUDGET / 4) {
        const buffers = [{ buffer }, start, output, rings];
        // The last part may be short, and is left out once it has ended.
        const unfinished = Math.ceil((end - done) / job.run);
        recorder.dispatch(shape.words, packJob({ ...job, done }), buffers, unfinished);
      }
    },
  };
}
