import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import {
  bits,
  discreteRows,
  distributionFromJSON,
  mixture,
  perElement,
  struct,
  uniform,
} from 'webgpu-random';
import { device, gpuRandom, readBuffer, storageBuffer, watchedRandom } from '../support/gpu.js';
import { firstDifference, histogram, pearson, SIGNIFICANCE } from '../support/statistics.js';
import { anyWeights, sum, twin, uneven } from './support.js';

/** Draws from a buffer on the GPU and from an array on the twin, which must agree. */
async function onBoth(weights, columns, log, sequence) {
  const rows = weights.length / columns;
  const [buffer, out] = [storageBuffer(weights), storageBuffer(4 * rows)];
  (await gpuRandom(sequence)).fill(discreteRows({ weights: buffer, columns, log }), out);
  const found = await readBuffer(out);
  const expected = twin(sequence).sample(discreteRows({ weights, columns, log }), rows);
  expect(firstDifference(found, expected)).toBe(-1);
  return found;
}

/** Inverts each row's CDF, in doubles. */
function textbook(weights, columns) {
  const rows = weights.length / columns;
  const words = twin().sample(bits(), 2 * rows);
  return Uint32Array.from({ length: rows }, (_, i) => {
    const row = weights.slice(i * columns, (i + 1) * columns);
    let left = (sum(row) * (words[2 * i] + words[2 * i + 1] / 2 ** 32)) / 2 ** 32;
    return row.findIndex((weight) => (left -= weight) < 0);
  });
}

const repeated = (row, rows) =>
  Float32Array.from({ length: rows * row.length }, (_, i) => row[i % row.length]);

test.each([
  [5, 1],
  [2 ** 15 + 3, 4],
  [70, 128],
  [70, 129],
  [40, 160],
  [9, 1025],
  [1, 2 ** 18],
])('%i rows of %i invert their CDFs', async (rows, columns) => {
  const weights = uneven(rows * columns);
  expect(await onBoth(weights, columns)).toEqual(textbook(weights, columns));
});

test.runIf(import.meta.env.MODE === 'release').each([
  [2 ** 20, 4],
  [2 ** 22, 2],
  [64, 2 ** 18],
  [130_055, 129],
])('it takes %i rows of %i', (rows, columns) => onBoth(uneven(rows * columns), columns), 120_000);

describe.each([6, 130])('rows of %i', (columns) => {
  test('have the probabilities of a softmax, whatever is added to a row', async () => {
    const logits = Array.from({ length: columns }, (_, i) => (i % 3 ? -(i % 5) / 4 : -Infinity));
    const softmax = (scale) => {
      const weights = logits.map((logit) => Math.exp(scale * logit));
      return weights.map((weight) => weight / sum(weights));
    };
    const shift = (logit, i) => logit + [0, -1000, 5000][Math.floor(i / columns) % 3];
    const draws = await onBoth(repeated(logits, 6000).map(shift), columns, true);
    expect(pearson(histogram(draws, columns), softmax(1))).toBeGreaterThan(SIGNIFICANCE);
    expect(pearson(histogram(draws, columns), softmax(1.5))).toBeLessThan(SIGNIFICANCE);
  });

  test('are even if they have no good weight', async () => {
    const row = Array.from({ length: columns }, (_, i) => [0, NaN, -1, Infinity][i % 4]);
    const counts = histogram(await onBoth(repeated(row, 1500), columns), columns);
    expect(pearson(counts, Array(columns).fill(1 / columns))).toBeGreaterThan(SIGNIFICANCE);
  });

  test.each([false, true])('agree on any floats, and skip zeros, with log %s', (log) =>
    fc.assert(
      fc.asyncProperty(anyWeights(5 * columns), async (weights) => {
        const live = (weight) => weight < Infinity && weight > (log ? -Infinity : 0);
        for (const [i, column] of (await onBoth(weights, columns, log)).entries()) {
          const row = weights.subarray(i * columns, (i + 1) * columns);
          expect(live(row[column])).toBe(row.some(live));
        }
      }),
      { seed: 1, numRuns: 20 },
    ),
  );

  test('are drawn by mt19937, from an odd offset', () =>
    onBoth(uneven(50 * columns), columns, false, { engine: 'mt19937', offset: 3 }));

  test('are read anew, from inside structs, and may be filled in place', async () => {
    const byteStride = 4 * (columns + 1);
    const [rng, cpu] = [await gpuRandom(), twin()];
    const buffer = storageBuffer(40 * byteStride);
    const of = (held) =>
      discreteRows({ weights: { buffer: held, byteOffset: 4, byteStride }, columns });
    const rows = of(buffer);
    for (const count of [10, 40, 20]) {
      const array = uneven(count * (columns + 1));
      device.queue.writeBuffer(buffer, 0, array);
      rng.fill(rows, buffer, { count, byteStride });
      const words = await readBuffer(buffer);
      const expected = cpu.sample(of(array), count);
      expect(expected.map((_, i) => words[i * (columns + 1)])).toEqual(expected);
    }
  });

  test('are fields of a struct, beside others that read the same buffer', async () => {
    const weights = uneven(30 * columns);
    const of = (held) =>
      struct({
        size: perElement(uniform, { max: held, exact: true }),
        plain: discreteRows({ weights: held, columns }),
        soft: discreteRows({ weights: held, columns, log: true }),
      });
    const rng = await gpuRandom();
    expect(await rng.sample(of(storageBuffer(weights)), 30)).toEqual(
      twin().sample(of(weights), 30),
    );
  });

  test('are saved with their bad weights', async () => {
    const weights = uneven(20 * columns)
      .fill(NaN, 0, 9)
      .fill(-Infinity, 40, 50);
    const rows = discreteRows({ weights, columns, log: true });
    const opened = distributionFromJSON(JSON.stringify(rows));
    expect(await (await gpuRandom()).sample(opened, 20)).toEqual(twin().sample(rows, 20));
  });
});

test('seeds keep their values', () => {
  const rows = discreteRows({ weights: repeated([0.5, -1, 0, 1], 12), columns: 4, log: true });
  expect(twin().sample(rows, 12).join('')).toMatchInlineSnapshot(`"303233331110"`);
});

test.each([129, 1024, 2 ** 14])(
  'rows of %i take three dispatches, and prepare compiles them',
  async (columns) => {
    const { on, seen, buffer, rng } = await watchedRandom(4 * 64 * columns);
    const rows = discreteRows({ weights: buffer, columns });
    await rng.prepare(rows, { count: 64 });
    const { pipelines } = seen;
    const dispatch = vi.spyOn(GPUComputePassEncoder.prototype, 'dispatchWorkgroups');
    for (const count of [4, 64]) {
      dispatch.mockClear();
      rng.fill(rows, storageBuffer(4 * count, on));
      expect(dispatch).toHaveBeenCalledTimes(3);
    }
    dispatch.mockRestore();
    expect(seen.pipelines).toBe(pipelines);
  },
);

test('any array of numbers is a matrix', () => {
  const flat = [0, 3, 1, 2, 0, 9];
  const draw = (options) => twin().sample(discreteRows(options), 2);
  const expected = textbook(flat, 3);
  expect(draw({ weights: [flat.slice(0, 3), Float64Array.from(flat.slice(3))] })).toEqual(expected);
  expect(draw({ weights: flat, columns: 3 })).toEqual(expected);
  expect(draw({ weights: Uint8Array.from(flat), columns: 3 })).toEqual(expected);
  expect(draw({ weights: { buffer: Int32Array.from(flat), components: 3 } })).toEqual(expected);
});

test('it equals one that reads the same memory in the same way', () => {
  const weights = uneven(8);
  const rows = discreteRows({ weights, columns: 4 });
  const others = [{}, { columns: 2 }, { log: true }, { weights: weights.slice() }];
  const equal = others.map((other) => rows.equals(discreteRows({ ...rows.parameters, ...other })));
  expect(equal).toEqual([true, false, false, false]);
});

test('bad arguments are refused, and move nothing', async () => {
  const [rng, cpu] = [await gpuRandom(), twin()];
  const [buffer, out] = [storageBuffer(32), storageBuffer(400)];
  const rows = discreteRows({ weights: buffer, columns: 4 });
  const huge = discreteRows({ weights: new Uint8Array(65 * 2 ** 18), columns: 2 ** 18 });
  for (const [call, message] of [
    [() => discreteRows({ weights: buffer }), 'columns is undefined'],
    [() => discreteRows({ weights: buffer, columns: 2 ** 18 + 1 }), 'from 1 to 262144'],
    [
      () => discreteRows({ weights: [[1, 2], [3]] }),
      'weights[1] is an array; it must be a row of 2',
    ],
    [() => discreteRows({ weights: uneven(7), columns: 2 }), 'whole rows of 2'],
    [() => discreteRows({ weights: { buffer, components: 3, byteStride: 16 }, columns: 6 }), 'gap'],
    [() => rng.fill(rows, out), 'weights has 2 rows of 4, but count is 100'],
    [() => rng.fill(huge, out, { count: 65 }), 'draw up to 64 rows at a time'],
    [() => cpu.sample(rows, 2), 'weights is on the GPU'],
    [() => cpu.next(huge), 'only fill and sample'],
    [() => mixture([{ weight: 1, distribution: rows }]), 'only fill and sample'],
    [() => JSON.stringify(rows), 'cannot be saved'],
    [() => distributionFromJSON({ version: 1, name: 'discreteRows', parameters: {} }), 'damaged'],
  ]) {
    expect(call).toThrow(message);
  }
  expect([rng.offset, cpu.offset]).toEqual([0n, 0n]);
});
