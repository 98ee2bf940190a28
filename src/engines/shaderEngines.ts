// The engines that fit in one invocation.
import { checkChoice, wrongType } from '../core/check.js';

export const shaderEngines = ['philox', 'threefry', 'threefry12', 'xoshiro128'] as const;
/** An engine that fits in one invocation of a shader. */
export type ShaderEngine = (typeof shaderEngines)[number];

export function checkEngine(where: string, engine: unknown): ShaderEngine {
  if (typeof engine === 'string' && engine.startsWith('mt19937')) {
    const wanted = `one of ${shaderEngines.join(', ')}. A whole workgroup can run mt19937, with wgsl({ include: ['mt19937'] })`;
    throw wrongType(where, 'engine', engine, wanted);
  }
  return checkChoice(where, 'engine', engine, shaderEngines);
}
