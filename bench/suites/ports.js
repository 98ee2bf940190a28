// The fills that follow cuRAND and PyTorch, beside our own on the same engine.
import { bits, logNormal, normal, uniform } from 'webgpu-random';
import { curandGenerator, curandStates, torchGenerator } from 'webgpu-random/ports';
import { fillCase } from '../cases.js';
import { measure, ratio } from '../measure.js';

const COUNT = 2 ** 22;
const STATES = 1e6;

export default async function ports(bench) {
  const { device, buffer, finish } = bench;
  const caseOf = (generator, kind) => ({
    count: COUNT,
    run: () => (generator.fill(kind, buffer, { count: COUNT }), finish()),
  });

  const cases = {};
  const pairs = [];
  for (const [kind, own] of Object.entries({ bits, uniform, normal, logNormal })) {
    cases[`philox ${kind}`] = await fillCase(bench, own(), COUNT);
    for (const engine of ['philox', 'xorwow']) {
      cases[`cuRAND ${engine} ${kind}`] = caseOf(await curandGenerator({ engine, device }), kind);
    }
    pairs.push([`cuRAND philox ${kind}`, `philox ${kind}`, 0.7]);
    pairs.push([`cuRAND xorwow ${kind}`, `cuRAND philox ${kind}`]);
  }
  for (const [kind, own] of Object.entries({ rand: uniform, randn: normal })) {
    cases[`mt19937 ${own.name}`] = await fillCase(bench, own(), COUNT, { engine: 'mt19937' });
    cases[`PyTorch ${kind}`] = caseOf(await torchGenerator({ seed: 1, device }), kind);
    pairs.push([`PyTorch ${kind}`, `mt19937 ${own.name}`, 0.7]);
  }
  const rates = await measure(cases, 5);

  const setUp = ['xorwow', 'philox'].map((engine) => {
    const start = performance.now();
    curandStates({ engine, seed: 1, count: STATES });
    return { name: `ms to set up a million ${engine} states`, value: performance.now() - start };
  });
  return { rates, targets: [...pairs.map((pair) => ratio(rates, ...pair)), ...setUp] };
}
