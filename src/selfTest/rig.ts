import { type Distribution, samplerOf } from '../core/distribution.js';
import type { Values } from '../core/sampler.js';
import type { Context } from '../backends/gpu/context.js';
import { COPY_DST, COPY_SRC, STORAGE } from '../backends/gpu/flags.js';
import { createRandom, type Random } from '../generators/random.js';
import type { SequenceOptions } from '../generators/settings.js';
import { readerOf } from '../backends/gpu/reader.js';
import { compare, emptyVerification } from '../generators/verify.js';

export interface Outcome {
  ok: boolean;
  detail: string;
  /** A hash of the GPU's output, where that must be the same on every device. */
  digest?: string;
}

/** Checks by name. */
export type Checks = Record<string, (rig: Rig) => Promise<Outcome>>;

export const SEED = 20111115;

/** What one check makes on the device. `clear` destroys it all. */
export class Rig {
  readonly device: GPUDevice;
  readonly #context: Context;
  readonly #made: { destroy(): void }[] = [];

  constructor(context: Context) {
    this.device = context.device;
    this.#context = context;
  }

  own<T extends { destroy(): void }>(thing: T): T {
    this.#made.push(thing);
    return thing;
  }

  async random(options: SequenceOptions = {}): Promise<Random> {
    return this.own(await createRandom({ seed: SEED, ...options, device: this.device }));
  }

  /** A storage buffer of that many zero words. */
  buffer(words: number): GPUBuffer {
    const usage = STORAGE | COPY_SRC | COPY_DST;
    const label = 'webgpu-random self-test';
    return this.own(this.device.createBuffer({ label, size: 4 * words, usage }));
  }

  /** Runs `commands`, and fills `out` from the start of the buffer that they write. */
  async run<T extends Values>(
    out: T,
    commands: (encoder: GPUCommandEncoder, buffer: GPUBuffer) => void,
  ): Promise<T> {
    const context = this.#context;
    const record = (buffer: GPUBuffer): void => commands(context.recorder.encoder, buffer);
    await readerOf(context).read('selfTest', out, record, () => undefined);
    return out;
  }

  read<T extends Values>(source: GPUBuffer, out: T): Promise<T> {
    return this.run(out, (encoder, buffer) =>
      encoder.copyBufferToBuffer(source, 0, buffer, 0, out.byteLength),
    );
  }

  clear(): void {
    for (const thing of this.#made.splice(0).reverse()) thing.destroy();
  }
}

const wordsOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint32Array =>
  new Uint32Array(buffer, byteOffset, byteLength / 4);

/** Passes if the GPU's output has the expected bits. */
export function sameBits(gpu: ArrayBufferView, expected: ArrayBufferView): Outcome {
  const [found, wanted] = [wordsOf(gpu), wordsOf(expected)];
  let hash = found.length;
  for (const word of found) hash = Math.imul(hash ^ (hash >>> 15) ^ word, 0x9e3779b1);
  const digest = (hash >>> 0).toString(16).padStart(8, '0');
  const at = wanted.findIndex((word, i) => word !== found[i]);
  return at < 0
    ? { ok: true, detail: `${wanted.length} words have the same bits`, digest }
    : { ok: false, detail: `word ${at} is ${found[at]}, not ${wanted[at]}`, digest };
}

/** Passes if the GPU's values are as near to the twin's as the distribution promises. */
export function agrees(distribution: Distribution, gpu: Values, cpu: Values): Outcome {
  const sampler = samplerOf('selfTest', distribution);
  if (!sampler.agreement) return sameBits(gpu, cpu);
  const report = emptyVerification(sampler, cpu.length / sampler.dimensions);
  compare(report, sampler, gpu, cpu);
  const { ok, compared, mismatches, maxError, tolerance } = report;
  const errors = `largest error ${maxError.toPrecision(2)}, bound ${tolerance.toPrecision(2)}`;
  return { ok, detail: `${mismatches} of ${compared} values differ; ${errors}` };
}
