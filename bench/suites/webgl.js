// Uniforms drawn by three.js's nodes, on both of its back ends, and beside its own `hash`.
import * as TSL from 'three/tsl';
import { NodeMaterial, QuadMesh, RenderTarget, WebGPURenderer } from 'three/webgpu';
import { enableWebGL, randomNode } from 'webgpu-random/three';
import { measure, ratio } from '../measure.js';

const SIDE = 256;
/** So many that the draws take the time, and not the start of a thread. */
const [TURNS, EACH_TURN] = [64, 4];
const ENGINES = ['philox', 'xoshiro128'];

const frame = TSL.uniform(1, 'uint');

/** The sum of a thread's draws from an engine, or from `hash`. */
function sumOf(source, stream) {
  const count = stream
    .mul(TURNS * EACH_TURN)
    .add(frame)
    .toVar();
  const rng =
    source !== 'hash' && randomNode({ seed: 1, label: 'a', stream, frame, engine: source });
  const sum = TSL.float(0).toVar();
  TSL.Loop(TURNS, () => {
    for (let i = 0; i < EACH_TURN; i++) {
      sum.addAssign(rng ? rng.uniform(0, 1) : TSL.hash(count.addAssign(1)));
    }
  });
  return sum;
}

function inMaterial(renderer, source) {
  const [x, y] = [TSL.screenCoordinate.x, TSL.screenCoordinate.y].map((each) => TSL.uint(each));
  const fragmentNode = TSL.Fn(() => TSL.vec4(sumOf(source, y.mul(SIDE).add(x))))();
  const quad = new QuadMesh(Object.assign(new NodeMaterial(), { fragmentNode }));
  const target = new RenderTarget(SIDE, SIDE, { depthBuffer: false });
  return () => {
    renderer.setRenderTarget(target);
    quad.render(renderer);
    return renderer.readRenderTargetPixelsAsync(target, 0, 0, 1, 1);
  };
}

const inCompute = (array) => (renderer, source) => {
  const out = array(SIDE ** 2, 'float');
  const body = () => void out.element(TSL.instanceIndex).assign(sumOf(source, TSL.instanceIndex));
  const node = TSL.Fn(body)().compute(SIDE ** 2);
  return () => {
    renderer.compute(node);
    return renderer.getArrayBufferAsync(out.value);
  };
};

export default async function webgl({ device }) {
  const renderers = {
    WebGPU: new WebGPURenderer({ device }),
    WebGL2: new WebGPURenderer({ forceWebGL: true }),
  };
  const places = {
    'a material': inMaterial,
    'an attributeArray': inCompute(TSL.attributeArray),
    'an instancedArray': inCompute(TSL.instancedArray),
  };
  const cases = {};
  for (const [backend, renderer] of Object.entries(renderers)) {
    await enableWebGL(renderer);
    for (const [place, make] of Object.entries(places)) {
      for (const source of ['hash', ...ENGINES]) {
        const count = SIDE ** 2 * TURNS * EACH_TURN;
        cases[`${source} in ${place}, ${backend}`] = { count, run: make(renderer, source) };
      }
    }
  }
  const rates = await measure(cases, 5);
  const targets = Object.keys(places).flatMap((place) => {
    const on = (source, backend) => `${source} in ${place}, ${backend}`;
    return [
      // What the back end costs any shader. On SwiftShader, WebGL2's instances are slow.
      ratio(rates, on('hash', 'WebGL2'), on('hash', 'WebGPU')),
      ...ENGINES.flatMap((engine) => [
        ratio(rates, on(engine, 'WebGL2'), on(engine, 'WebGPU'), 0.7),
        ratio(rates, on(engine, 'WebGL2'), on('hash', 'WebGL2')),
      ]),
    ];
  });
  return { rates, targets };
}
