import philox from '../../../shaders/engines/philox.wgsl';
import threefry from '../../../shaders/engines/threefry.wgsl';
import threefry12 from '../../../shaders/engines/threefry12.wgsl';
import xoshiro128 from '../../../shaders/engines/xoshiro128.wgsl';
import generator from '../../../shaders/generator.wgsl';
import type { Shader } from '../../core/shader/link.js';
import type { ShaderEngine } from '../shaderEngines.js';

/** Each replaces parts of generator.wgsl: `rng_block`, or all of it. */
const engineShaders: Record<ShaderEngine, Shader> = { philox, threefry, threefry12, xoshiro128 };

/** The files of the in-shader generator, to list first. */
export const generatorOf = (engine: ShaderEngine): Shader[] => [engineShaders[engine], generator];
