// How far a release lets a GPU's values be from the twin's. `verify` takes its bound from the code
// that it checks, so these pins are what keeps a bound from growing.

/** Enough digits to catch a widening, and few enough to survive a reordered sum. */
const rounded = (x) => Number(x.toPrecision(6));

/**
 * For each number of a value, the errors that are allowed at its least, middle and greatest in a
 * sample; and how many of a billion values `verify` lets be further off.
 */
export async function boundsOf(root, samplerOf, distribution) {
  const sampler = samplerOf('bounds', distribution);
  const { dimensions, components, words } = sampler;
  const groups = 201;
  const made = new sampler.array(groups * sampler.values * dimensions);
  const input = root.cpuRandom({ seed: 42 }).sample(root.bits(), groups * words);
  sampler.transform(input, 0, input.length, made, 0, sampler.tables);

  const errors = Array.from({ length: dimensions }, (_, i) => {
    const { agreement, read = Number } = components?.[i] ?? sampler;
    const column = Float64Array.from(
      made.filter((_, at) => at % dimensions === i),
      read,
    ).sort();
    const places = [column[0], column[column.length >> 1], column.at(-1)];
    return places.map((x) => (agreement ? rounded(agreement.tolerance * agreement.scale(x)) : 0));
  });
  const rng = await root.createRandom({ backend: 'cpu' });
  return { errors: errors.flat(), flips: (await rng.verify(distribution, 1e9)).allowedMismatches };
}

/** Whether `found` allows anything that `recorded` does not. */
export const isWider = (found, recorded) =>
  found.flips > recorded.flips ||
  found.errors.length !== recorded.errors.length ||
  found.errors.some((error, i) => !(error <= recorded.errors[i]));
