// What is pinned of the entries for three.js and TypeGPU. The cases are as in values.js.
import { Fn, instancedArray, instanceIndex, ivec2, uint, vec2 } from 'three/tsl';
import { d, tgpu } from 'typegpu';
import { withRenderer } from '../support/renderer.js';
import { readWords } from './device.js';
import { digest } from './digest.js';
import { noises } from './world.js';

const exact = true;
const spark = (root) =>
  root.struct({ position: root.onSphere({ exact }), life: root.exponential({ exact }) });

export const frameworksOnTwin = {};
export const frameworksOnGpu = {};

for (const engine of ['philox', 'xoshiro128']) {
  frameworksOnTwin[`randf on ${engine}`] = ({ root, typegpu }) =>
    digest(
      [0.3, [0.3, -2], [0.3, -2, 1e6, -7.5]].map((at) =>
        typegpu.cpuRandomAtRandf({ seed: 'fire', at, engine }).sample(root.uniform(), 9),
      ),
    );
}

/** Pins the 16 values that a compute node gives. */
function node(name, type, make) {
  frameworksOnGpu[`three.js, ${name}`] = (entries, device) =>
    withRenderer(device, async (renderer) => {
      const out = instancedArray(16, type);
      const pass = Fn(() => void out.element(instanceIndex).assign(make(entries)));
      renderer.compute(pass().compute(16));
      return digest(new Uint32Array(await renderer.getArrayBufferAsync(out.value)));
    });
}

const ADDRESSES = {
  'a label': () => ({}),
  'a frame and a stream': () => ({ frame: uint(3), stream: instanceIndex.add(5) }),
  'a cell': () => ({ cell: ivec2(instanceIndex, -4), engine: 'threefry12' }),
  xoshiro128: () => ({ frame: 2, engine: 'xoshiro128' }),
};
for (const [name, address] of Object.entries(ADDRESSES)) {
  node(`randomNode with ${name}`, 'uvec2', ({ three }) =>
    three.randomNode({ seed: 'embers', label: 'drift', ...address() }).u32x2(),
  );
}
node('next of a struct', 'float', ({ root, three }) => {
  return three.randomNode({ seed: 42, label: 7 }).next(spark(root)).life;
});
node('noiseNode', 'float', ({ root, three }) =>
  three.noiseNode(root.gradientNoise(noises['exact noise, fractal'])).value(vec2(instanceIndex, 3)),
);

frameworksOnGpu['three.js, a fill of attributes'] = ({ root, three }, device) =>
  withRenderer(device, async (renderer) => {
    const targets = { position: instancedArray(50, 'vec3'), life: instancedArray(50, 'float') };
    const rng = await three.rendererRandom(renderer, { seed: 'embers' });
    const child = rng.split('sparks');
    child.fill(spark(root), targets, { start: 3 });
    const read = async ({ value }) => new Uint32Array(await renderer.getArrayBufferAsync(value));
    const filled = await Promise.all(Object.values(targets).map(read));
    for (const each of [child, rng]) each.destroy();
    return digest(filled);
  });

frameworksOnGpu['TypeGPU, a fill by a schema'] = async ({ root, typegpu }, device) => {
  const gpu = tgpu.initFromDevice({ device });
  const Spark = d.struct({ life: d.f32, age: d.f32, position: d.vec3f });
  const sparks = gpu.createBuffer(d.arrayOf(Spark, 50)).$usage('storage');
  const rng = await root.createRandom({ seed: 42, device, backend: 'gpu' });
  typegpu.fill(gpu, rng, spark(root), sparks);
  return digest(await readWords(device, gpu.unwrap(sparks)).finally(() => rng.destroy()));
};
