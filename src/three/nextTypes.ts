// The types of what `next` gives. A vector's length is not in its distribution's type, so the caller
// may name it, and the name is checked.
import type { Node } from 'three/webgpu';
import type { Shape } from '../catalogue/composite/parts/shape.js';
import { checkOptions, wrongType } from '../core/check.js';
import type { Distribution, Keyed } from '../core/distribution.js';
import type { Values } from '../core/sampler.js';
import { type ScalarKind, tslType, wgslType } from './types.js';

type ScalarName<T> = T extends Float32Array ? 'float' : T extends Int32Array ? 'int' : 'uint';
type Prefix<T> = T extends Float32Array ? '' : T extends Int32Array ? 'i' : 'u';

/** The name of a vector's type, or an object of those for some fields of a struct. */
type Names<Value> = Value extends number
  ? never
  : Value extends Values
    ? `${Prefix<Value>}vec${2 | 3 | 4}` | `${ScalarName<Value>}[]`
    : { readonly [Key in keyof Value]?: Names<Value[Key]> };

type Nodes<Sample, Value, Named> = Value extends number
  ? Node<ScalarName<Sample>>
  : Value extends Values
    ? Named extends `${infer Item}[]`
      ? Node<Item>[]
      : Node<Named extends string ? Named : `${Prefix<Value>}vec3`>
    : {
        [Key in keyof Value]: Nodes<
          Sample[Key & keyof Sample],
          Value[Key],
          Key extends keyof Named ? Named[Key] : undefined
        >;
      };

/** A distribution, or a `liveDistribution` of one. */
type Drawable<D> = D | { readonly value: D; readonly isLiveDistribution: true };

export interface Next {
  <
    Sample extends object,
    Value extends object,
    const Named extends Names<Value> | undefined = undefined,
  >(
    distribution: Drawable<Keyed<Sample, Value>>,
    types?: Named,
  ): Nodes<Sample, Value, Named>;
  <T extends Values>(distribution: Drawable<Distribution<T, object, number>>): Node<ScalarName<T>>;
  <T extends Values, const Named extends Names<T> | undefined = undefined>(
    distribution: Drawable<Distribution<T>>,
    types?: Named,
  ): Nodes<T, T, Named>;
}

/** Throws unless `named` is absent, or has the types of a value of this shape. */
export function checkNamed(where: string, name: string, named: unknown, shape: Shape): void {
  if (named === undefined) return;
  if (shape.type === 'struct') {
    const fields = { ...(named as Record<string, unknown>) };
    const keys = shape.members.map(({ key }) => key);
    checkOptions(`${where}: ${name}`, Array.isArray(named) ? fields : (named as object), keys);
    for (const [key, field] of Object.entries(fields)) {
      checkNamed(where, `${name}.${key}`, field, shape.members[keys.indexOf(key)]!.shape);
    }
    return;
  }
  const nameOf = (size: number): string | undefined =>
    tslType(wgslType({ kind: shape.type[0] as ScalarKind, size }));
  const type = nameOf(shape.words.length) ?? `${nameOf(1)}[]`;
  if (named !== type) throw wrongType(where, name, named, `"${type}"`);
}
