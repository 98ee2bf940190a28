// Simplex and cellular noise of one octave: in a shader against three.js, and by `sample` against FastNoiseLite.
import FastNoiseLite from 'fastnoise-lite';
import * as TSL from 'three/tsl';
import { WebGPURenderer } from 'three/webgpu';
import { cellularNoise, simplexNoise } from 'webgpu-random';
import { shaderCase } from '../cases.js';
import { measure, ratio } from '../measure.js';
import { main } from './noise.js';

const COUNT = 2 ** 18;
const SPACING = 0.037;

// three.js's `mx_worley_noise_float` searches in 3D whatever it is given, so its quicker 2D form is the peer.
const KINDS = {
  simplex: {
    make: simplexNoise,
    nodes: ['mx_noise_float', 'mx_noise_float'],
    type: 'OpenSimplex2',
  },
  cellular: {
    make: cellularNoise,
    nodes: ['mx_worley_noise_float_2d', 'mx_worley_noise_float'],
    type: 'Cellular',
  },
};

/** The WGSL that three.js makes of a node, as the function `peer`. */
function threeFunction(node, size) {
  const peer = TSL.Fn(([p]) => TSL[node](p.mul(0.7))).setLayout({
    name: 'peer',
    type: 'float',
    inputs: [{ name: 'p', type: `vec${size}` }],
  });
  const out = TSL.instancedArray(1, 'float');
  const compute = TSL.Fn(() => void out.element(0).assign(peer(TSL[`vec${size}`](0))))().compute(1);
  // Building code needs no device.
  const renderer = new WebGPURenderer({ canvas: { style: {} } });
  renderer.hasFeature = () => false;
  const builder = Object.assign(renderer.backend.createNodeBuilder(null, renderer), { compute });
  builder.build();
  return builder.getCodes('compute');
}

/** For each kind and size, its name, and our shader and three.js's. */
export const basisShaders = () =>
  Object.entries(KINDS).flatMap(([kind, { make, nodes }]) =>
    [2, 3].map((size) => {
      const p = size === 2 ? 'p.xy' : 'p';
      return {
        name: `${size}D ${kind}`,
        ours: make({ seed: 1, frequency: 0.7 }).wgsl('hills') + main(`hills_value${size}(${p})`),
        theirs: threeFunction(nodes[size - 2], size) + main(`peer(${p})`),
      };
    }),
  );

function peerCase(type, [width, height, depth]) {
  const noise = new FastNoiseLite(1);
  noise.SetNoiseType(FastNoiseLite.NoiseType[type]);
  noise.SetCellularDistanceFunction(FastNoiseLite.CellularDistanceFunction.Euclidean);
  noise.SetFrequency(SPACING);
  // Each case has a loop of its own, as a user's would, so that the engine can inline its one call.
  const loop = `const out = new Float32Array(${width * height * (depth ?? 1)});
    for (let z = 0, i = 0; i < out.length; z++) for (let y = 0; y < ${height}; y++) {
      for (let x = 0; x < ${width}; x++) out[i++] = noise.GetNoise(x, y${depth ? ', z' : ''});
    }
    return out; // ${type}`;
  const run = new Function('noise', loop);
  return () => run(noise);
}

export function sampleCases() {
  const cases = {};
  for (const [kind, { make, type }] of Object.entries(KINDS)) {
    for (const size of [
      [256, 256],
      [64, 32, 32],
    ]) {
      const name = `${size.length}D ${kind}`;
      const noise = make({ seed: 1, frequency: SPACING });
      cases[`${name} sample`] = { count: 2 ** 16, run: () => noise.sample({ size }) };
      cases[`${name} fastnoise-lite`] = { count: 2 ** 16, run: peerCase(type, size) };
    }
  }
  return cases;
}

export default async function bases(bench) {
  const cases = sampleCases();
  const shaders = basisShaders();
  for (const { name, ours, theirs } of shaders) {
    cases[`${name} shader`] = await shaderCase(bench, ours, COUNT / 64, COUNT);
    cases[`${name} three.js`] = await shaderCase(bench, theirs, COUNT / 64, COUNT);
  }
  const rates = await measure(cases, 7);
  const targets = shaders.flatMap(({ name }) => [
    ratio(rates, `${name} shader`, `${name} three.js`, 1),
    ratio(rates, `${name} sample`, `${name} fastnoise-lite`, 0.7),
  ]);
  return { rates, targets };
}
