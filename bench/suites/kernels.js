// Our kernels against the limit.
import { createRandom, normal, uniform } from 'webgpu-random';
import { fillCase, shaderCase, storeOnlyCase } from '../cases.js';
import { measure, ratio } from '../measure.js';
import { recordedCase } from '../timestamps.js';

const COUNT = 2 ** 23;

const STRIDED_STORES = `@group(0) @binding(0) var<storage, read_write> out: array<u32>;
  @compute @workgroup_size(128) fn main(@builtin(global_invocation_id) id: vec3u) {
    ${[0, 4, 8, 12].map((word) => `out[16u * id.x + ${word}u] = id.x;`).join(' ')}
  }`;

function layoutTargets(rates, packed) {
  const stores = 'store only, stride 16';
  return [
    ratio(rates, `${packed}, odd offset`, packed, 0.8),
    ratio(rates, `${packed}, byteOffset 4`, packed, 0.8),
    ratio(rates, `${packed}, stride 16`, rates[stores] < rates[packed] ? stores : packed, 0.8),
  ];
}

export default async function kernels(bench) {
  const { device, buffer } = bench;
  const cases = {
    'store only': recordedCase(bench, COUNT, (await storeOnlyCase(bench, COUNT)).record),
  };
  const add = async (name, distribution, sequence, layout) => {
    const rng = await createRandom({ seed: 1, device, ...sequence });
    const record = (encoder) =>
      rng.fill(distribution, buffer, { count: COUNT, encoder, ...layout });
    cases[name] = recordedCase(bench, COUNT, record);
  };
  const laidOut = [];
  for (const engine of ['philox', 'threefry', 'threefry12']) {
    for (const [name, law] of Object.entries({ uniform, normal })) {
      const packed = `${engine} ${name}`;
      await add(packed, law(), { engine });
      if (engine === 'threefry') continue;
      await add(`${packed}, odd offset`, law(), { engine, offset: 1 });
      await add(`${packed}, byteOffset 4`, law(), { engine }, { byteOffset: 4 });
      await add(`${packed}, stride 16`, law(), { engine }, { byteStride: 16 });
      laidOut.push(packed);
    }
  }
  const strided = await shaderCase(bench, STRIDED_STORES, COUNT / 512, COUNT);
  cases['store only, stride 16'] = recordedCase(bench, COUNT, strided.record);
  // As a caller sees them, with the wait for the queue.
  cases['store only, wall clock'] = await storeOnlyCase(bench, COUNT);
  for (const engine of ['philox', 'threefry12']) {
    cases[`${engine} uniform, wall clock`] = await fillCase(bench, uniform(), COUNT, { engine });
  }
  const rates = await measure(cases);

  const lavapipe = /llvmpipe/.test(bench.adapter);
  const targets = ['', ', wall clock'].flatMap((by) => [
    ratio(rates, `philox uniform${by}`, `store only${by}`, lavapipe ? 0.6 : undefined),
    ratio(rates, `threefry12 uniform${by}`, `store only${by}`, lavapipe ? 0.9 : undefined),
  ]);
  targets.push(...laidOut.flatMap((packed) => layoutTargets(rates, packed)));
  const clock = device.features.has('timestamp-query') ? 'timestamp queries' : 'the wall clock';
  return { rates, targets, clock };
}
