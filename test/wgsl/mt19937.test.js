import { expect, test } from 'vitest';
import { mt19937States, wgsl } from 'webgpu-random/wgsl';
import { device, newDevice, readBuffer, runShader, storageBuffer, watch } from '../support/gpu.js';
import { firstDifference } from '../support/statistics.js';
import { twinWords } from '../support/mt19937.js';

const library = wgsl({ include: ['mt19937'], tables: { mt19937: { group: 0, binding: 1 } } });

/** The first `count` words of one lane, picked out of the order of 'mt19937-parallel'. */
function laneWords(options, lane, count) {
  const lanes = lane + 1;
  const all = twinWords({ ...options, engine: 'mt19937-parallel', lanes }, lanes * (count + 1024));
  return Uint32Array.from({ length: count }, (_, i) => {
    return all[1024 * (lanes * Math.floor(i / 1024) + lane) + (i % 1024)];
  });
}

test('workgroups draw their lanes, across stores and loads', async () => {
  // Wider than a step of the twist, and odd, so that states are stored from the middle of a quad.
  const size = 255;
  const code = `${library}
    @group(0) @binding(0) var<storage, read_write> out: array<array<array<u32, ${size}>, 101>>;
    @compute @workgroup_size(${size})
    fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) i: u32) {
      var mt = rng_mt19937_load(group.x, ${size}u, i);
      out[group.x][0][i] = rng_mt19937_u32(&mt, i);
      rng_mt19937_store(&mt, i);
      for (var turn = 1u; turn < 101u; turn += 4u) {
        let words = rng_mt19937_u32x4(&mt, i);
        for (var k = 0u; k < 4u; k++) { out[group.x][turn + k][i] = words[k]; }
      }
      rng_mt19937_store(&mt, i);
    }`;
  const options = { seed: 'workgroups', stream: 2 };
  const each = 101 * size;
  const states = await mt19937States(device, { ...options, count: 3, offset: 623 });
  const out = storageBuffer(4 * 3 * each);
  for (const start of [623, 623 + each]) {
    await runShader(code, [out, states], 3);
    const found = await readBuffer(out);
    for (const lane of [0, 1, 2]) {
      const expected = laneWords(options, lane, start + each).subarray(start);
      expect(firstDifference(found.subarray(lane * each, (lane + 1) * each), expected)).toBe(-1);
    }
  }
});

test('mt19937States keeps only the buffer that it returns, and reports a lost device', async () => {
  const own = await newDevice({ featureLevel: 'compatibility' });
  const seen = watch(own);
  const states = await mt19937States(own, { seed: 1, count: 1 });
  expect([states.size, ...seen.live]).toEqual([4 * 624, states]);
  own.destroy();
  await expect(mt19937States(own, { seed: 1, count: 2 })).rejects.toThrow(
    'mt19937States: the GPU device was lost',
  );
  expect([...seen.live]).toEqual([states]);
});

test.each([
  [{ count: 1 }, /mt19937States: seed is undefined/],
  [{ seed: 1 }, /count is undefined/],
  [{ seed: 1, count: 0 }, /count is 0; it must be an integer from 1 to 53773/],
  [{ seed: 1, count: 1, stream: -1 }, /stream is -1/],
  [{ seed: 1, count: 1, offset: 0.5 }, /offset is 0.5/],
  [{ seed: 1, lanes: 4 }, /unknown option "lanes"/],
])('mt19937States refuses %j', async (options, message) => {
  await expect(mt19937States(device, options)).rejects.toThrow(message);
});

test('mt19937States refuses to run without a device', async () => {
  await expect(mt19937States({ seed: 1, count: 1 })).rejects.toThrow(/device is an object/);
});
