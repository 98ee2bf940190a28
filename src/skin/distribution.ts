import shader from '../../shaders/skin/skin.wgsl';
import { keysOf } from '../catalogue/composite/parts/results.js';
import { fromBits } from '../catalogue/composite/parts/scalars.js';
import { type Members, packed } from '../catalogue/composite/parts/shape.js';
import { Structured } from '../catalogue/composite/parts/structured.js';
import type { Drawn } from '../catalogue/tables/mesh/scene/drawn.js';
import { checkNumber } from '../core/check.js';
import type { Agreement, Sampler } from '../core/sampler.js';
import { fn } from '../core/shader/declare.js';
import { shaderOf } from '../core/shader/link.js';
import { type Animation, Pose } from './pose.js';
import { surfaceOf } from './surface.js';
import { type SkinPart, skinTransform } from './transform.js';

const where = 'onSkinnedMesh';

function entryOf(parts: readonly SkinPart[]): Pick<Sampler, 'entry' | 'shader'> {
  const entry = `rng_skin_${parts.join('_')}_value`;
  const bits = parts.flatMap((part) => [...'xyz'].map((d) => `bitcast<u32>(point.${part}.${d})`));
  const type = `array<u32, ${bits.length}>`;
  const body = `let point = rng_skin_point(words, count);\nreturn ${type}(${bits.join(', ')});`;
  return {
    entry,
    shader: shaderOf([fn(entry, { words: 'vec4u', count: 'u32' }, body, type)], [shader]),
  };
}

/** `size` stands for that of the meshes. As on any mesh, a normal loses digits on a sliver. */
function agreementOf(part: SkinPart, size: number, { data }: Pose): Agreement {
  const least = (): number => (part === 'velocity' ? size / (data[0] || 1) : size);
  return part === 'normal'
    ? { tolerance: 1e-5, scale: () => 16, flipRate: 1e-3 }
    : { tolerance: 1e-5, scale: (expected) => Math.max(Math.abs(expected), least()) };
}

type Fields<Part extends SkinPart> = Record<Part, Float32Array>;

/** Points that follow an animated figure. `onSkinnedMesh` of 'webgpu-random/three' makes them. */
export class OnSkinnedMesh<Part extends SkinPart = SkinPart> extends Structured<
  Fields<Part>,
  Fields<Part>
> {
  readonly #pose: Pose;

  /** @internal */
  constructor(drawn: Drawn[], animation: Animation, parts: readonly SkinPart[], weights?: unknown) {
    const pose = new Pose(where, drawn, animation);
    const surface = surfaceOf(where, drawn, pose.places, weights);
    const members = parts.map((key, i) => ({ key, word: 4 * i, shape: packed('f32', 3) }));
    const shape: Members = {
      type: 'struct',
      array: false,
      members,
      align: 4,
      size: 4 * parts.length,
    };
    const offsets = members.flatMap(({ word }) => [word, word + 1, word + 2]);
    const components = offsets.map((word) => ({
      field: parts[word >> 2]!,
      read: (bits: number) => fromBits('f32', bits),
      agreement: agreementOf(parts[word >> 2]!, surface.size, pose),
    }));
    super(
      where,
      { output: parts, ...(weights !== undefined && { weights }) },
      {
        ...entryOf(parts),
        words: 4,
        dimensions: offsets.length,
        array: Uint32Array,
        offsets,
        args: [surface.entries.length / 2],
        tables: [
          { name: 'rng_skin_table', data: surface.words },
          { name: 'rng_skin_pose', data: pose.data, current: () => pose.data.slice() },
        ],
        transform: skinTransform(surface, parts),
        agreement: { tolerance: 1e-5, scale: () => 1, flipRate: 1e-3 },
        components,
        keys: keysOf(shape, offsets.length, offsets),
      },
      shape,
    );
    this.#pose = pose;
    Object.freeze(this);
  }

  /**
   * Reads the bones, morph influences and matrices, for all later draws. Call it each frame, after the
   * animation and before the draws. A velocity is the step since the last call, over `seconds`. With 0,
   * as after a jump, every velocity is 0.
   */
  update(seconds: number): void {
    this.#pose.update('update', checkNumber('update', 'seconds', seconds, 0));
  }

  /** Its pose changes, so it equals only itself. */
  override equals(other: unknown): boolean {
    return other === this;
  }

  override toJSON(): never {
    throw new TypeError(
      "toJSON: onSkinnedMesh follows meshes and cannot be saved; save onMesh(source, { space: 'world' }) for one pose",
    );
  }
}
