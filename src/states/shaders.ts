import state from '../../shaders/states/state.wgsl';
import xoshiro128 from '../../shaders/states/xoshiro128.wgsl';
import type { Shader } from '../core/shader/link.js';
import type { ShaderEngine } from '../engines/shaderEngines.js';

/** Declares `RngState`, `rng_save` and `rng_load`. Engines that make blocks share one file. */
export const stateShader = (engine?: ShaderEngine): Shader =>
  engine === 'xoshiro128' ? xoshiro128 : state;
