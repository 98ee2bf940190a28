// webgpu-random/three, installed from the tarball, in Chromium. Functions given to `inPage` run there.
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { listLaws } from '../../src/catalogue/definitions.ts';
import { libraryScope, membersOf, publicFunctions } from '../../src/wgsl/signatures.ts';
import { installApp, openApp, typeCheck } from './installed.js';

let root, app;
beforeAll(async () => {
  root = await installApp('test/package/three');
  app = await openApp(root);
  await app.page.waitForFunction(() => window.kit, { timeout: 120_000 });
});
afterEach(() => {
  const complaints = app.complaints.splice(0);
  expect(complaints.filter((text) => !text.includes('software WebGL'))).toEqual([]);
});
afterAll(() => app?.close());

const inPage = (run, data) => app.page.evaluate(`(${run})(window.kit, ${JSON.stringify(data)})`);

/** The GPU's floats are within the twin's tolerance. A wrong word or place is far outside it. */
function expectClose([gpu, twin], message) {
  expect(twin.length, message).toBeGreaterThan(0);
  expect(gpu.length, message).toBe(twin.length);
  const close = (x, i) =>
    gpu[i] !== null && Math.abs(gpu[i] - x) <= 1e-4 * Math.max(1, Math.abs(x));
  const wrong = twin.flatMap((x, i) => (close(x, i) ? [] : [{ i, gpu: gpu[i], twin: x }]));
  expect(wrong.slice(0, 3), message).toEqual([]);
}

async function expectTwins(run, data) {
  const pairs = Object.entries(await inPage(run, data));
  expect(pairs).not.toEqual([]);
  for (const [name, pair] of pairs) expectClose(pair, name);
}

/** `run` gives pairs of a message and what it must contain. */
async function expectMessages(run) {
  for (const [message, part] of await inPage(run)) expect(message).toContain(part);
}

test('its types compile', () => expect(typeCheck(root, 'types.ts')).resolves.toBe(''));

describe('nodes', () => {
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
        ...[-5, 2n ** 64n - 1n, [1, 2, 3]].map((seed) => [{ seed }]),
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

  test('next draws every law of the catalogue as the twin does', () => {
    const saved = listLaws().flatMap(({ name, examples }) =>
      name === 'sobol' ? [] : examples[0].make().toJSON(),
    );
    expect(saved.length).toBeGreaterThan(40);
    return expectTwins(async ({ lib, kernel, twinOf, each, flat }, saved) => {
      const options = { seed: 5, label: 'all', engine: 'xoshiro128' };
      const putAll = (put, nodes, like) =>
        nodes.isNode
          ? put(nodes, flat(like).length)
          : Object.keys(nodes).forEach((key) => putAll(put, nodes[key], like[key]));
      const pairs = {};
      while (saved.length > 0) {
        const laws = saved.splice(0, 8).map((json) => lib.distributionFromJSON(json));
        const gpu = await kernel(4, (put) => {
          const rng = lib.randomNode(options);
          for (const law of laws) putAll(put, rng.next(law), lib.cpuRandom().next(law));
        })();
        const twin = each(4, (stream) => {
          const cpu = twinOf({ ...options, stream });
          return laws.map((law) => cpu.next(law));
        });
        pairs[laws.map((law) => law.name)] = [gpu, twin];
      }
      return pairs;
    }, saved);
  });

  test('every public WGSL function has a node that WebGPU accepts', async () => {
    const scope = libraryScope();
    const valueOf = (type) => {
      const [, vector] = /^vec(\d)/.exec(type) ?? [];
      const [, matrix] = /^mat(\d)/.exec(type) ?? [];
      const [, items] = /^array<.*, (\d+)>/.exec(type) ?? [];
      const members = membersOf(scope, type)?.map((member) => [member.name, valueOf(member.type)]);
      const length = Number(vector ?? items ?? matrix ** 2);
      return length ? Array(length).fill(1) : members ? Object.fromEntries(members) : 1;
    };
    const calls = publicFunctions()
      .filter(({ result }) => result !== 'Rng')
      .map(({ key, parameters, table, include }) => ({
        key,
        law: table && include,
        args: parameters.map(({ type, pointer }) => (pointer ? type : valueOf(type))),
      }));
    const called = await inPage(async ({ TSL, THREE, lib, renderer, read }, calls) => {
      const image = { width: 1, height: 1, data: Float32Array.of(1) };
      const laws = {
        discrete: lib.discrete([1, 2]),
        inverseCdf: lib.inverseCdf({ pdf: (x) => x, min: 0, max: 1 }),
        multivariateNormal: lib.multivariateNormal({ covariance: [1, 0, 0, 1] }),
        onImage: lib.onImage(image),
        onMesh: lib.onMesh(new THREE.BoxGeometry()),
        piecewiseConstant: lib.piecewiseConstant(),
        piecewiseLinear: lib.piecewiseLinear(),
        sobol: lib.sobol({ dimensions: 8 }),
      };
      const out = TSL.instancedArray(1, 'uint');
      const lawOf = (name) => laws[Object.keys(laws).find((key) => name.startsWith(key))];
      const groups = Object.values(Object.groupBy(calls, ({ law }) => law));
      for (const group of groups) {
        // WebGPU checks a branch that is never taken, and spends no time on compiling it.
        const never = () => {
          const owners = {
            Rng: lib.randomNode({ seed: 1, label: 1 }),
            RngSobol: lib.shaderFunctions.sobolInit(1, 0, 0),
          };
          for (const { key, law, args } of group) {
            const owner = owners[args[0]];
            const name = owner ? key.replace(/^sobol./, (text) => text[5].toLowerCase()) : key;
            const given = args
              .slice(owner ? 1 : 0)
              .map((arg) => (arg === 'RngReservoir' ? lib.reservoirStruct().toVar() : arg));
            (owner ?? lib.shaderFunctions)[name](...(law ? [lawOf(law)] : []), ...given);
          }
        };
        const body = () => {
          TSL.If(TSL.bool(false), never);
          out.element(0).addAssign(group.length);
        };
        renderer.compute(TSL.Fn(body)().compute(1));
      }
      return read(out);
    }, calls);
    expect(called).toEqual([calls.length]);
  });

  test('tables bind themselves, two of a kind in one shader', () =>
    expectTwins(async ({ THREE, lib, kernel, twinOf, each }) => {
      const [a, b] = [lib.discrete([1, 2, 5]), lib.discrete([4, 0, 1, 1, 9])];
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

  test('mistakes are named', () =>
    expectMessages(async ({ TSL, THREE, lib, kernel, messageOf }) => {
      const make = (options) => lib.randomNode({ seed: 1, label: 'a', ...options });
      const built = (act) => messageOf(kernel(1, (put) => put(act())));
      const outside = make();
      const pair = lib.struct({ a: lib.normal(), b: lib.inDisk() });
      let other;
      await built(() => (other = make()).u32());
      return [
        [await messageOf(() => lib.randomNode({ seed: 1 })), 'label is undefined'],
        [await messageOf(() => make({ seed: undefined })), 'seed is undefined'],
        [await messageOf(() => make({ seed: TSL.instanceIndex })), 'goes in stream or cell'],
        [
          await messageOf(() => make({ cell: [1, 2], frame: 1 })),
          'cell is given with stream or frame',
        ],
        [await messageOf(() => make({ engine: 'mt19937' })), 'engine is "mt19937"'],
        [await messageOf(() => make().normal(0, NaN)), 'normal: stddev is NaN'],
        [await messageOf(() => make().inBall({ radius: 2 })), 'use next()'],
        [await messageOf(() => make().inCone(new THREE.Vector2(), 1)), 'axis has length 2'],
        [await messageOf(() => make().discrete(lib.normal())), 'table is "normal"'],
        [await messageOf(() => make().next(lib.sobol())), 'sobolInit'],
        [await messageOf(() => make().next(lib.inBall(), 'vec2')), 'it must be "vec3"'],
        [await messageOf(() => make().next(pair, { b: 'vec3' })), 'types.b is "vec3"'],
        [await messageOf(() => make().next(pair, { c: 'vec2' })), 'unknown option "c"'],
        [
          await messageOf(() => lib.shaderFunctions.reservoirCap(lib.reservoirStruct(), 1)),
          'inside Fn()',
        ],
        [await built(() => other.u32()), 'the Fn() of another shader'],
        [await built(() => outside.u32()), 'made outside Fn() and is used inside'],
        [await built(() => make({ frame: TSL.time }).u32()), 'frame is a node of type float'],
        [await built(() => make().inCone(TSL.vec2(), 1)), 'axis is a node of type vec2'],
      ];
    }));

  test('a draw that would be repeated is refused', () =>
    expectMessages(async ({ TSL, THREE, lib, kernel, draw, messageOf }) => {
      const make = () => lib.randomNode({ seed: 1, label: 'a', stream: 0 });
      const inElseIf = kernel(1, (put) => {
        const rng = make();
        TSL.If(rng.bernoulli(0.5), () => put(0)).ElseIf(rng.bernoulli(0.5), () =>
          put(rng.uniform(0, 1)),
        );
      });
      const inLayout = kernel(1, (put) => {
        const rng = make();
        put(TSL.Fn(([top]) => rng.uniform(0, top), { top: 'float', return: 'float' })(1));
      });
      const material = new THREE.NodeMaterial();
      material.fragmentNode = TSL.Fn(() => TSL.vec4(TSL.varying(make().uniform(0, 1))))();
      // three.js logs what a material throws, and draws another in its place.
      const [logged, { error }] = [[], console];
      console.error = (...parts) => logged.push(parts.join(' '));
      const thrown = await messageOf(() =>
        draw(new THREE.Mesh(new THREE.PlaneGeometry(), material), 16),
      );
      console.error = error;
      return [
        [await messageOf(inElseIf), 'write Else(() => { If(...) })'],
        [await messageOf(inLayout), 'function with a layout'],
        [[thrown, ...logged].join(), 'varyingProperty()'],
      ];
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

  test('on WebGL2 a node says why it cannot work', () =>
    expectMessages(async ({ TSL, lib, webgl, messageOf }) => {
      const out = TSL.instancedArray(1, 'float');
      const body = () => {
        out
          .element(TSL.instanceIndex)
          .assign(lib.randomNode({ seed: 1, label: 'a' }).uniform(0, 1));
      };
      const message = await messageOf(() => webgl.compute(TSL.Fn(body)().compute(1)));
      return [[message, 'WGSL, which the WebGL2 back end']];
    }));
});

describe.each(['renderer', 'webgl'])('fills on %s', (backend) => {
  test('a vec3 array gets its values before and after its first use, and shaders read them', () =>
    expectTwins(async (kit, backend) => {
      const { TSL, THREE, lib, read, column } = kit;
      const renderer = kit[backend];
      const rng = await lib.rendererRandom(renderer, { seed: 4 });
      const cpu = lib.cpuRandom({ seed: 4 });
      const pairs = {};
      const bare = new THREE.StorageInstancedBufferAttribute(50, 3);
      for (const target of [TSL.instancedArray(50, 'vec3'), TSL.attributeArray(50, 'vec3'), bare]) {
        const source = target.isNode ? target : TSL.storage(target, 'vec3', 50);
        // On WebGL2 the arrays of one compute node must be all instanced, or none.
        const instanced = source.value.isInstancedBufferAttribute;
        const out = (instanced ? TSL.instancedArray : TSL.attributeArray)(50, 'vec4');
        const id = TSL.instanceIndex;
        const copy = TSL.Fn(
          () => void out.element(id).assign(TSL.vec4(source.element(id), 1)),
        )().compute(50);
        const expected = [];
        for (const [start, count] of [[0], [7, 20]]) {
          rng.fill(lib.inBall(), target, { start, count });
          const values = cpu.sample(lib.inBall(), count ?? 50);
          expected.splice(3 * start, values.length, ...values);
          renderer.compute(copy);
          pairs[Object.keys(pairs).length] = [
            column(await read(out, renderer), 4, 3),
            [...expected],
          ];
        }
      }
      return pairs;
    }, backend));

  test('filling some items keeps what a shader wrote to the others', () =>
    expectTwins(async (kit, backend) => {
      const { TSL, lib, read } = kit;
      const renderer = kit[backend];
      const rng = await lib.rendererRandom(renderer, { seed: 4 });
      const ages = TSL.instancedArray(4, 'float');
      const grow = TSL.Fn(() => void ages.element(TSL.instanceIndex).addAssign(1))().compute(4);
      rng.fill(lib.uniform(), ages);
      for (let i = 0; i < 2; i++) renderer.compute(grow);
      for (const start of [3, 0]) rng.fill(lib.uniform(), ages, { start, count: 1 });
      renderer.compute(grow);
      const drawn = lib.cpuRandom({ seed: 4 }).sample(lib.uniform(), 6);
      const expected = [drawn[5] + 1, drawn[1] + 3, drawn[2] + 3, drawn[4] + 1];
      return { ages: [await read(ages, renderer), expected] };
    }, backend));

  test('bare attributes take a second fill as the first, and a flat view is filled whole', () =>
    expectTwins(async (kit, backend) => {
      const { TSL, THREE, lib, column, flat } = kit;
      const onGpu = backend === 'renderer';
      const read = (attribute) => (onGpu ? kit.read(attribute) : [...attribute.array]);
      const rng = await lib.rendererRandom(kit[backend], { seed: 4 });
      const cpu = lib.cpuRandom({ seed: 4 });
      const surface = lib.onMesh(new THREE.SphereGeometry(), { output: ['position', 'normal'] });
      const halves = [0, 1].map(() => new THREE.StorageBufferAttribute(5, 3));
      // A shader has used this one, so three.js has padded it before any fill.
      const use = () => void TSL.storage(halves[1], 'vec3', 5).element(0).assign(TSL.vec3());
      if (onGpu) kit.renderer.compute(TSL.Fn(use)().compute(1));
      for (let i = 0; i < 2; i++) rng.fill(surface, halves);
      const second = flat(cpu.sample(surface, 10)).slice(30);
      const wide = new THREE.StorageInstancedBufferAttribute(3, 4);
      rng.fill(lib.uniform(), TSL.storage(wide, 'float', 12));
      return {
        positions: [column(await read(halves[0]), onGpu ? 4 : 3, 3), column(second, 6, 3)],
        normals: [column(await read(halves[1]), onGpu ? 4 : 3, 3), column(second, 6, 3, 3)],
        flat: [await read(wide), flat(cpu.sample(lib.uniform(), 12))],
      };
    }, backend));

  test('structs, integers, other engines, Sobol points, noise and scatter match the twin', () =>
    expectTwins(async (kit, backend) => {
      const { TSL, THREE, lib, column, flat } = kit;
      const { instancedArray: array } = TSL;
      const [renderer, onGpu] = [kit[backend], backend === 'renderer'];
      const read = (target) => (onGpu ? kit.read(target) : [...(target.value ?? target).array]);
      const pairs = {};
      for (const [engine, law, type, count] of [
        ['mt19937', lib.integer({ min: -9, max: 9 }), 'int', 33],
        ['threefry12', lib.inDisk(), 'vec2', 20_001],
        ['philox', lib.sobol({ dimensions: 4 }), 'vec4', 9],
      ]) {
        const [rng, target] = [
          await lib.rendererRandom(renderer, { seed: 6, engine }),
          array(count, type),
        ];
        rng.fill(law, target);
        pairs[engine] = [
          await read(target),
          flat(lib.cpuRandom({ seed: 6, engine }).sample(law, count)),
        ];
        rng.destroy();
      }

      const rng = (await lib.rendererRandom(renderer, { seed: 6 })).split('child');
      const cpu = lib.cpuRandom({ seed: 6 }).split('child');
      const particle = lib.struct({
        at: lib.inBall(),
        life: lib.exponential(),
        spin: lib.inDisk(),
      });
      const structs = array(
        10,
        TSL.struct({ life: 'float', at: 'vec3', other: 'float', spin: 'vec2' }),
      );
      structs.value.array.fill(7);
      rng.fill(particle, structs);
      const all = await read(structs);
      pairs.struct = [
        [
          column(all, 12, 3, 4),
          column(all, 12, 1),
          column(all, 12, 2, 8),
          column(all, 12, 1, 7),
        ].flat(),
        flat([cpu.sample(particle, 10), Array(10).fill(7)]),
      ];
      const fields = { at: array(10, 'vec3'), life: array(10, 'float'), spin: array(10, 'vec2') };
      rng.fill(particle, fields);
      pairs.fields = [
        [
          column(await read(fields.at), onGpu ? 4 : 3, 3),
          await read(fields.life),
          await read(fields.spin),
        ].flat(),
        flat(cpu.sample(particle, 10)),
      ];

      const surface = lib.onMesh(new THREE.SphereGeometry(), { output: ['position', 'normal'] });
      const halves = [array(10, 'vec3'), array(10, 'vec3')];
      rng.fill(surface, halves);
      const both = flat(cpu.sample(surface, 10));
      for (const [i, half] of halves.entries()) {
        pairs[`mesh ${i}`] = [
          column(await read(half), onGpu ? 4 : 3, 3),
          column(both, 6, 3, 3 * i),
        ];
      }

      const output = ['position', 'normal'];
      const skin = lib.onMesh(new THREE.SphereGeometry(), { output, aligned: true });
      const spark = lib.struct({ kind: lib.discrete([1, 2]), skin });
      const sparks = array(10, TSL.struct({ normal: 'vec3', kind: 'int', position: 'vec3' }));
      const [position, normal] = halves;
      const partsOf = (values) => [...column(values, 8, 3), ...column(values, 8, 3, 4)];
      const readHalves = async () =>
        column([await read(position), await read(normal)].flat(), onGpu ? 4 : 3, 3);
      rng.fill(spark, sparks);
      const [filled, drawn] = [await read(sparks), cpu.sample(spark, 10)];
      const kinds = new Int32Array(Float32Array.from(column(filled, 8, 1, 3)).buffer);
      pairs['mesh in a struct'] = [
        [...column(filled, 8, 3, 4), ...column(filled, 8, 3), ...kinds],
        [...partsOf(drawn.skin), ...drawn.kind],
      ];
      for (const [name, target] of Object.entries({ list: halves, names: { normal, position } })) {
        rng.fill(skin, target);
        pairs[`aligned mesh by ${name}`] = [await readHalves(), partsOf(cpu.sample(skin, 10))];
      }

      const [hills, grid] = [
        lib.gradientNoise({ seed: 1 }),
        { size: [5, 3], spacing: 0.3, output: 'curl' },
      ];
      const flow = array(15, 'vec2');
      lib.fillNoise(renderer, hills, flow, grid);
      pairs.noise = [await read(flow), flat(hills.sample(grid))];

      const [forest, region] = [
        lib.poissonDisk({ seed: 1, spacing: 1 }),
        { min: [-3, 0], max: [5, 6] },
      ];
      for (const room of [forest.maxBytes(region) / 8, 10]) {
        const trees = array(room, 'vec2');
        const countTarget = new THREE.IndirectStorageBufferAttribute(Uint32Array.of(6, 0, 1, 2), 4);
        lib.fillPoints(renderer, forest, trees, { ...region, countTarget });
        const points = flat(forest.points(region)).slice(0, 2 * room);
        pairs[`points in ${room}`] = [
          [await read(countTarget), await read(trees)].flat(),
          [6, points.length / 2, 1, 2, ...points, ...Array(2 * room - points.length).fill(0)],
        ];
      }
      return pairs;
    }, backend));
});

test('a table that was built on the GPU is refused by a node, and fills as its error advises', async () => {
  const [message, gpu, twin] = await inPage(async ({ TSL, lib, renderer, read, messageOf }) => {
    const rng = await lib.rendererRandom(renderer, { seed: 8 });
    const { device } = rng.generator;
    const weights = Float32Array.of(1, 0, 4, 3);
    const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST;
    const buffer = device.createBuffer({ size: 16, usage });
    device.queue.writeBuffer(buffer, 0, weights);
    const table = lib.createAliasTable(device, { count: 4 });
    table.build(buffer);
    const [kind, id] = [TSL.instancedArray(40, 'uint'), TSL.instancedArray(40, 'uint')];
    rng.fill(table, kind);
    const alone = await read(kind);
    rng.fill(lib.struct({ id: lib.bits(), kind: table }), { kind, id });
    const [cpu, onCpu] = [lib.cpuRandom({ seed: 8 }), lib.cpuAliasTable(weights)];
    return [
      await messageOf(() => lib.randomNode({ seed: 1, label: 'a' }).next(table)),
      [...alone, ...(await read(kind))],
      [
        ...cpu.sample(onCpu, 40),
        ...cpu.sample(lib.struct({ id: lib.bits(), kind: onCpu }), 40).kind,
      ],
    ];
  });
  expect(message).toContain("rendererRandom's fill");
  expect(gpu).toEqual(twin);
});

test('a fill too large to keep its staging is whole, and the next one works', () =>
  expectTwins(async ({ TSL, lib, renderer, read }) => {
    const count = 2 ** 22 + 5;
    const rng = await lib.rendererRandom(renderer, { seed: 8, engine: 'threefry12' });
    const [large, small] = [TSL.instancedArray(count, 'float'), TSL.instancedArray(3, 'float')];
    rng.fill(lib.uniform(), large);
    rng.fill(lib.uniform(), small);
    const end = await renderer.getArrayBufferAsync(large.value, null, 4 * (count - 9), 36);
    const cpu = lib.cpuRandom({ seed: 8, engine: 'threefry12', offset: count - 9 });
    return {
      end: [[...new Float32Array(end), ...(await read(small))], [...cpu.sample(lib.uniform(), 12)]],
    };
  }));

test('needsUpdate does not undo a fill, and its advice works', async () => {
  const [message, partly, wholly, twin] = await inPage(
    async ({ TSL, lib, renderer, read, messageOf }) => {
      const rng = await lib.rendererRandom(renderer, { seed: 8 });
      const target = TSL.instancedArray(4, 'uint');
      const attribute = target.value;
      const use = TSL.Fn(() => void target.element(0).addAssign(0))().compute(1);
      const upload = (start, count) => {
        attribute.addUpdateRange(start, count);
        attribute.needsUpdate = true;
        renderer.compute(use);
        return read(target);
      };
      rng.fill(lib.bits(), target);
      attribute.array[1] = 5;
      const results = [
        await messageOf(() => (attribute.needsUpdate = true)),
        await upload(1, 1),
        await upload(0, 4),
      ];
      attribute.needsUpdate = true;
      return [...results, [...lib.cpuRandom({ seed: 8 }).sample(lib.bits(), 4)]];
    },
  );
  expect(message).toContain('addUpdateRange');
  expect(partly).toEqual(twin.with(1, 5));
  expect(wholly).toEqual([0, 5, 0, 0]);
});

test('a fill that cannot be right is refused by name, and moves nothing', () =>
  expectMessages(async ({ TSL, THREE, lib, renderer, messageOf }) => {
    const rng = await lib.rendererRandom(renderer, { seed: 1 });
    const array = (type, count = 4) => TSL.instancedArray(count, type);
    const fill = (...args) => messageOf(() => rng.fill(...args));
    const [normal, floats] = [lib.normal(), array('float')];
    const pair = lib.struct({ a: normal, b: normal });
    const triples = new THREE.StorageBufferAttribute(2, 3);
    const dynamic = array('float').value.setUsage(THREE.DynamicDrawUsage);
    return [
      [await fill(normal, array('vec3')), 'each value is float, but target holds vec3'],
      [await fill(lib.inBall(), array('vec4')), 'each value is vec3, but target holds vec4'],
      [await fill(lib.bits(), floats), 'each value is uint, but target holds float'],
      [await fill(lib.bits(), array('int')), 'each value is uint, but target holds int'],
      [await fill(pair, { a: floats, b: floats }), 'two fields in one place'],
      [await fill(pair, floats), 'as in { a, b }'],
      [await fill(pair, { a: floats }), 'target.b is undefined'],
      [await fill(pair, { a: floats, b: array('float', 5) }), 'give a count'],
      [await fill(pair, array(TSL.struct({ a: 'float', c: 'float' }))), 'has no member "b"'],
      [await fill(pair, array(TSL.struct({ a: 'float', b: 'int' }))), 'the field "b" is float'],
      [await fill(normal, floats, { start: 1, count: 4 }), 'count is 4'],
      [await fill(normal, new THREE.Float32BufferAttribute([0], 1)), 'StorageBufferAttribute'],
      [await fill(lib.inBall(), [floats, floats]), 'takes 1 + 1 numbers, but each value has 3'],
      [await fill(normal, dynamic), 'DynamicDrawUsage'],
      [await messageOf(() => lib.rendererRandom({})), 'a WebGPURenderer'],
      [`offset ${rng.generator.offset}.`, 'offset 0.'],
      [await fill(lib.inBall(), triples), 'no error'],
      [await fill(lib.rotation(), triples), 'each value is vec4, but target holds vec3'],
      [await messageOf(() => (triples.needsUpdate = true)), 'or make it vec4'],
    ];
  }));
