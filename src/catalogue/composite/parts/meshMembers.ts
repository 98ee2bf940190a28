import { Distribution, samplerOf } from '../../../core/distribution.js';
import { layOut, type MeshPart } from '../../tables/mesh/output.js';
import { type Member, type Numbers, packed } from './shape.js';

export type MeshMember = Member & { readonly shape: Numbers };

const known = new Map<string, MeshMember[]>();

/**
 * The parts of a value of `onMesh`, such as its position and its normal, as the members of a struct.
 * Any other field gives undefined. Its entry's name tells them, whereas `parameters` copies the mesh.
 */
export function meshMembers(field: unknown): MeshMember[] | undefined {
  if (!(field instanceof Distribution) || field.name !== 'onMesh') return undefined;
  const { entry } = samplerOf('onMesh', field);
  if (!known.has(entry)) {
    const [, names, aligned] = /^rng_on_mesh_(\w+?)(_aligned)?_value$/.exec(entry)!;
    const parts = names!.split('_') as MeshPart[];
    const { places } = layOut(parts, Boolean(aligned));
    const memberOf = (key: MeshPart): MeshMember => ({
      key,
      word: places[key],
      shape: packed('f32', layOut([key], false).dimensions),
    });
    known.set(entry, parts.map(memberOf));
  }
  return known.get(entry);
}
