import { onDevice, type Sampler, type Values } from '../../core/sampler.js';
import { type Draw, valuesWithin } from '../../core/draw.js';

/** Words are made and used in batches that stay in the processor's first cache. */
const BATCH = 4096;
let scratch: Uint32Array | undefined;

export function checkOnCpu({ tables, elements }: Sampler): void {
  const table = tables.find(onDevice);
  if (!table) return;
  const problem = elements
    ? 'is on the GPU; give the twin its numbers in a typed array'
    : 'has a table that was built on the GPU; use cpuAliasTable or onImage, which build the same one on the CPU';
  throw new TypeError(`cpuRandom: ${table.owner ?? 'distribution'} ${problem}`);
}

/** Writes the values of a draw into `out`, which is just long enough for them. */
export function drawOnCpu<T extends Values>(
  { source, sampler, offset, count, element = 0 }: Draw<T>,
  out: T,
): void {
  checkOnCpu(sampler);
  const { words: wordsPerGroup, tables } = sampler;
  const scalars = sampler.values * sampler.dimensions;
  const groups = Math.ceil(count / sampler.values);
  const batch = valuesWithin(sampler, BATCH) / sampler.values;
  scratch ??= new Uint32Array(BATCH);

  for (let done = 0; done < groups; done += batch) {
    const words = scratch.subarray(0, Math.min(batch, groups - done) * wordsPerGroup);
    source.read(offset + BigInt(done * wordsPerGroup), words);
    // A last group that is only partly wanted writes past the end of `out`, which typed arrays ignore.
    sampler.transform(words, 0, words.length, out, done * scalars, tables, false, element + done);
  }
}
