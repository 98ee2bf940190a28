// A part's value may hold the density of its point. In a mixture, that must become the mixture's.
import { Distribution } from '../../../core/distribution.js';
import type { Density, Sampler, Table, Values } from '../../../core/sampler.js';
import { list } from '../../../core/shader/entry.js';
import { type Call, type Joint, numberAt, type Part, tablesOf } from './joint.js';
import { bitsOf, fromBits } from './scalars.js';

/** A part, and its probability. */
export interface Share {
  readonly part: Part;
  readonly share: number;
}

interface Term {
  /** The part that it came with. */
  readonly pick: number;
  readonly weight: number;
  /** Where the weight is among the mixture's numbers. */
  readonly number: number;
  readonly lookup: Part;
}

/** A density of the mixture, with its lookups joined to it. */
export interface Sum {
  readonly component: number;
  /** The components of its point. */
  readonly size: number;
  readonly terms: readonly Term[];
}

const sizeOf = ({ terms }: Density): number => terms[0]!.lookup.words;

const matchIn = ({ densities }: Sampler, like: Density): Density | undefined =>
  densities?.find((each) => each.component === like.component && sizeOf(each) === sizeOf(like));

/**
 * The densities that every part with weight has. `onClash` is told of any that only some have, which
 * stays as each part gives it.
 */
export function joinDensities(
  joint: Joint,
  shares: readonly Share[],
  onClash: (message: string) => void,
): Sum[] {
  const drawn = [...shares.keys()].filter((i) => shares[i]!.share > 0);
  const samplers = shares.map(({ part }) => part.sampler);
  const sums = new Map<number, Sum>();
  for (const i of drawn) {
    for (const density of samplers[i]!.densities ?? []) {
      const { component } = density;
      if (sums.has(component)) continue;
      const odd = drawn.find((other) => !matchIn(samplers[other]!, density));
      if (odd !== undefined) {
        const field = samplers[i]!.components?.[component]!.field;
        onClash(
          `mixture: ${field ? `${field} of ` : ''}parts[${i}] ends with a density, and parts[${odd}] has none there, so the mixture's is unknown; make every part an image with density: true (one white pixel is uniform), or leave density out`,
        );
        continue;
      }
      const terms = shares.flatMap(({ share }, pick) =>
        (matchIn(samplers[pick]!, density)?.terms ?? []).map((term): Term => {
          const owner = `parts[${pick}].distribution`;
          const weight = share * term.weight;
          const number = joint.addNumber(owner, bitsOf('f32', weight));
          const lookup = joint.addPart(owner, new Distribution('density', {}, term.lookup));
          return { pick, weight, number, lookup };
        }),
      );
      sums.set(component, { component, size: sizeOf(density), terms });
    }
  }
  return [...sums.values()];
}

/** What a mixture or a struct around this one needs to know. */
export const densityOf = ({ component, terms }: Sum): Density => ({
  component,
  terms: terms.map(({ weight, lookup }) => ({ weight, lookup: lookup.sampler })),
});

/** The share of values in which a GPU and the twin may look up different pixels. */
export const flipRateOf = (sums: readonly Sum[]): number =>
  sums
    .flatMap(({ terms }) => terms)
    .reduce((rate, { lookup }) => rate + (lookup.sampler.agreement?.flipRate ?? 0), 0);

/** All that `statementsOf` reads beyond the shapes of the lookups. */
export const planOf = (sums: readonly Sum[]): string =>
  sums.map(({ component, terms }) => `${component}:${terms.map(({ pick }) => pick).join()}`).join();

/**
 * WGSL that replaces a density in `value`. The part that was picked keeps the density that it gave,
 * since a rounded direction may lie in the next pixel, which can be far darker.
 */
export function statementsOf({ component, size, terms }: Sum, call: Call): string[] {
  const calls = terms.map(({ lookup }) => call(lookup, 0));
  // Parts with one image share its lookup, which a compiler would otherwise inline for each.
  const lookups = [...new Set(calls)];
  return [
    '{',
    `let words = array(${list(size, (d) => `value[${component - size + d}]`)});`,
    `let own = bitcast<f32>(value[${component}]);`,
    'var density = 0.0f;',
    ...lookups.map((lookup, i) => `let lookup${i} = ${lookup};`),
    ...terms.map(
      ({ pick, number }, i) =>
        `density += bitcast<f32>(${numberAt(number)}) * select(lookup${lookups.indexOf(calls[i]!)}, own, pick == ${pick}u);`,
    ),
    `value[${component}] = bitcast<u32>(density);`,
    '}',
  ];
}

const point = /* @__PURE__ */ new Uint32Array(4);
const found = /* @__PURE__ */ new Float32Array(1);

/** Twin of `statementsOf`, for the value at `to`. A struct's `out` holds bits. */
export function replaceDensity(
  { component, size, terms }: Sum,
  picked: number,
  out: Values,
  to: number,
  tables: readonly Table[],
): void {
  const type = out instanceof Float32Array ? 'f32' : 'u32';
  const at = to + component;
  for (let d = 0; d < size; d++) point[d] = bitsOf(type, out[at - size + d]!);
  const own = fromBits('f32', bitsOf(type, out[at]!));
  let density = 0;
  for (const { pick, weight, lookup } of terms) {
    if (pick === picked) found[0] = own;
    else lookup.sampler.transform(point, 0, size, found, 0, tablesOf(lookup, tables));
    density += weight * found[0]!;
  }
  out[at] = fromBits(type, bitsOf('f32', density));
}
