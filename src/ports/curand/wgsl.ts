import distributions from '../../../shaders/ports/curand.wgsl';
import philox from '../../../shaders/ports/curandPhilox.wgsl';
import xorwow from '../../../shaders/ports/curandXorwow.wgsl';
import { checkOptions } from '../../core/check.js';
import { link } from '../../core/shader/link.js';
import { rename } from '../../core/shader/prefix.js';
import { checkEngine, type CurandEngine } from './engines.js';

export interface CurandWgslOptions {
  /** Default 'xorwow'. WGSL has no overloads, so a shader has one engine. */
  engine?: CurandEngine;
}

/**
 * cuRAND's device API as WGSL, so that a CUDA kernel ports line by line. Put it before your shader. It
 * can stand beside `wgsl()`. A 64-bit argument is a `vec2u` of (low, high), and `state` is a
 * `ptr<function, curandState>`, so copy a stored state into a variable and back.
 *
 * - `curand_init(seed, subsequence, offset, state)`, `skipahead(n, state)` and `skipahead_sequence(n, state)`.
 * - `curand(state)` and `curand4`.
 * - `curand_uniform(state)`, in (0, 1], and `curand_uniform4`.
 * - `curand_normal(state)`, `curand_normal2` and `curand_normal4`.
 * - `curand_log_normal(state, mean, stddev)`, `curand_log_normal2` and `curand_log_normal4`. Where
 *   cuRAND would overflow, they stay at 3.39e38.
 *
 * The four-wide forms, which cuRAND has for Philox alone, take four words of either engine. With XORWOW,
 * `curand_init` takes 160 steps for each bit that is set in `subsequence` and `offset`, so call it once
 * and store the state, or use {@link curandStates}.
 *
 * @example
 * ```js
 * const code = `${curandWgsl()}
 *   @group(0) @binding(0) var<storage, read_write> out: array<f32>;
 *   @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
 *     if (id.x >= arrayLength(&out)) { return; }
 *     var state: curandState;
 *     curand_init(vec2u(42, 0), vec2u(id.x, 0), vec2u(), &state);
 *     out[id.x] = curand_normal(&state);
 *   }`;
 * device.createShaderModule({ code });
 * ```
 */
export function curandWgsl(options: CurandWgslOptions = {}): string {
  checkOptions('curandWgsl', options, ['engine']);
  const shaders = [{ xorwow, philox }[checkEngine('curandWgsl', options.engine)], distributions];
  const names = shaders.flatMap(({ declarations }) => declarations!.map(({ name }) => name));
  return rename(link(shaders, names), () => 'curand_inner');
}
