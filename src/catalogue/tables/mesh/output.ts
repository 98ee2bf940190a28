// What a value of onMesh holds, and where.
import shader from '../../../../shaders/distributions/onMesh.wgsl';
import { checkChoice } from '../../../core/check.js';
import type { Sampler } from '../../../core/sampler.js';
import { fn } from '../../../core/shader/declare.js';
import { shaderOf } from '../../../core/shader/link.js';

/** The WGSL of each part, and its components as the entry function returns them. */
const PARTS = {
  position: ['point.position', 'xyz'],
  normal: ['rng_mesh_normal(point, count, starts.x)', 'xyz'],
  uv: ['rng_mesh_blend(point, count, starts.y, 2u)', 'xy'],
  color: ['rng_mesh_blend(point, count, starts.z, 3u)', 'xyz'],
  triangle: ['vec4f(f32(point.triangle), point.barycentrics)', 'xyzw'],
  mesh: ['rng_mesh_origin(point.triangle, count)', 'xy'],
} as const;

/** Something that is known at a point of a mesh. */
export type MeshPart = 'position' | 'normal' | 'uv' | 'color' | 'triangle';
export type MeshOutput = MeshPart | 'both' | readonly MeshPart[];
/** The same, or which mesh of a scene the point is on. */
export type ScenePart = MeshPart | 'mesh';
export type SceneOutput = ScenePart | 'both' | readonly ScenePart[];

export function checkOutput(where: string, output: unknown): SceneOutput {
  const names = Object.keys(PARTS) as ScenePart[];
  if (!Array.isArray(output))
    return checkChoice(where, 'output', output, [...names, 'both' as const]);
  const parts = Array.from(output, (part, i) => checkChoice(where, `output[${i}]`, part, names));
  if (parts.length > 0 && new Set(parts).size === parts.length) return parts;
  const fault = parts.length ? 'names a part twice' : 'is empty';
  throw new RangeError(`${where}: output ${fault}; list some of ${names.join(', ')}, once each`);
}

export function partsOf(output: SceneOutput): readonly ScenePart[] {
  if (output === 'both') return ['position', 'triangle'];
  return typeof output === 'string' ? [output] : output;
}

export interface ValueLayout extends Pick<Sampler, 'align' | 'dimensions' | 'shader' | 'entry'> {
  /** The first component of each part, or -1. */
  readonly places: Readonly<Record<ScenePart, number>>;
  /** The components that are only padding. */
  readonly gaps: readonly number[];
}

/** With `aligned`, the parts lie as the members of a WGSL struct do. */
export function layOut(parts: readonly ScenePart[], aligned: boolean): ValueLayout {
  const places = { position: -1, normal: -1, uv: -1, color: -1, triangle: -1, mesh: -1 };
  const components: string[] = [];
  const gaps: number[] = [];
  const alignmentOf = (part: ScenePart): number => (!aligned ? 1 : PARTS[part][1] === 'xy' ? 2 : 4);
  const padTo = (alignment: number): void => {
    while (components.length % alignment) gaps.push(components.push('0.0') - 1);
  };
  for (const part of parts) {
    padTo(alignmentOf(part));
    places[part] = components.length;
    for (const axis of PARTS[part][1]) components.push(`${part}.${axis}`);
  }
  const widest = Math.max(...parts.map(alignmentOf));
  padTo(widest);

  const dimensions = components.length;
  const type = dimensions > 4 ? `array<f32, ${dimensions}>` : `vec${dimensions}f`;
  const entry = `rng_on_mesh_${parts.join('_')}${gaps.length ? '_aligned' : ''}_value`;
  const body = `let point = rng_mesh_point(words, count);
${parts.map((part) => `let ${part} = ${PARTS[part][0]};`).join('\n')}
return ${type}(${components.join(', ')});`;
  const own = fn(entry, { words: 'vec4u', count: 'u32', starts: 'vec3u' }, body, type);
  const align = aligned ? widest : undefined;
  return { align, places, gaps, dimensions, entry, shader: shaderOf([own], [shader]) };
}
