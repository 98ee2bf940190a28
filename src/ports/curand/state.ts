import { checkInteger, checkOptions, checkU64, STREAM_LENGTH } from '../../core/check.js';
import { Opaque } from '../../core/opaque.js';
import { checkIntegerSeed } from '../seed.js';
import { checkEngine, type CurandEngine, type DeviceEngine, deviceEngines } from './engines.js';
import { type PairKind, pairs, uniformOf } from './samplers.js';

/** The arguments of `curand_init`. Each is a 64-bit integer, given as a bigint beyond 2^53-1. */
export interface CurandStateOptions {
  seed: number | bigint;
  /** Default 0. */
  subsequence?: number | bigint;
  /** In words. Default 0. */
  offset?: number | bigint;
  /** Default 'xorwow'. */
  engine?: CurandEngine;
}

export interface CurandStatesOptions extends CurandStateOptions {
  /** How many states, up to 2^24. State `i` has `subsequence` plus `i`. */
  count: number;
}

const OPTIONS = ['seed', 'subsequence', 'offset', 'engine'];

function open(
  where: string,
  options: CurandStateOptions,
  count: number,
): [DeviceEngine, Uint32Array<ArrayBuffer>] {
  const { subsequence = 0, offset = 0 } = options;
  const engine = deviceEngines[checkEngine(where, options.engine)];
  const seed = checkIntegerSeed(where, options.seed);
  const first = checkU64(where, 'subsequence', subsequence);
  if (first + BigInt(count) > STREAM_LENGTH) {
    throw new RangeError(
      `${where}: subsequence is ${first} and count is ${count}, but subsequences end at 2^64; start lower`,
    );
  }
  return [engine, engine.states(seed, first, checkU64(where, 'offset', offset), count)];
}

/** One CUDA thread's generator, on the CPU. Each method names the function of cuRAND that it follows. */
export class CurandState extends Opaque {
  readonly #engine: DeviceEngine;
  readonly #state: Uint32Array;
  #held?: PairKind;
  #spare = 0;

  /** @internal */
  constructor(engine: DeviceEngine, state: Uint32Array) {
    super();
    this.#engine = engine;
    this.#state = state;
  }

  /** `curand`: the next word. */
  bits(): number {
    return this.#engine.next(this.#state);
  }

  /** `curand4`. */
  bits4(): number[] {
    return [this.bits(), this.bits(), this.bits(), this.bits()];
  }

  /** `curand_uniform`, in (0, 1]. */
  uniform(): number {
    return uniformOf(this.bits());
  }

  /** `curand_uniform4`. */
  uniform4(): number[] {
    return this.bits4().map(uniformOf);
  }

  /** `curand_normal`. It makes two values, and keeps the second for its next call. */
  normal(): number {
    return this.#single('normal', 0, 1);
  }

  /** `curand_normal2`. It leaves a spare value alone, as all the wide forms do. */
  normal2(): number[] {
    return this.#values('normal', 2, 0, 1);
  }

  /** `curand_normal4`. */
  normal4(): number[] {
    return this.#values('normal', 4, 0, 1);
  }

  /** `curand_log_normal`. Its spare replaces that of `normal`, and has the parameters of the call that made it. */
  logNormal(mean: number, stddev: number): number {
    return this.#single('logNormal', mean, stddev);
  }

  /** `curand_log_normal2`. */
  logNormal2(mean: number, stddev: number): number[] {
    return this.#values('logNormal', 2, mean, stddev);
  }

  /** `curand_log_normal4`. */
  logNormal4(mean: number, stddev: number): number[] {
    return this.#values('logNormal', 4, mean, stddev);
  }

  /** `skipahead`: moves on by `n` words, and keeps a spare value. */
  skipahead(n: number | bigint): void {
    this.#engine.skip(this.#state, checkU64('skipahead', 'n', n));
  }

  /** `skipahead_sequence`: moves on by `n` subsequences. */
  skipaheadSequence(n: number | bigint): void {
    this.#engine.skip(
      this.#state,
      checkU64('skipaheadSequence', 'n', n) * this.#engine.subsequence,
    );
  }

  /** Throws, so that a state is never stored as an empty object. */
  toJSON(): never {
    throw new TypeError(
      'toJSON: a curandState cannot be saved; save its options, and repeat its calls',
    );
  }

  #values(kind: PairKind, count: number, mean: number, stddev: number): number[] {
    const sampler = pairs(kind, kind, { mean, stddev });
    const words = new Uint32Array(count).map(() => this.bits());
    const values = new Float32Array(count);
    sampler.transform(words, 0, count, values, 0, []);
    return [...values];
  }

  #single(kind: PairKind, mean: number, stddev: number): number {
    if (this.#held === kind) {
      this.#held = undefined;
      return this.#spare;
    }
    const [first, second] = this.#values(kind, 2, mean, stddev);
    this.#held = kind;
    this.#spare = second!;
    return first!;
  }
}

/**
 * Gives on the CPU what one CUDA thread draws after `curand_init(seed, subsequence, offset, &state)`.
 * Words and uniforms have cuRAND's bits, and normals are within 1e-5.
 *
 * @example
 * const state = curandState({ seed: 42, subsequence: 7 });
 * console.log(state.bits(), state.uniform(), state.normal());
 */
export function curandState(options: CurandStateOptions): CurandState {
  checkOptions('curandState', options, OPTIONS);
  return new CurandState(...open('curandState', options, 1));
}

/**
 * Takes the place of a setup kernel that calls `curand_init(seed, i, offset, &states[i])`. Upload the
 * result, and bind it as an `array<curandState>` of {@link curandWgsl} with the same engine. A state has
 * 32 bytes for 'xorwow' and 64 for 'philox', and is not laid out as CUDA's is.
 *
 * @example
 * const states = curandStates({ seed: 42, count: 4096 });
 * const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST;
 * device.queue.writeBuffer(device.createBuffer({ size: states.byteLength, usage }), 0, states);
 */
export function curandStates(options: CurandStatesOptions): Uint32Array<ArrayBuffer> {
  const where = 'curandStates';
  checkOptions(where, options, ['count', ...OPTIONS]);
  return open(where, options, checkInteger(where, 'count', options.count, 1, 2 ** 24))[1];
}
