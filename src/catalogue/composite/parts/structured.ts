import { type Distribution, type Keyed, samplerOf } from '../../../core/distribution.js';
import type { SamplerSpec } from '../../../core/sampler.js';
import { Composite } from './composite.js';
import { type ScalarType, typeOf } from './scalars.js';
import { countOf, type Members, packed, type Shape } from './shape.js';

/** One field of a struct, as a buffer holds it. */
export interface FieldLayout {
  /** The type of its numbers, or 'struct' for a struct or an array of them. */
  readonly type: ScalarType | 'struct';
  /** How many numbers it has: 3 for a `vec3f`. */
  readonly components: number;
  readonly byteOffset: number;
  /** As WGSL's SizeOf: 12 for a `vec3f`, and 32 for an array of two. */
  readonly byteSize: number;
}

/** The shapes of the distributions that give objects. */
export const shapes = /* @__PURE__ */ new WeakMap<object, Members>();

/** The shape of any distribution's values. `type` stands in for that of plain numbers. */
export function valueShape(where: string, distribution: Distribution, type?: ScalarType): Shape {
  const { array, dimensions, align } = samplerOf(where, distribution);
  return (
    shapes.get(distribution) ?? {
      ...packed(type ?? typeOf(array), dimensions),
      ...(align && { align }),
    }
  );
}

/** A distribution of objects: a struct, or a mixture of structs. */
export class Structured<
  Sample extends object = Record<string, unknown>,
  Value extends object = Record<string, unknown>,
  P extends object = object,
>
  extends Composite<Uint32Array, P, Uint32Array>
  implements Keyed<Sample, Value>
{
  /** Carries types only, and is absent at run time. */
  declare readonly _keyed: { sample: Sample; value: Value };
  /** From one struct to the next in a buffer. `fill` takes it as its default. */
  readonly byteStride: number;
  /** Where each field starts. */
  readonly byteOffsets: { readonly [Key in keyof Sample]: number };
  /** The type, size and place of each field. */
  readonly layout: { readonly [Key in keyof Sample]: FieldLayout };

  /** @internal */
  constructor(name: string, parameters: P, spec: SamplerSpec<Uint32Array>, own: Members) {
    super(name, parameters, spec);
    const byKey = <T>(of: (member: Members['members'][number]) => T): Record<keyof Sample, T> =>
      Object.freeze(Object.fromEntries(own.members.map((each) => [each.key, of(each)]))) as never;
    this.byteStride = 4 * own.size;
    this.byteOffsets = byKey(({ word }) => 4 * word);
    this.layout = byKey(({ word, shape }) =>
      Object.freeze({
        type: shape.type,
        components: countOf(shape),
        byteOffset: 4 * word,
        byteSize: 4 * shape.size,
      }),
    );
    shapes.set(this, own);
  }
}
