import xoshiro128 from '../../shaders/engines/xoshiro128.wgsl';
import generator from '../../shaders/generator.wgsl';
import type { Shader } from '../core/shader/link.js';
import { counterEngines } from '../engines/index.js';
import type { ShaderEngine } from '../engines/shaderEngines.js';

/** The files of the in-shader generator, to list first. The engine's replace the default's parts. */
export function generatorOf(engine: ShaderEngine): Shader[] {
  return [{ ...counterEngines, xoshiro128: { shader: xoshiro128 } }[engine].shader, generator];
}
