import type { Object3D } from 'three/webgpu';
import shader from '../../../shaders/three/skin.wgsl';
import { keysOf } from '../../catalogue/composite/parts/results.js';
import { fromBits } from '../../catalogue/composite/parts/scalars.js';
import { type Members, packed } from '../../catalogue/composite/parts/shape.js';
import { Structured } from '../../catalogue/composite/parts/structured.js';
import type { Drawn } from '../../catalogue/tables/mesh/scene/drawn.js';
import { outlineOf } from '../../catalogue/tables/mesh/scene/shape.js';
import {
  drawnAlone,
  drawnIn,
  isScene,
  worldMatrices,
} from '../../catalogue/tables/mesh/scene/walk.js';
import { three } from '../../catalogue/tables/mesh/scene/three.js';
import { type Foreign, isObject } from '../../catalogue/tables/parts/storedNumbers.js';
import { checkChoice, checkNumber, checkOptions, wrongType } from '../../core/check.js';
import type { Agreement, Sampler } from '../../core/sampler.js';
import { fn } from '../../core/shader/declare.js';
import { shaderOf } from '../../core/shader/link.js';
import { tableChanged } from '../tables.js';
import { Pose } from './pose.js';
import { surfaceOf } from './surface.js';
import { type SkinPart, skinTransform } from './transform.js';

export interface OnSkinnedMeshOptions<Part extends SkinPart = SkinPart> {
  /** The fields of a value, each a `vec3` in world space. Default `['position', 'normal', 'velocity']`. */
  output?: readonly Part[];
  /** The name of an attribute that weights the surface, as in `onMesh`. */
  weights?: string;
}

const where = 'onSkinnedMesh';
const PARTS: readonly SkinPart[] = ['position', 'normal', 'velocity'];

function checkParts(output: unknown): SkinPart[] {
  if (!Array.isArray(output) || output.length === 0 || new Set(output).size < output.length) {
    throw wrongType(where, 'output', output, `a list of some of ${PARTS.join(', ')}, once each`);
  }
  return Array.from(output, (part, i) => checkChoice(where, `output[${i}]`, part, PARTS));
}

/** The meshes that have triangles to draw. */
function meshesOf(source: Foreign): Drawn[] {
  const refuse = (given: unknown): never => {
    const wanted = "a mesh or a group of three.js, a list of those, or a loader's result";
    throw wrongType(where, 'source', given, wanted);
  };
  if (!isObject(source) || !(source.isMesh || isScene(source))) refuse(source);
  const all = isScene(source)
    ? drawnIn(where, source, worldMatrices(), refuse)
    : drawnAlone(where, source, three);
  for (const { mesh, instances } of all) {
    if (!('isMesh' in mesh)) refuse(mesh);
    if (instances) {
      throw new TypeError(
        `${where}: source has an instanced or batched mesh, which it cannot follow; list the other meshes, or use onMesh`,
      );
    }
  }
  return all.filter((drawn) => outlineOf(where, drawn));
}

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

/** Points that follow an animated figure. See {@link onSkinnedMesh}. */
export class OnSkinnedMesh<Part extends SkinPart = SkinPart> extends Structured<
  Fields<Part>,
  Fields<Part>
> {
  readonly #pose: Pose;

  /** @internal */
  constructor(drawn: Drawn[], parts: readonly SkinPart[], weights: unknown) {
    const pose = new Pose(where, drawn);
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
    tableChanged(this.#pose.data);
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

/**
 * Points on an animated character, with the normal and the velocity of its surface there, in world
 * space. It follows skeletons, morph targets and matrices, also of rigid parts such as a held sword.
 *
 * It is a struct, for `next` in a node, for fills and for the twin, on both back ends. The GPU poses only
 * the three vertices of each draw, so a frame's cost is that of its bones and its draws.
 *
 * The meshes that are shown and their geometry are read once. So are the triangles' areas, in the present
 * pose: the same words give the same spot of the skin in every frame, which is that of `onMesh` in this one.
 * It takes two tables, of which the larger has 32 bytes a triangle, 64 a vertex, and 32 for each morph
 * target that changes a vertex, up to 128 MiB.
 *
 * @example
 * const figure = new Mesh(new CapsuleGeometry()); // or a SkinnedMesh, or gltf.scene
 * const skin = onSkinnedMesh(figure);
 * const [positions, velocities] = [instancedArray(1024, 'vec3'), instancedArray(1024, 'vec3')];
 * const emit = Fn(() => {
 *   const { position, velocity } = randomNode({ seed: 1, label: 'emit' }).next(skin);
 *   positions.element(instanceIndex).assign(position);
 *   velocities.element(instanceIndex).assign(velocity);
 * })().compute(1024);
 * skin.update(1 / 60); // in each frame, after the animation and before renderer.compute(emit)
 */
export function onSkinnedMesh<Part extends SkinPart = SkinPart>(
  source: Object3D | readonly Object3D[] | { readonly scene: Object3D },
  options: OnSkinnedMeshOptions<Part> = {},
): OnSkinnedMesh<Part> {
  checkOptions(where, options, ['output', 'weights']);
  const { output = PARTS, weights } = options;
  return new OnSkinnedMesh(meshesOf(source), checkParts(output), weights);
}
