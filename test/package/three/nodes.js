// Draws in compute nodes and materials, against the twin.
import { test } from 'vitest';

export function testNodes({ expectTwins }) {
  test('all engines share a shader, and advance once a call, in Loop and If too', () =>
    expectTwins(async ({ TSL, lib, kernel, twinOf, each }) => {
      const engines = ['philox', 'threefry', 'threefry12', 'xoshiro128'];
      const options = { seed: 'a seed', label: 'pass', frame: 3 };
      const gpu = await kernel(5, (put) => {
        for (const engine of engines) {
          const rng = lib.randomNode({ ...options, engine });
          const [first, second] = [rng.uniform(0, 1), rng.normal(2, TSL.uniform(3))];
          rng.u32();
          [second, first, first.add(first)].forEach((value) => put(value));
          const sum = TSL.float(0).toVar();
          TSL.Loop(3, () => {
            const x = rng.uniform(0, 1);
            TSL.If(x.lessThan(0.5), () => void sum.addAssign(rng.exponential(2).add(first)));
          });
          put(sum);
          rng.skip(5);
          put(rng.integer(-(2 ** 31), 5 - 2 ** 31).add(TSL.int(2 ** 31 - 1)));
        }
      })();
      const twin = each(5, (stream) =>
        engines.map((engine) => {
          const cpu = twinOf({ ...options, engine, stream });
          const first = cpu.next(lib.uniform());
          const second = cpu.next(lib.normal({ mean: 2, stddev: 3 }));
          cpu.next(lib.bits());
          let sum = 0;
          for (let i = 0; i < 3; i++) {
            if (cpu.next(lib.uniform()) < 0.5)
              sum += cpu.next(lib.exponential({ rate: 2 })) + first;
          }
          cpu.sample(lib.bits(), 5);
          return [second, first, 2 * first, sum, cpu.next(lib.integer({ min: -1, max: 4 }))];
        }),
      );
      return { engines: [gpu, twin] };
    }));

  test('seeds, labels, streams, frames and cells are those of the twin, as uniforms change', () =>
    expectTwins(async ({ TSL, THREE, lib, kernel, twinOf, each }) => {
      const { uniform, instanceIndex: id } = TSL;
      const [number, frame] = [uniform(0.37), uniform(0, 'uint')];
      const words = uniform(new THREE.Vector2(...lib.seedWords('text')), 'uvec2');
      let ticks = 0;
      const ticking = uniform(0).onRenderUpdate(() => ++ticks);
      const cases = [
        ...[-5, 2n ** 64n - 1n, [1, 2, 3], { integer: '7' }].map((seed) => [{ seed }]),
        [{ label: 7 }],
        [{ stream: 2n ** 40n }],
        [{ cell: new THREE.Vector3(-1, 2, -(2 ** 31)) }],
        [{ seed: number }, () => ({ seed: number.value })],
        [{ seed: ticking }, () => ({ seed: ticks })],
        [{ seed: words }, () => ({ seed: 'text' })],
        [{ frame }, () => ({ frame: frame.value })],
        [{ stream: TSL.uvec2(id, 2) }, (i) => ({ stream: 2 ** 33 + i })],
        [{ cell: TSL.ivec2(id, -3) }, (i) => ({ cell: [i, -3] })],
      ];
      const base = { seed: 1, label: 'pass' };
      const run = kernel(3, (put) => {
        for (const [options] of cases) put(lib.randomNode({ ...base, ...options }).uniform(0, 1));
      });
      const twin = () =>
        each(3, (stream) =>
          cases.map(([options, plain = () => options]) =>
            twinOf({ ...base, ...(!options.cell && { stream }), ...plain(stream) }).next(
              lib.uniform(),
            ),
          ),
        );
      const before = [await run(), twin()];
      [number.value, frame.value] = [-12, 2 ** 32 - 1];
      return { before, after: [await run(), twin()] };
    }));

  test('tables bind themselves, two of a kind in one shader', () =>
    expectTwins(async ({ THREE, lib, kernel, twinOf, each }) => {
      const [a, b] = [
        lib.discrete([1, 2, 5]),
        lib.discrete({ weights: [4, 0, 1, 1, 9], method: 'stratified' }),
      ];
      const box = lib.onMesh(new THREE.BoxGeometry(1, 2, 3));
      const nested = lib.struct({ kinds: [a, b], inner: lib.struct({ at: box, id: { i32: -4 } }) });
      const options = { seed: 2, label: 'tables' };
      const gpu = await kernel(16, (put) => {
        const rng = lib.randomNode(options);
        [rng.next(a), rng.next(b), rng.discrete(b), rng.discrete(a)].forEach((x) => put(x));
        put(rng.onMesh(box).position, 3);
        const { kinds, inner } = rng.next(nested);
        put(kinds, 2);
        put(inner.at, 3);
        put(inner.id);
        put(lib.shaderFunctions.onMeshArea(box));
        put(lib.shaderFunctions.discreteProbability(a, 2));
      })();
      const twin = each(16, (stream) => {
        const cpu = twinOf({ ...options, stream });
        return [...[a, b, b, a, box, nested].map((law) => cpu.next(law)), 22, 5 / 8];
      });
      return { tables: [gpu, twin] };
    }));

  test('mesh attributes, rings and matrices, and a function with a layout in two shaders', () =>
    expectTwins(async ({ TSL, THREE, lib, kernel, twinOf, each }) => {
      const surface = lib.onMesh(new THREE.SphereGeometry(), {
        output: ['position', 'normal', 'uv'],
      });
      const covariance = new THREE.Matrix3(4, 1, 0, 1, 2, 0, 0, 0, 1);
      const options = { seed: 2, label: 'shapes' };
      const shapes = await kernel(4, (put) => {
        const rng = lib.randomNode(options);
        const point = rng.onMesh(surface);
        put(point.position, 3);
        put(lib.shaderFunctions.onMeshNormalAt(surface, point), 3);
        put(lib.shaderFunctions.onMeshUvAt(surface, point), 2);
        put(rng.inRing(TSL.uniform(1), 2), 2);
        put(rng.normalVec3(new THREE.Vector3(1, 2, 3), covariance), 3);
      })();
      const ring = lib.inDisk({ innerRadius: 1, radius: 2 });
      const laws = [surface, ring, lib.multivariateNormal({ mean: [1, 2, 3], covariance })];
      const shapesTwin = each(4, (stream) => {
        const cpu = twinOf({ ...options, stream });
        return laws.map((law) => cpu.next(law));
      });

      const kinds = lib.discrete([1, 2, 3]);
      const sum = TSL.Fn(
        ([stream]) => {
          const rng = lib.randomNode({ ...options, stream });
          return rng.uniform(0, 1).add(rng.next(kinds));
        },
        { stream: 'uint', return: 'float' },
      );
      const sums = () => kernel(4, (put) => put(sum(TSL.instanceIndex)))();
      const sumsTwin = each(4, (stream) => {
        const cpu = twinOf({ ...options, stream });
        return cpu.next(lib.uniform()) + cpu.next(kinds);
      });
      return {
        shapes: [shapes, shapesTwin],
        first: [await sums(), sumsTwin],
        second: [await sums(), sumsTwin],
      };
    }));

  test('materials draw in both stages, outside Fn and inside', () =>
    expectTwins(async ({ TSL, THREE, lib, twinOf, each, draw }) => {
      const [seed, kinds] = [TSL.uniform(9), lib.discrete([1, 2, 3])];
      const pixel = TSL.uvec2(TSL.screenCoordinate.xy);
      const rng = lib.randomNode({ seed, label: 'pixel', stream: pixel });
      const [first, second] = [rng.uniform(0, 1), rng.next(kinds)];
      const ofVertex = TSL.Fn(() => {
        const own = lib.randomNode({ seed, label: 'instance' });
        return own.next(kinds).toFloat().add(own.uniform(0, 1));
      })();
      const material = new THREE.NodeMaterial();
      const ofInstance = lib.randomNode({ seed, label: 'tint' }).exponential(1);
      material.fragmentNode = TSL.vec4(second, first.add(first), TSL.varying(ofVertex), ofInstance);
      const mesh = new THREE.Mesh(new THREE.PlaneGeometry(2, 2), material);
      const twin = () =>
        each(256, (i) => {
          const stream = (i % 16) + (i >> 4) * 2 ** 32;
          const cpu = twinOf({ seed: seed.value, label: 'pixel', stream });
          const own = twinOf({ seed: seed.value, label: 'instance' });
          const [x, kind] = [cpu.next(lib.uniform()), cpu.next(kinds)];
          const tint = twinOf({ seed: seed.value, label: 'tint' }).next(lib.exponential());
          return [kind, 2 * x, own.next(kinds) + own.next(lib.uniform()), tint];
        });
      const before = [await draw(mesh, 16), twin()];
      seed.value = 10;
      return { before, after: [await draw(mesh, 16), twin()] };
    }));

  test('noise, blue-noise Sobol and reservoirs that live between passes match their twins', () =>
    expectTwins(async ({ TSL, lib, kernel, twinOf, each }) => {
      const { shaderFunctions: functions } = lib;
      const id = TSL.instanceIndex;
      const noises = [false, true].map((exact) =>
        lib.gradientNoise({ seed: 'hills', octaves: 2, exact }),
      );
      const noise = await kernel(4, (put) => {
        for (const field of noises.map(lib.noiseNode)) {
          put(field.value(TSL.vec2(id, 0.25).add(0.5)));
          put(field.curlAt([2 ** 30, -7], TSL.vec2(0.25, 0.75)), 2);
        }
        put(lib.noiseNode(noises[0]).gradient([0.5, 1.25, -2.5]), 3);
      })();
      const noiseTwin = each(4, (i) => [
        noises.map((field) => [
          field.value([i + 0.5, 0.75]),
          field.curlAt([2 ** 30, -7], [0.25, 0.75]),
        ]),
        noises[0].gradient([0.5, 1.25, -2.5]),
      ]);

      const blue = await kernel(4, (put) => {
        const sobol = functions.sobolBlueInit('light', TSL.uvec2(id, 9), 3, 2);
        put(functions.onSphereFrom(sobol.u32x2()), 3);
      })();
      const blueTwin = each(4, (x) =>
        lib
          .cpuRandomAtPixel({ seed: 'light', pixel: [x, 9], index: 3, log2Samples: 2 })
          .next(lib.sobol({ distribution: lib.onSphere() })),
      );

      const [kept, frame] = [TSL.instancedArray(8, lib.reservoirStruct), TSL.uniform(0, 'uint')];
      const resample = kernel(8, (put) => {
        const rng = lib.randomNode({ seed: 3, label: 'lights', frame });
        const fresh = lib.reservoirStruct().toVar();
        TSL.Loop(4, ({ i }) => void rng.reservoirUpdate(fresh, i, i.add(1), i.add(2)));
        put(rng.reservoirMerge(kept.element(id), fresh, fresh.get('target_value')));
        functions.reservoirCap(kept.element(id), 6);
        put(kept.element(id).get('sample'));
        put(functions.reservoirWeight(kept.element(id)));
      });
      const twins = Array.from({ length: 8 }, () => new lib.CpuReservoir());
      const resampleTwin = () =>
        each(8, (stream) => {
          const cpu = twinOf({ seed: 3, label: 'lights', frame: frame.value, stream });
          const fresh = new lib.CpuReservoir();
          for (let i = 0; i < 4; i++) fresh.update(cpu, i, i + 1, i + 2);
          const taken = twins[stream].merge(cpu, fresh, fresh.targetValue);
          twins[stream].cap(6);
          return [Number(taken), twins[stream].sample, twins[stream].weight];
        });
      const first = [await resample(), resampleTwin()];
      frame.value++;
      const second = [await resample(), resampleTwin()];
      return { noise: [noise, noiseTwin], blue: [blue, blueTwin], first, second };
    }));

  test('next takes the names of vectors, and a Sobol point goes on to its later sets', () =>
    expectTwins(async ({ lib, kernel, twinOf, each }) => {
      const options = { seed: 2, label: 'named' };
      const [disk, points] = [lib.inDisk(), lib.sobol({ dimensions: 6, set: 1 })];
      const spark = lib.struct({ spin: lib.rotation(), inner: lib.struct({ disk }) });
      const gpu = await kernel(4, (put) => {
        const rng = lib.randomNode(options);
        put(rng.next(disk, 'vec2'), 2);
        const { spin, inner } = rng.next(spark, { spin: 'vec4', inner: { disk: 'vec2' } });
        put(spin, 4);
        put(inner.disk, 2);
        const sobol = lib.shaderFunctions.sobolInit(2, 0, 3);
        sobol.unit();
        put(
          lib.shaderFunctions.unit(
            lib.shaderFunctions.sobolDimension(points, sobol.nextPoint(), 5),
          ),
        );
      })();
      const twin = each(4, (stream) => {
        const cpu = twinOf({ ...options, stream });
        return [
          cpu.next(disk),
          cpu.next(spark),
          lib.cpuRandom({ seed: 2, offset: 3 }).next(points)[5],
        ];
      });
      return { named: [gpu, twin] };
    }));

  test("generators, noise and their nodes work inside Vue's reactive()", () =>
    expectTwins(async ({ TSL, vue, lib, kernel, twinOf, each }) => {
      const [options, kinds] = [{ seed: 3, label: 'vue' }, lib.discrete([1, 2, 3])];
      const noise = lib.gradientNoise({ seed: 3 });
      const state = vue.reactive({ options, kinds, hills: lib.noiseNode(vue.ref(noise).value) });
      state.outside = lib.randomNode(state.options);
      state.drawn = state.outside.next(state.kinds);
      const gpu = await kernel(4, (put) => {
        state.inside = lib.randomNode(state.options);
        state.first = state.inside.next(state.kinds);
        put(state.drawn);
        put(state.first);
        put(state.inside.uniform(0, 1));
        put(state.hills.value(TSL.vec2(0.25, 0.5)));
      })();
      const twin = each(4, (stream) => {
        const cpu = twinOf({ ...options, stream });
        const kind = cpu.next(kinds);
        return [kind, kind, cpu.next(lib.uniform()), noise.value([0.25, 0.5])];
      });
      return { reactive: [gpu, twin] };
    }));

  test('the forms that are advised in their place give the draws of the twin', () =>
    expectTwins(async ({ TSL, THREE, lib, kernel, twinOf, each, draw }) => {
      const options = { seed: 1, label: 'a' };
      const branches = await kernel(32, (put) => {
        const rng = lib.randomNode(options);
        const [x, tries] = [TSL.float(-1).toVar(), TSL.float(0).toVar()];
        const heads = () => rng.uniform(0, 1).lessThan(0.5);
        TSL.If(heads(), () => void x.assign(-2)).Else(() => {
          TSL.If(heads(), () => void x.assign(rng.uniform(0, 1)));
        });
        TSL.Loop(64, () => {
          TSL.If(heads(), () => void TSL.Break());
          tries.addAssign(1);
        });
        [x, tries].forEach((value) => put(value));
      })();
      const twin = each(32, (stream) => {
        const cpu = twinOf({ ...options, stream });
        const next = () => cpu.next(lib.uniform());
        const x = next() < 0.5 ? -2 : next() < 0.5 ? next() : -1;
        let tries = 0;
        while (next() >= 0.5) tries++;
        return [x, tries];
      });

      const [material, pair] = [new THREE.NodeMaterial(), TSL.varyingProperty('vec2')];
      material.positionNode = TSL.Fn(() => {
        const rng = lib.randomNode({ ...options, stream: 0 });
        pair.assign(TSL.vec2(rng.uniform(0, 1), rng.uniform(0, 1)));
        return TSL.positionGeometry;
      })();
      material.fragmentNode = TSL.vec4(pair, 0, 1);
      const pixels = await draw(new THREE.Mesh(new THREE.PlaneGeometry(2, 2), material), 16);
      return {
        branches: [branches, twin],
        varying: [pixels.slice(0, 2), [...twinOf(options).sample(lib.uniform(), 2)]],
      };
    }));
}
