// What each law declares is what its maker does.
import { describe, expect, test } from 'vitest';
import * as library from 'webgpu-random';
import { listLaws } from '../../src/catalogue/definitions.js';
import * as makers from '../../src/catalogue/index.js';
import { samplerOf } from '../../src/core/distribution.js';

const LARGEST = (2 - 2 ** -23) * 2 ** 127;
const laws = listLaws();

function errorOf(make) {
  try {
    make();
    return '';
  } catch ({ message }) {
    return message;
  }
}

/** The next f64, or the next integer, from x towards `side`. */
function beyond(x, side, whole) {
  if (whole || x === 0) return x + side * (whole ? 1 : Number.MIN_VALUE);
  const bits = new BigInt64Array(Float64Array.of(x).buffer);
  bits[0] += BigInt(side * Math.sign(x));
  return new Float64Array(bits.buffer)[0];
}

test('every maker has a definition, and no other does', () => {
  expect(laws.map(({ name }) => name).sort()).toEqual(Object.keys(makers).sort());
});

test('limits and defaults are put into words', () => {
  const described = (name) =>
    laws
      .find((law) => law.name === name)
      .parameters.map((each) => [each.name, each.defaultText, each.limits]);
  expect(described('triangular')).toEqual([
    ['min', '0', 'a number from -1e+37 to 1e+37'],
    ['max', '1', 'a number from min to 1e+37'],
    ['mode', 'halfway', 'a number from min to max'],
  ]);
  expect(described('binomial')[0]).toEqual([
    'trials',
    undefined,
    'an integer from 0 to 2147483647',
  ]);
});

describe.each(laws)('$name', ({ name, parameters, examples, jointLimit, projection, make }) => {
  /** The first example that takes the parameter: a ready table takes no tolerance. */
  const optionsFor = (parameter) =>
    examples
      .map(({ options }) => options)
      .find(
        (options) =>
          parameter.default === undefined ||
          !errorOf(() => make({ ...options, [parameter.name]: parameter.default })),
      );

  test('declares the options that its maker takes', () => {
    const message = errorOf(() => make({ ...examples[0].options, '?': 1 }));
    const taken = /options are (.*)/.exec(message)?.[1].split(', ') ?? [];
    expect(message).toContain('unknown option');
    // A struct's fields are an argument of their own.
    const options = parameters.map((parameter) => parameter.name).filter((key) => key !== 'fields');
    expect(taken.sort()).toEqual(options.sort());
  });

  test('has an example of each shader that a choice or a flag selects', () => {
    const entryOf = (options) => samplerOf(name, make(options)).entry;
    const shown = examples.map(({ options }) => entryOf(options));
    expect(examples[0].label).toBeUndefined();
    expect(new Set(examples.map(({ title }) => title)).size).toBe(examples.length);
    for (const parameter of parameters) {
      const flag = typeof parameter.default === 'boolean';
      for (const value of parameter.choices ?? (flag ? [true, false] : [])) {
        const options = { ...examples[0].options, [parameter.name]: value };
        if (!errorOf(() => make(options))) expect(shown).toContain(entryOf(options));
      }
    }
  });

  test.each(parameters.filter((each) => each.default !== undefined))(
    '$name has its default',
    (parameter) => {
      const options = optionsFor(parameter);
      const saved = (value) => JSON.stringify(make({ ...options, [parameter.name]: value }));
      expect(saved(undefined)).toBe(saved(parameter.default));
    },
  );

  const numbers = parameters.filter(
    (each) => !each.accepts && /^an? (number|integer)/.test(each.limits),
  );
  test.each(numbers)('$name is refused just past its limits, and not at them', (parameter) => {
    const options = optionsFor(parameter);
    const checked = make(options).parameters;
    const errorAt = (value) => errorOf(() => make({ ...options, [parameter.name]: value }));
    const { min = -LARGEST, max = LARGEST } = parameter;
    for (const [declared, side] of [
      [min, -1],
      [max, 1],
    ]) {
      const limit = checked[declared] ?? declared;
      const outside = beyond(limit, side, parameter.whole);
      expect(errorAt(outside)).toContain(`${name}: ${parameter.name} is ${outside};`);
      if (typeof min === 'number') expect(errorAt(outside)).toContain(parameter.limits);
      // At the limit only another parameter, or a limit that binds several, can still object.
      const error = errorAt(limit);
      const bound =
        jointLimit || parameters.some((other) => [other.min, other.max].includes(parameter.name));
      if (bound)
        expect(error).not.toContain(
          `${parameter.name} is ${limit}; it must be ${parameter.limits}`,
        );
      else expect(error).toBe('');
    }
  });

  // A struct's fields are held to their own laws in its own tests.
  test.each(examples.filter(({ edge }) => !edge && name !== 'struct'))(
    '$title follows the law that the lab holds it to',
    (example) => {
      const distribution = example.make();
      const { dimensions } = distribution;
      const { of = ([x]) => x, law } = projection?.(distribution.parameters) ?? {};
      const { cdf, quantile } = library.statistics(law ? library[law[0]](law[1]) : distribution);
      const count = 10000;
      const values = library.cpuRandom({ seed: 1 }).sample(distribution, count);
      const numbers = Array.from({ length: count }, (_, i) =>
        of([...values.subarray(i * dimensions, (i + 1) * dimensions)]),
      );
      for (const x of [0.2, 0.5, 0.8].map(quantile)) {
        // Four standard errors.
        expect(
          Math.abs(numbers.filter((value) => value <= x).length / count - cdf(x)),
        ).toBeLessThan(0.02);
      }
    },
  );
});
