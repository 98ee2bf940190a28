// Nodes on the WebGL2 back end, under each version of three.js. test/portability has the whole library there.
import { test } from 'vitest';

export function testWebgl({ expectTwins, expectMessages }) {
  test('a compute node draws a struct with a table, and offers to a reservoir', () =>
    expectTwins(async ({ TSL, THREE, lib, read, each, twinOf }) => {
      const renderer = new THREE.WebGPURenderer({ forceWebGL: true });
      await lib.enableWebGL(renderer);
      const spark = lib.struct({ kind: lib.discrete([5, 3, 1]), life: lib.exponential() });
      const out = TSL.instancedArray(16, 'vec4');
      const body = () => {
        const rng = lib.randomNode({ seed: 1, label: 'a' });
        const { kind, life } = rng.next(spark);
        const reservoir = lib.reservoirStruct().toVar();
        const normal = rng.normal(0, 1);
        rng.reservoirUpdate(reservoir, 9, 1, 1);
        const values = [kind, life, normal, reservoir.get('sample')].map((x) => TSL.float(x));
        out.element(TSL.instanceIndex).assign(TSL.vec4(...values));
      };
      renderer.compute(TSL.Fn(body)().compute(16));
      const twin = each(16, (stream) => {
        const rng = twinOf({ seed: 1, label: 'a', stream });
        return [rng.next(spark), rng.next(lib.normal()), 9];
      });
      return { sparks: [await read(out, renderer), twin] };
    }));

  test('resumeNode is refused by name', () =>
    expectMessages(async ({ TSL, lib, rendererOn, messageOf }) => {
      const renderer = await rendererOn('WebGL2');
      const states = TSL.instancedArray(lib.randomStates({ seed: 1, count: 1 }), lib.stateStruct);
      const step = TSL.Fn(() => lib.resumeNode(states.element(TSL.instanceIndex)).save());
      return [
        [await messageOf(() => renderer.compute(step().compute(1))), 'resumeNode: on WebGL2'],
      ];
    }));

  test('two materials share a noise, and a function with a layout that reads a table', () =>
    expectTwins(async ({ TSL, THREE, lib, draw, each, twinOf }) => {
      const renderer = new THREE.WebGPURenderer({ forceWebGL: true });
      await lib.enableWebGL(renderer);
      const [loot, noise] = [lib.discrete([1, 2, 3, 4]), lib.gradientNoise({ seed: 1 })];
      const pick = TSL.Fn(
        ([stream]) => lib.randomNode({ seed: 1, label: 'a', stream }).next(loot),
        {
          stream: 'uint',
          return: 'uint',
        },
      );
      const { x } = TSL.screenCoordinate;
      const pairs = {};
      for (const y of [0.25, 0.75]) {
        const material = new THREE.NodeMaterial();
        const height = lib.noiseNode(noise).value(TSL.vec2(x, y));
        material.fragmentNode = TSL.vec4(TSL.float(pick(TSL.uint(x))), height, 0, 1);
        const pixels = await draw(
          new THREE.Mesh(new THREE.PlaneGeometry(2, 2), material),
          16,
          renderer,
        );
        const twin = each(16, (stream) => [
          twinOf({ seed: 1, label: 'a', stream }).next(loot),
          noise.value([stream + 0.5, y]),
          [0, 1],
        ]);
        pairs[y] = [pixels.slice(0, 64), twin];
      }
      return pairs;
    }));

  test('mistakes are named', () =>
    expectMessages(async ({ TSL, THREE, lib, messageOf }) => {
      const renderer = new THREE.WebGPURenderer({ forceWebGL: true });
      await lib.enableWebGL(renderer);
      const gl = renderer.getContext();
      const units = gl.getParameter(gl.MAX_VERTEX_TEXTURE_IMAGE_UNITS);
      const out = TSL.instancedArray(1, 'uint');
      const body = () => {
        const rng = lib.randomNode({ seed: 1, label: 'a' });
        for (let i = 0; i <= units; i++)
          out.element(0).addAssign(rng.discrete(lib.discrete([1, i])));
      };
      return [
        [await messageOf(() => lib.enableWebGL({})), 'enableWebGL: renderer is'],
        [
          await messageOf(() => renderer.compute(TSL.Fn(body)().compute(1))),
          `discrete: distribution has a table beyond the ${units} textures`,
        ],
      ];
    }));
}
