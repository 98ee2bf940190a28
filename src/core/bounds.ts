import type { Sampler, SamplerSpec } from './sampler.js';

/** The least and the greatest f32 that a component can be. */
export type Bounds = readonly [low: number, high: number];

/**
 * A sampler whose values a narrower format must not round out of range. The components take
 * `bounds` in turn, starting again when they run out.
 */
export type BoundedSpec = SamplerSpec<Float32Array> & { readonly bounds: readonly Bounds[] };

export function boundsOf(sampler: Sampler, component: number): Bounds | undefined {
  const { bounds } = sampler as Partial<BoundedSpec>;
  return bounds?.[component % bounds.length];
}
