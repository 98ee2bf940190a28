import { loadDriver, releaseDriver } from '../../backends/gpu/drivers.js';
import { type BufferFillOptions, checkFormat } from '../../backends/gpu/target.js';
import { checkChoice, checkOptions } from '../../core/check.js';
import { Distribution } from '../../core/distribution.js';
import type { Draw } from '../../core/draw.js';
import type { Sampler } from '../../core/sampler.js';
import type { Source } from '../../core/source.js';
import { openMt19937 } from '../../engines/mt19937/source.js';
import { Backend, type BackendOptions } from '../../generators/backend.js';
import type { ChunkOptions } from '../../generators/random.js';
import { toHalves } from '../../generators/toHalves.js';
import { listed } from '../listed.js';
import { BACKEND_OPTIONS, type Plan, type Planner, PortedGenerator } from '../port.js';
import { checkIntegerSeed } from '../seed.js';
import { GROUP, rand, randn, wideNormals } from './samplers.js';

/** What to draw: `torch.rand`, in [0, 1), or `torch.randn`. */
export type TorchKind = 'rand' | 'randn';

export interface TorchGeneratorOptions extends BackendOptions {
  /** The integer given to `torch.manual_seed`. As there, only its low 32 bits count. */
  seed: number | bigint;
}

const checkKind = (where: string, kind: unknown): TorchKind =>
  checkChoice(where, 'kind', kind, ['rand', 'randn']);

/**
 * PyTorch's CPU generator. A call is one contiguous tensor, and `count` is its `numel()`. As in PyTorch,
 * the values of `randn` depend on that size, so two small calls differ from one large one.
 *
 * `format: 'f16'` is `dtype=torch.float16`, which is not always the float32 tensor rounded: `rand` gives
 * 0 in place of 1, and `randn` takes other words for its last 16 values unless 16 divides the size.
 */
export class TorchGenerator extends PortedGenerator {
  readonly #source: Source;
  #offset = 0n;
  /** The unused half of a small tensor's last pair. Only another small tensor takes it. */
  #spare: number[] = [];

  /** @internal */
  constructor(seed: bigint, backend: Backend) {
    super(backend);
    this.#source = openMt19937({ engine: 'mt19937', seed: BigInt.asUintN(32, seed), stream: 0n });
  }

  /** The next tensor of halves, as their bits. */
  sample(
    kind: TorchKind,
    count: number,
    options: ChunkOptions & { format: 'f16' },
  ): Promise<Uint16Array<ArrayBuffer>>;
  /** The next tensor, of up to 2^30 values. */
  sample(
    kind: TorchKind,
    count: number,
    options?: ChunkOptions & { format?: 'f32' },
  ): Promise<Float32Array<ArrayBuffer>>;
  async sample(
    kind: TorchKind,
    count: number,
    options: ChunkOptions & Pick<BufferFillOptions, 'format'> = {},
  ): Promise<ArrayBufferView> {
    const where = 'sample';
    checkOptions(where, options, ['format', 'signal']);
    const halves = checkFormat(where, randn, { format: options.format });
    const values = await this.read(this.#planner(where, kind, halves), count, options.signal);
    // Neither kind has a range that rounding must keep to.
    return halves ? toHalves(new Distribution(kind, {}, randn), values as Float32Array) : values;
  }

  /** Writes the next tensor into a storage buffer, as `Random.fill` writes values. */
  fill(kind: TorchKind, buffer: GPUBuffer, options: BufferFillOptions = {}): void {
    const halves = checkFormat('fill', randn, options);
    this.write(this.#planner('fill', kind, halves), buffer, options, halves);
  }

  /**
   * Compiles the kernels for this kind of tensor, so that no frame stalls. The generator does not
   * advance.
   */
  async prepare(kind: TorchKind, options: Pick<BufferFillOptions, 'format'> = {}): Promise<void> {
    const halves = checkFormat('prepare', randn, options);
    await this.compile(this.#planner('prepare', kind, halves)(GROUP).draws[0]!, halves);
  }

  override destroy(): void {
    releaseDriver(this.#source);
    super.destroy();
  }

  #planner(where: string, kind: TorchKind, halves: boolean): Planner {
    if (checkKind(where, kind) === 'rand') {
      return (count) => this.#plan([this.#draw(rand(halves), 0, count)], count);
    }
    return (count) => (count < GROUP ? this.#small(count) : this.#large(count, halves));
  }

  #large(count: number, halves: boolean): Plan {
    const rest = count % GROUP;
    if (rest === 0) return this.#plan([this.#draw(randn, 0, count)], count);
    // A fresh group replaces the last 16 values. In float32, the broken group has taken words too.
    const taken = halves ? count - rest : count;
    const draws = [this.#draw(randn, 0, count - GROUP), this.#draw(randn, taken, GROUP)];
    return this.#plan(draws, taken + GROUP);
  }

  #small(count: number): Plan {
    const words = new Uint32Array(4 * Math.ceil((count - this.#spare.length) / 2));
    this.#source.read(this.#offset, words);
    const values = [...this.#spare, ...wideNormals(words)];
    return this.#plan([listed(values.slice(0, count))], words.length, values.slice(count));
  }

  #draw(sampler: Sampler, skipped: number, count: number): Draw {
    return { source: this.#source, sampler, offset: this.#offset + BigInt(skipped), count };
  }

  #plan(draws: Draw[], words: number, spare = this.#spare): Plan {
    const commit = (): void => {
      this.#offset += BigInt(words);
      this.#spare = spare;
    };
    return { draws, commit };
  }
}

/**
 * Gives the tensors that `torch.rand` and `torch.randn` give on the CPU after `torch.manual_seed(seed)`,
 * such as the first latents of a diffusion model. `rand` has PyTorch's bits, and `randn` is within 1e-5.
 * PyTorch's CUDA generator gives other numbers.
 *
 * @example
 * const torch = await torchGenerator({ seed: 42, device });
 * const latents = await torch.sample('randn', 4 * 64 * 64);
 * console.log(latents[0].toFixed(4), latents[1].toFixed(4)); // 1.9269 1.4873
 */
export async function torchGenerator(options: TorchGeneratorOptions): Promise<TorchGenerator> {
  const where = 'torchGenerator';
  checkOptions(where, options, ['seed', ...BACKEND_OPTIONS]);
  const seed = checkIntegerSeed(where, options.seed);
  await loadDriver('mt19937');
  return new TorchGenerator(seed, await Backend.open(options, where));
}
