// Feeds chosen words straight into a distribution's transform, on both back ends.
import { drawOnCpu } from '../../src/backends/cpu/draw.js';
import { samplerOf } from '../../src/core/distribution.js';
import { CounterSource } from '../../src/engines/counter.js';
import { Context } from '../../src/backends/gpu/context.js';
import { recordFill } from '../../src/backends/gpu/drivers.js';
import { loadSoftwareForm } from '../../src/backends/gpu/softwareForm.js';
import { compare, emptyVerification } from '../../src/generators/verify.js';
import { device, readBuffer, storageBuffer } from './gpu.js';

const EXTREMES = [
  0,
  1,
  0xff,
  0x100,
  2 ** 30,
  2 ** 31 - 1,
  2 ** 31,
  3 * 2 ** 30,
  2 ** 32 - 2,
  2 ** 32 - 1,
];
const code = `var<storage, read> rng_given: array<vec4u>;
  fn rng_block(key: vec2u, counter: vec4u) -> vec4u { return rng_given[counter.x]; }`;

/** Groups of `width` words: every pair of extreme words, repeated to fill the group. */
export function extremeWords(width) {
  const pairs = EXTREMES.flatMap((a) => EXTREMES.map((b) => [a, b]));
  return pairs.flatMap((pair) => Array.from({ length: width }, (_, i) => pair[i % 2]));
}

/** `{ gpu, cpu, report }`, where the report is `verify`'s. The words default to the extreme ones. */
export async function transform(distribution, words = extremeWords(distribution.wordsPerGroup)) {
  const data = new Uint32Array(4 * Math.ceil(words.length / 4));
  data.set(words);
  const original = samplerOf('transform', distribution);
  const tables = [...original.tables, { name: 'rng_given', data }];
  const sampler = { ...original, tables };
  const engine = {
    name: 'given',
    shader: { code, imports: [] },
    encrypt(_low, _high, blocks) {
      blocks.set(data.subarray(4 * blocks[0], 4 * blocks[0] + blocks.length));
    },
  };
  const count = (words.length / sampler.words) * sampler.values;
  const draw = { source: new CounterSource(engine, [0, 0], 0n), sampler, offset: 0n, count };

  const cpu = new sampler.array(count * sampler.dimensions);
  drawOnCpu(draw, cpu);
  const buffer = storageBuffer(cpu.byteLength);
  await loadSoftwareForm(device);
  const context = Context.acquire(device);
  const target = { buffer, byteOffset: 0, byteStride: 4 * sampler.dimensions };
  context.recorder.record(undefined, () => recordFill(context.recorder, draw, target));
  const gpu = await readBuffer(buffer, sampler.array);
  context.release();
  buffer.destroy();

  const report = emptyVerification(sampler, count);
  compare(report, sampler, gpu, cpu);
  return { gpu, cpu, report };
}
