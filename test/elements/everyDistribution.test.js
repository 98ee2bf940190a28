// perElement of every distribution that has parameters and no table, so a new one is tested too.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as library from 'webgpu-random';
import { listLaws } from '../../src/catalogue/definitions.js';
import { samplerOf } from '../../src/core/distribution.js';
import { gpuRandom } from '../support/gpu.js';

const { cpuRandom, perElement, struct } = library;
const COUNT = 150;
const BAD = [NaN, Infinity, -Infinity, 3.4e38, -3.4e38, 0, -0, 1e-42, 1e-12, -2, 0.5, 7, 1e10];
const release = import.meta.env.MODE === 'release';

const isNumeric = (parameter) => !parameter.choices && typeof parameter.default !== 'boolean';

/** One example for each function that a shader would call. */
const cases = listLaws().flatMap(({ name, family, parameters, examples }) => {
  const numeric = parameters.filter(isNumeric);
  if (family === 'composite' || numeric.length === 0) return [];
  const forms = new Map();
  for (const { title, make } of examples) {
    const example = make();
    if (samplerOf(name, example).tables.length > 0) return [];
    const usual = Object.fromEntries(numeric.map((each) => [each.name, each.default]));
    const options = { ...usual, ...example.parameters };
    const flags = parameters.filter((each) => !isNumeric(each)).map((each) => options[each.name]);
    const form = [example.dimensions, ...flags].join();
    if (!forms.has(form)) forms.set(form, { title, make: library[name], numeric, options });
  }
  return [...forms.values()];
});

const flat = (value) => [value ?? 2].flat(2);

/** The options with each of `varied` in an array, whose numbers `at(element, usual, name)` gives. */
function withArrays(options, varied, at) {
  const arrays = varied.map(({ name }) => {
    const usual = flat(options[name]);
    const all = Array.from({ length: COUNT }, (_, i) => usual.map((x) => at(i, x)));
    return [name, { buffer: Float32Array.from(all.flat()), components: usual.length }];
  });
  return { ...options, ...Object.fromEntries(arrays) };
}

/** Scaling every parameter alike keeps them in order. */
const scaled = (i, x) => x * (1 - (i % 50) / 64);

/** Valid numbers, and then every kind of bad one. */
function spoiled() {
  const cpu = cpuRandom({ seed: 5 });
  return (i, x) => (i < 50 || cpu.random() < 0.3 ? scaled(i, x) : cpu.pick(BAD));
}

test('there are many', () => expect(cases.length).toBeGreaterThan(45));

describe.each(cases)('$title', ({ make, numeric, options }) => {
  test('value i is the next value of the distribution with parameters i', () => {
    const given = withArrays(options, numeric, scaled);
    const [ours, theirs] = [cpuRandom({ seed: 1 }), cpuRandom({ seed: 1 })];
    const expected = Array.from({ length: COUNT }, (_, i) => {
      const own = numeric.map(({ name, whole }) => {
        const { buffer, components: n } = given[name];
        const [first, ...rest] = buffer.subarray(i * n, (i + 1) * n);
        return [name, n > 1 ? [first, ...rest] : whole ? Math.trunc(first) : first];
      });
      const value = theirs.next(make({ ...options, ...Object.fromEntries(own) }));
      return value.length ? [...value] : value;
    });
    expect([...ours.sample(perElement(make, given), COUNT)]).toEqual(expected.flat());
    expect(ours.offset).toBe(theirs.offset);
  });

  test('any numbers in any of its parameters give finite values', () => {
    const cpu = cpuRandom({ seed: 1 });
    const number = fc.oneof(fc.float(), fc.constantFrom(...BAD));
    const numbers = fc.array(number, { minLength: 7, maxLength: 7 });
    const property = fc.property(fc.subarray(numeric), numbers, (varied, bad) => {
      let next = 0;
      const given = withArrays(options, varied, () => bad[next++ % bad.length]);
      expect(cpu.sample(perElement(make, given), 7).every(Number.isFinite)).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 8 });
  });
});

// Several share a kernel, since compiling is most of the time. A device binds 7 arrays.
const groups = [];
for (const each of cases) {
  const bindings = (group) => group.reduce((sum, { numeric }) => sum + numeric.length, 0);
  if (groups.length === 0 || bindings([...groups.at(-1), each]) > 7) groups.push([]);
  groups.at(-1).push(each);
}

const choices = {
  'all vary': (all) => all,
  'the first varies': (all) => all.slice(0, 1),
  'the last varies': (all) => all.slice(-1),
};
describe.each(Object.entries(choices).slice(0, release ? 3 : 1))(
  'the GPU agrees where %s',
  (_, choose) => {
    test.each(groups.map((group) => [group.map(({ title }) => title).join('; '), group]))(
      '%s',
      async (_, group) => {
        const fields = group.map(({ title, make, numeric, options }) => [
          title,
          perElement(make, withArrays(options, choose(numeric), spoiled())),
        ]);
        const rng = await gpuRandom();
        const report = await rng.verify(struct(Object.fromEntries(fields)), COUNT);
        expect(report.firstMismatch).toBeUndefined();
        expect(report).toMatchObject({ ok: true, compared: COUNT });
        rng.destroy();
      },
    );
  },
);
