// A fill whose kernel did not compile: the CPU makes the values, and the GPU only copies them.
import { allocate, type Draw, slice, valuesWithin } from '../../core/draw.js';
import { drawOnCpu } from '../cpu/draw.js';
import { READ_SIZE } from './reader.js';
import type { Recorder } from './recorder.js';
import type { Target } from './target.js';

/** The target's buffer must allow COPY_DST. */
export function recordCopy(recorder: Recorder, draw: Draw, target: Target): void {
  const { buffer, byteOffset, byteStride } = target;
  const step = valuesWithin(draw.sampler, READ_SIZE);
  const bytes = 4 * draw.sampler.dimensions;
  for (let start = 0; start < draw.count; start += step) {
    const piece = slice(draw, start, step);
    const values = allocate('fill', piece.sampler, piece.count);
    drawOnCpu(piece, values);
    const from = recorder.table(values).buffer;
    const run = byteStride === bytes ? piece.count : 1;
    for (let i = 0; i < piece.count; i += run) {
      const to = byteOffset + (start + i) * byteStride;
      recorder.encoder.copyBufferToBuffer(from, i * bytes, buffer, to, run * bytes);
    }
  }
}
