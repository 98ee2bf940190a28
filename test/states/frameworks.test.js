// Stored generators in three.js and TypeGPU: two passes, in each of which thread i draws i + 1 words.
import * as TSL from 'three/tsl';
import { d } from 'typegpu';
import { describe, expect, test } from 'vitest';
import { bits, cpuRandom } from 'webgpu-random';
import { resumeNode, stateStruct } from 'webgpu-random/three';
import { randomFunctions, stateFunctions } from 'webgpu-random/typegpu';
import { cpuRandomAtState, randomStates } from 'webgpu-random/wgsl';
import { device, readBuffer } from '../support/gpu.js';
import { withRenderer } from '../support/renderer.js';
import { compute, root } from '../support/typegpu.js';

const count = 6;

async function inThree(states, engine) {
  const [stored, out] = [
    TSL.instancedArray(states, stateStruct),
    TSL.instancedArray(count, 'uint'),
  ];
  const step = TSL.Fn(() => {
    const rng = resumeNode(stored.element(TSL.instanceIndex), { engine });
    TSL.Loop(TSL.int(TSL.instanceIndex), () => void rng.u32());
    out.element(TSL.instanceIndex).assign(rng.next(bits()));
    rng.save();
  })().compute(count);
  return withRenderer(device, async (renderer) => {
    renderer.compute(step);
    renderer.compute(step);
    const read = async ({ value }) => new Uint32Array(await renderer.getArrayBufferAsync(value));
    return [await read(out), await read(stored)];
  });
}

async function inTypeGpu(states, engine) {
  const { RngState, load, save } = stateFunctions({ engine });
  const stored = root.createMutable(d.arrayOf(RngState, count));
  stored.write(states.buffer);
  const body = `var rng = load(stored[i]);
    for (var n = 0u; n <= i; n++) { out[i] = random.u32(&rng); }
    stored[i] = save(&rng);`;
  const step = () =>
    compute(d.u32, count, body, { random: randomFunctions({ engine }), stored, load, save });
  await step();
  return [await step(), await readBuffer(root.unwrap(stored.buffer))];
}

describe.each([
  ['three.js', inThree],
  ['TypeGPU', inTypeGpu],
])('%s', (_, run) => {
  test.each(['philox', 'threefry12', 'xoshiro128'])('resumes %s', async (engine) => {
    const [last, states] = await run(randomStates({ seed: 3, count, engine }), engine);
    expect(last).toHaveLength(count);
    last.forEach((word, stream) => {
      const cpu = cpuRandom({ seed: 3, engine, stream });
      expect(word).toBe(cpu.sample(bits(), 2 * stream + 2).at(-1));
      expect(cpuRandomAtState({ seed: 3, engine, states, index: stream }).save()).toEqual(
        cpu.save(),
      );
    });
  });
});

test('mistakes are named', () => {
  const stored = TSL.instancedArray(1, stateStruct).element(0);
  expect(() => resumeNode(stored)).toThrow('call it inside Fn()');
  expect(() => resumeNode(0)).toThrow('state is 0; it must be a node');
  expect(() => stateFunctions({ engine: 'mt19937' })).toThrow('engine is "mt19937"');
});
