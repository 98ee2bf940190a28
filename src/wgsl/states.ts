import rings from '../../shaders/states/mt19937.wgsl';
import { checkOptions } from '../core/check.js';
import { generatorOf } from '../engines/byName/shaders.js';
import { stateShader } from '../states/shaders.js';
import { checkStateEngine, type StateEngine } from '../states/states.js';
import { includableFiles } from './includes.js';
import { assemble, GENERATOR, type AnyWgslOptions } from './library.js';

export interface WgslWithStatesOptions extends Omit<AnyWgslOptions, 'engine' | 'generator'> {
  /** Default 'philox'. */
  engine?: StateEngine;
}

/** These would take a jump-ahead, which for mt19937 is a kernel of its own. */
const SEEKING = ['rng_init', 'rng_at', 'rng_skip'];

/**
 * `wgsl()` for a shader that draws a varying number of words, and carries on from there in the next
 * dispatch. It adds `RngState`, which a buffer can hold, `rng_load(state) -> Rng` and
 * `rng_save(&rng) -> RngState`. Neither takes longer as the stream goes on. {@link randomStates} makes the
 * first states, and {@link cpuRandomAtState} is the twin.
 *
 * With 'xoshiro128', the words of a dispatch that crosses a multiple of 2^32 are as good, but not the
 * twin's. Those of the next dispatch are again.
 *
 * With 'mt19937' each invocation has a generator of its own, which every distribution takes. Bind the
 * buffer of {@link mt19937Rings} as `tables.mt19937`. Draws change that buffer, so a state serves one
 * invocation at a time and must always be saved. There is no `rng_init`, `rng_at` or `rng_skip`.
 *
 * @example
 * ```js
 * // Gillespie's method for births at rate 10 and deaths at rate 1 each. A dispatch is one unit of time.
 * const states = randomStates({ seed: 'cells', count: 4096, engine: 'xoshiro128' });
 * const code = `${wgslWithStates({ engine: 'xoshiro128', include: ['exponential', 'bernoulli'] })}
 *   @group(0) @binding(0) var<storage, read_write> states: array<RngState>;
 *   @group(0) @binding(1) var<storage, read_write> molecules: array<u32>;
 *   @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
 *     if (id.x >= arrayLength(&states)) { return; }
 *     var rng = rng_load(states[id.x]);
 *     var n = molecules[id.x];
 *     for (var t = rng_exponential(&rng, 10.0 + f32(n)); t < 1.0; t += rng_exponential(&rng, 10.0 + f32(n))) {
 *       n = select(n - 1u, n + 1u, rng_bernoulli(&rng, 10.0 / (10.0 + f32(n))));
 *     }
 *     molecules[id.x] = n;
 *     states[id.x] = rng_save(&rng);
 *   }`;
 * ```
 */
export function wgslWithStates(options: WgslWithStatesOptions = {}): string {
  const where = 'wgslWithStates';
  checkOptions(where, options, ['engine', 'include', 'prefix', 'tables']);
  const engine = checkStateEngine(where, options.engine);
  const roots = [...GENERATOR, 'rng_load', 'rng_save'];
  if (engine !== 'mt19937') {
    return assemble(
      options,
      [stateShader(engine), ...generatorOf(engine)],
      roots,
      includableFiles(),
    );
  }
  if (!options.tables?.mt19937) {
    throw new TypeError(
      `${where}: engine 'mt19937' needs the buffer of mt19937Rings; name its binding, as in tables: { mt19937: { group: 0, binding: 1 } }`,
    );
  }
  return assemble(
    options,
    [rings, stateShader(), ...generatorOf('philox')],
    roots.filter((name) => !SEEKING.includes(name)),
    includableFiles().set('mt19937', rings),
  );
}
