// A fill whose kernel did not compile: the CPU makes the values, and the GPU only copies them.
import { allocate, type Draw, slice, valuesWithin } from '../../core/draw.js';
import type { Sampler } from '../../core/sampler.js';
import { drawOnCpu } from '../cpu/draw.js';
import { READ_SIZE } from './reading.js';
import type { Recorder } from './recorder.js';
import type { Target } from './target.js';

/** The unbroken stretches of a value, in bytes: where each is made, where it goes, and its size. */
function stretchesOf({ offsets, dimensions }: Sampler): [number, number, number][] {
  const stretches: [number, number, number][] = [];
  for (let d = 0; d < dimensions; d++) {
    const place = 4 * (offsets?.[d] ?? d);
    const last = stretches.at(-1);
    if (last && last[1] + last[2] === place) last[2] += 4;
    else stretches.push([4 * d, place, 4]);
  }
  return stretches;
}

/** The target's buffer must allow COPY_DST. */
export function recordCopy(recorder: Recorder, draw: Draw, target: Target): void {
  const { buffer, byteOffset, byteStride } = target;
  const step = valuesWithin(draw.sampler, READ_SIZE);
  const bytes = 4 * draw.sampler.dimensions;
  const stretches = stretchesOf(draw.sampler);
  for (let start = 0; start < draw.count; start += step) {
    const piece = slice(draw, start, step);
    const values = allocate('fill', piece.sampler, piece.count);
    drawOnCpu(piece, values);
    const from = recorder.table(values).buffer;
    const { encoder } = recorder;
    const run = byteStride === bytes ? piece.count : 1;
    for (let i = 0; i < piece.count; i += run) {
      const to = byteOffset + (start + i) * byteStride;
      for (const [source, place, size] of stretches) {
        encoder.copyBufferToBuffer(from, i * bytes + source, buffer, to + place, run * size);
      }
    }
  }
}
