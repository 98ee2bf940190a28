import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { bits, cpuRandom, createRandom, integer, normal, uniform } from 'webgpu-random';
import { device, gpuRandom, newDevice, watch } from '../support/gpu.js';
import { firstDifference } from '../support/statistics.js';

const words = (count, options) => cpuRandom({ seed: 42, ...options }).sample(bits(), count);

describe.each([
  ['gpu', gpuRandom],
  ['cpu', (options) => createRandom({ seed: 42, backend: 'cpu', ...options })],
])('createRandom on the %s', (backend, open) => {
  test('3 words then 5 are 8 at once, and 17 normals are a prefix of 32', async () => {
    const rng = await open();
    expect(rng.backend).toBe(backend);
    expect([...(await rng.sample(bits(), 3)), ...(await rng.sample(bits(), 5))]).toEqual([
      ...words(8),
    ]);
    const [few, many] = [await open(), await open()];
    expect(await few.sample(normal(), 17)).toEqual((await many.sample(normal(), 32)).slice(0, 17));
    expect(few.offset).toBe(18n);
  });

  test('a count of 0 gives an empty array', async () => {
    expect(await (await open()).sample(normal(), 0)).toEqual(new Float32Array(0));
  });

  test('concurrent calls get their values in call order', async () => {
    const rng = await open();
    const counts = [5e6, 1, 70_000, 3, 2 ** 21 + 1, 2];
    const results = await Promise.all(counts.map((count) => rng.sample(bits(), count)));
    const cpu = cpuRandom({ seed: 42 });
    for (const [i, count] of counts.entries()) {
      expect(firstDifference(results[i], cpu.sample(bits(), count))).toBe(-1);
    }
  });

  test('chunks join up to the sample, and take their words when called', async () => {
    const rng = await open({ offset: 1 });
    const chunks = rng.chunks(integer({ max: 999 }), 2.5e6);
    expect(rng.offset).toBe(5_000_001n);
    const cpu = cpuRandom({ seed: 42, offset: 1 });
    for await (const chunk of chunks) {
      expect(chunk.byteLength).toBeLessThanOrEqual(2 ** 23);
      expect(firstDifference(chunk, cpu.sample(integer({ max: 999 }), chunk.length))).toBe(-1);
    }
    expect(cpu.offset).toBe(rng.offset);
  });

  test('progress rises to the count', async () => {
    const onProgress = vi.fn();
    await (await open()).sample(bits(), 5e6, { onProgress });
    expect(onProgress.mock.calls).toEqual([2 ** 21, 2 ** 22, 5e6].map((done) => [done, 5e6]));
  });

  test('an abort stops a draw, whose words stay taken; an earlier one takes none', async () => {
    const rng = await open();
    const stop = new AbortController();
    const onProgress = vi.fn(() => stop.abort());
    const options = { signal: stop.signal, onProgress };
    await expect(rng.sample(bits(), 1e8, options)).rejects.toMatchObject({ name: 'AbortError' });
    expect(onProgress).toHaveBeenCalledOnce();
    await expect(rng.sample(bits(), 5, options)).rejects.toMatchObject({ name: 'AbortError' });
    expect(await rng.sample(bits(), 4)).toEqual(words(4, { offset: 1e8 }));
  });

  test('skip, fork and save address the same words as the options do', async () => {
    const rng = await open();
    rng.skip(2n ** 60n + 1n);
    const [fork, saved] = [rng.fork(7), JSON.parse(JSON.stringify(rng.save()))];
    rng.destroy();
    expect(await fork.sample(bits(), 5)).toEqual(words(5, { stream: 7 }));
    expect(await (await open(saved)).sample(bits(), 5)).toEqual(
      words(5, { offset: 2n ** 60n + 1n }),
    );
  });

  test('the last word can be drawn, and no more', async () => {
    const rng = await open({ offset: 2n ** 64n - 1n });
    await expect(rng.sample(normal(), 1)).rejects.toThrow(/count needs 2 words.*fork/);
    expect(await rng.sample(bits(), 1)).toEqual(words(4, { offset: 2n ** 64n - 4n }).slice(3));
    await expect((await open(rng.save())).sample(bits(), 1)).rejects.toThrow(/ends at 2\^64/);
  });

  test('destroy fails an unfinished draw', async () => {
    const rng = await open();
    const draw = rng.sample(bits(), 2e7, { onProgress: () => rng.destroy() });
    await expect(draw).rejects.toThrow('sample: this generator was destroyed');
  });
});

test('any mix of next, sample and skip walks one sequence', () => {
  const step = fc.tuple(
    fc.constantFrom('next', 'sample', 'skip'),
    fc.constantFrom(bits(), normal()),
    fc.nat(300),
  );
  const property = fc.property(fc.array(step, { maxLength: 20 }), (steps) => {
    const rng = cpuRandom({ seed: 42 });
    let offset = 0;
    for (const [method, distribution, count] of steps) {
      const fresh = (size) => cpuRandom({ seed: 42, offset }).sample(distribution, size);
      const { wordsPerGroup, valuesPerGroup } = distribution;
      if (method === 'skip') {
        rng.skip(count);
        offset += count;
      } else if (method === 'sample') {
        expect(rng.sample(distribution, count)).toEqual(fresh(count));
        offset += Math.ceil(count / valuesPerGroup) * wordsPerGroup;
      } else {
        for (let i = 0; i < count; i++, offset += wordsPerGroup) {
          expect(rng.next(distribution)).toBe(fresh(1)[0]);
        }
      }
      expect(rng.offset).toBe(BigInt(offset));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('next stops at the end of the stream', () => {
  const rng = cpuRandom({ seed: 1, offset: 2n ** 64n - 3n });
  rng.next(normal());
  expect(() => rng.next(normal())).toThrow(/ends at 2\^64/);
  expect(rng.offset).toBe(2n ** 64n - 1n);
});

test('concurrent large samples hold at most 33 MiB of buffers, and destroy frees them', async () => {
  const on = await newDevice();
  const seen = watch(on);
  const rng = await gpuRandom({ device: on, engine: 'threefry12' });
  await Promise.all([1, 2, 3].map(() => rng.sample(uniform(), 1e7)));
  expect(seen.peakBytes).toBeLessThan(33 * 2 ** 20);
  rng.destroy();
  expect(seen.live.size).toBe(0);
});

describe('back ends', () => {
  test("a generator destroys its own device with its last fork, and never the caller's", async () => {
    const own = await createRandom({ seed: 42 });
    const fork = own.fork(0);
    own.destroy();
    own.destroy();
    expect(await fork.sample(bits(), 4)).toEqual(words(4));
    expect(fork.backend).toBe('gpu');
    fork.destroy();
    expect((await own.device.lost).reason).toBe('destroyed');

    const given = await newDevice();
    (await gpuRandom({ device: given })).destroy();
    expect(await (await gpuRandom({ device: given })).sample(bits(), 4)).toEqual(words(4));
  });

  test.each([
    [{}, /navigator.gpu is missing/],
    [{ gpu: { requestAdapter: async () => null } }, /no adapter/],
    [{ gpu: { requestAdapter: () => Promise.reject(new Error('blocked')) } }, /blocked/],
  ])("without a GPU, 'auto' says why and 'gpu' throws", async (navigator, reason) => {
    vi.stubGlobal('navigator', navigator);
    try {
      const rng = await createRandom({ seed: 42 });
      expect([rng.backend, rng.device]).toEqual(['cpu', undefined]);
      expect(rng.backendReason).toMatch(reason);
      expect(await rng.sample(bits(), 4)).toEqual(words(4));
      expect(await rng.verify(bits())).toMatchObject({ compared: 0 });
      expect(() => rng.fill(bits(), {})).toThrow(reason);
      await expect(createRandom({ backend: 'gpu' })).rejects.toThrow(reason);
    } finally {
      vi.unstubAllGlobals();
    }
  });
});

describe('verify', () => {
  test('it does not advance', async () => {
    const rng = await gpuRandom({ device, offset: 3 });
    expect(await rng.verify(normal(), 3e6)).toMatchObject({
      ok: true,
      compared: 3e6,
      mismatches: 0,
    });
    expect(rng.offset).toBe(3n);
  });

  test.each([
    [bits(), '0xbb67ae85u', '0xbb67ae84u'],
    [normal(), '-0.693147181', '-0.6931'],
  ])('it catches a corrupted $name shader', async (distribution, right, wrong) => {
    const on = await newDevice();
    const create = on.createShaderModule.bind(on);
    on.createShaderModule = ({ code }) => create({ code: code.replace(right, wrong) });
    const report = await (await gpuRandom({ device: on })).verify(distribution, 1000);
    expect(report.ok).toBe(false);
    expect(report.mismatches).toBeGreaterThan(100);
    expect(report.maxError).toBeGreaterThan(report.tolerance);
    expect(report.firstMismatch.gpu).not.toBe(report.firstMismatch.cpu);
  });
});
