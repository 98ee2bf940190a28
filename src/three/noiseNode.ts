import { uvec2 } from 'three/tsl';
import type { Node } from 'three/webgpu';
import { checkVector, type Vector } from '../core/vectors.js';
import { fieldOf } from '../noise/field.js';
import type { GradientNoise } from '../noise/gradientNoise.js';
import { wrongNode } from './arguments.js';
import { shaderFunctions } from './functions.js';
import { Deferred } from './snippet.js';
import { held, outsideFn } from './state.js';
import { isNode, shapeOf } from './types.js';
import { checkVersion } from './version.js';

/** A vector as long as the position. */
type Along<P> = P extends Node<'vec2'> | readonly [number, number] | { isVector2: true }
  ? Node<'vec2'>
  : Node<'vec3'>;

/** The methods of `GradientNoise`, for TSL. A position of 2 components reads the 2D field. */
export interface NoiseNode {
  value(p: Node | Vector): Node<'float'>;
  gradient<const P extends Node | Vector>(p: P): Along<P>;
  curl<const P extends Node | Vector>(p: P): Along<P>;
  valueAt(cell: Node | Vector, fraction: Node | Vector): Node<'float'>;
  gradientAt<const P extends Node | Vector>(cell: Node | Vector, fraction: P): Along<P>;
  curlAt<const P extends Node | Vector>(cell: Node | Vector, fraction: P): Along<P>;
}

function method(noise: GradientNoise, name: string): (...place: unknown[]) => Node {
  const { seed, octaves, frequency, period } = noise.shaderArguments;
  const family = noise.exact ? 'exactGradientNoise' : 'gradientNoise';
  const form = name.replace('value', '').replace(/^./, (letter) => letter.toUpperCase());
  const functions = shaderFunctions as unknown as Record<string, (...args: unknown[]) => Node>;
  const last = name.endsWith('At') ? 'fraction' : 'p';
  return (...place) => {
    const call = (size: number): Node =>
      functions[family + size + form]!(
        ...place,
        uvec2(...seed),
        octaves,
        frequency,
        period.slice(0, size),
      );
    const p = place.at(-1);
    if (!isNode(p)) return call(checkVector(name, last, p, [2, 3]).length);
    const choose = ([type]: string[]): Node => {
      const size = shapeOf(type!)?.size;
      if (size === 2 || size === 3) return outsideFn(() => call(size));
      throw wrongNode(name, last, type!, 'a vec2 or a vec3');
    };
    return held(new Deferred([p], choose));
  };
}

/**
 * A noise as TSL functions, with its settings written into the shader. To change them without
 * compiling again, pass uniforms to `shaderFunctions.gradientNoise2` and its kin.
 *
 * @example
 * const hills = noiseNode(gradientNoise({ seed: 'world', octaves: 5 }));
 * material.positionNode = positionLocal.add(vec3(0, hills.value(positionLocal.xz), 0));
 */
export function noiseNode(noise: GradientNoise): NoiseNode {
  checkVersion('noiseNode');
  fieldOf('noiseNode', 'noise', noise);
  const names = ['value', 'gradient', 'curl'].flatMap((name) => [name, `${name}At`]);
  return Object.fromEntries(
    names.map((name) => [name, method(noise, name)]),
  ) as unknown as NoiseNode;
}
