import type { Distribution } from './distribution.js';
import type { Declared } from './parameters.js';

/** Options that the self-test, the lab, the plots, the benchmark and the reference all use. */
export interface Example<Options = object> {
  /** The first example is the typical one, and has no label. */
  readonly label?: string;
  readonly options: Options;
  /** The ends of the axis, on the one example that is plotted. */
  readonly plot?: readonly [low: number, high: number];
  /** Whether it only strains a shader that an earlier example has shown. The lab leaves it out. */
  readonly edge?: boolean;
}

/** One number made from a vector, and the name and options of the scalar law that it follows. */
export interface Projection {
  readonly label: string;
  of(point: number[]): number;
  readonly law: readonly [name: string, options: object];
}

/**
 * What a law's file exports from `definition()`, beside its maker and, for a scalar law, `formulas`.
 * They are separate functions, so a bundle has only those that it uses.
 */
export interface Definition<Options = object, Parameters = Required<Options>> {
  readonly parameters: Declared<Options>;
  /** A limit that binds several parameters, in words. */
  readonly jointLimit?: string;
  /** At least one for each shader that the law can run. */
  readonly examples: readonly Example<Options>[];
  /** For a law whose maker does not take one object of options. */
  make?(options: Options): Distribution;
  /** How the lab tests a law of vectors, if it can with these checked parameters. */
  projection?(parameters: Parameters): Projection | undefined;
}

/** The joint limit that `checkReach` keeps. */
export const WITHIN_F32 = 'The furthest value must be within the range of an f32.';

export function component(index: number, ...law: Projection['law']): Projection {
  return { label: 'xyzw'[index]!, of: (point) => point[index]!, law };
}
