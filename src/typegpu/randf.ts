// Our engines as the generator of @typegpu/noise, and its twin.
import { d, isUniformBinding, tgpu, type TgpuFn, type TgpuUniform } from 'typegpu';
import { checkOptions, F32_TINY, wrongType } from '../core/check.js';
import { checkVector, type Vector } from '../core/vectors.js';
import { checkSeed, keyOf, type Seed, type WithAnySeed } from '../engines/seed.js';
import { checkEngine, type ShaderEngine } from '../engines/shaderEngines.js';
import { cpuRandomAt } from '../generators/address.js';
import type { CpuRandom } from '../generators/cpuRandom.js';
import type { Linker } from './linker.js';

export interface RandfOptions {
  /** A seed, or a `d.vec2u` uniform that holds its `seedWords`, which can change with no new pipeline. */
  seed: Seed | TgpuUniform<d.Vec2u>;
}

/**
 * A `StatefulGenerator` of `@typegpu/noise`. Each sample is one word, as a float in [0, 1).
 *
 * `randf.seed4(vec4f(x, y, z, w))` moves to `rng_at(seed ^ vec2u(0, w), vec3i(x, y, z))`, where each
 * number stands for the bits of its f32. The shorter forms have 0 for the rest, and a shader that calls
 * none has all four 0. -0 and subnormals count as 0. `cpuRandomAtRandf` is the twin.
 */
export interface RandfGenerator {
  readonly seed: (seed: number) => void;
  readonly seed2: (seed: d.v2f) => void;
  readonly seed3: (seed: d.v3f) => void;
  readonly seed4: (seed: d.v4f) => void;
  readonly sample: () => number;
}

export interface RandfAddress {
  /** The seed of `randfGenerator`. */
  seed: Seed;
  /** The argument of `randf.seed`, `seed2`, `seed3` or `seed4`. It is rounded to f32. */
  at: number | Vector;
  /** Default 'philox'. */
  engine?: ShaderEngine;
}

function keyResource(where: string, seed: WithAnySeed<RandfOptions>['seed']): unknown {
  if (typeof seed !== 'object' || !seed || !('resourceType' in seed)) {
    return tgpu.const(d.vec2u, d.vec2u(...keyOf(checkSeed(where, seed)))).$name('rng_randf_key');
  }
  if (isUniformBinding(seed) && seed.buffer.dataType.type === 'vec2u') return seed;
  throw wrongType(where, 'seed', seed, 'a seed, or the result of root.createUniform(d.vec2u)');
}

export function randfGenerator(linker: Linker, options: WithAnySeed<RandfOptions>): RandfGenerator {
  const where = 'randfGenerator';
  checkOptions(where, options, ['seed']);
  const key = keyResource(where, options.seed);
  const state = tgpu.privateVar(linker.schema('Rng') as d.WgslStruct).$name('rng_randf_state');
  const seeded = tgpu.privateVar(d.bool).$name('rng_randf_seeded');
  const [at, word, unit] = ['rng_at', 'rng_u32', 'rng_unit'].map((name) => linker.function(name));

  // The locals have the library's prefix, so that none can hide the caller's uniform.
  const seed4 = tgpu.fn([d.vec4f])`(rng_place) {
    var rng_bits = bitcast<vec4u>(rng_place);
    rng_bits = select(rng_bits, vec4u(), (rng_bits & vec4u(0x7f800000u)) == vec4u());
    state = at(key ^ vec2u(0u, rng_bits.w), bitcast<vec3i>(rng_bits.xyz));
    seeded = true;
  }`
    .$uses({ key, state, seeded, at })
    .$name('rng_randf_seed4');
  const shorter = (type: d.F32 | d.Vec2f | d.Vec3f, zeros: string): TgpuFn =>
    tgpu.fn([type])`(place) { seed4(vec4f(place, ${zeros})); }`
      .$uses({ seed4 })
      .$name('rng_randf_seed');
  const sample = tgpu.fn([], d.f32)`() {
    if (!seeded) {
      seed4(vec4f());
    }
    var rng = state;
    let value = unit(word(&rng));
    state = rng;
    return value;
  }`
    .$uses({ state, seeded, seed4, word, unit })
    .$name('rng_randf_sample');
  return {
    seed: shorter(d.f32, 'vec3f()'),
    seed2: shorter(d.vec2f, 'vec2f()'),
    seed3: shorter(d.vec3f, '0.0'),
    seed4,
    sample,
  };
}

/**
 * Repeats a shader's `randf` samples on the CPU. It is the twin of `randfGenerator`: its
 * `next(uniform())` is what `randf.sample()` gives after the seed call with the argument `at`. The
 * rest of `randf` is `@typegpu/noise`'s own arithmetic on those samples.
 */
export function cpuRandomAtRandf(options: WithAnySeed<RandfAddress>): CpuRandom {
  const where = 'cpuRandomAtRandf';
  checkOptions(where, options, ['seed', 'at', 'engine']);
  const { at, engine = 'philox' } = options;
  const [low, high] = keyOf(checkSeed(where, options.seed));
  const floats = new Float32Array(4);
  floats.set(checkVector(where, 'at', typeof at === 'number' ? [at] : at, [1, 2, 3, 4]));
  const bits = new Int32Array(floats.map((x) => (Math.abs(x) < F32_TINY ? 0 : x)).buffer);
  return cpuRandomAt({
    seed: BigInt(low) | (BigInt((high ^ bits[3]!) >>> 0) << 32n),
    cell: bits.subarray(0, 3),
    engine: checkEngine(where, engine),
  });
}
