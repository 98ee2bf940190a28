// Fills of storage attributes on both back ends, against the twin.
import { describe, test } from 'vitest';

export function testFills({ expectTwins }) {
  describe.each(['renderer', 'webgl'])('fills on %s', (backend) => {
    test('a vec3 array gets its values before and after its first use, and shaders read them', () =>
      expectTwins(async (kit, backend) => {
        const { TSL, THREE, lib, read, column } = kit;
        const renderer = kit[backend];
        const rng = await lib.rendererRandom(renderer, { seed: 4 });
        const cpu = lib.cpuRandom({ seed: 4 });
        const pairs = {};
        const bare = new THREE.StorageInstancedBufferAttribute(50, 3);
        for (const target of [
          TSL.instancedArray(50, 'vec3'),
          TSL.attributeArray(50, 'vec3'),
          bare,
        ]) {
          const source = target.isNode ? target : TSL.storage(target, 'vec3', 50);
          // On WebGL2 the arrays of one compute node must be all instanced, or none.
          const instanced = source.value.isInstancedBufferAttribute;
          const out = (instanced ? TSL.instancedArray : TSL.attributeArray)(50, 'vec4');
          const id = TSL.instanceIndex;
          // On WebGL2, three.js 0.184 confuses the arrays of compute nodes that have the same code.
          const w = Object.keys(pairs).length;
          const copy = TSL.Fn(
            () => void out.element(id).assign(TSL.vec4(source.element(id), w)),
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

    test('a fill between frames reaches the next picture and the next compute pass, once', () =>
      expectTwins(async (kit, backend) => {
        const { TSL, THREE, lib, draw } = kit;
        const renderer = kit[backend];
        const rng = await lib.rendererRandom(renderer, { seed: 4 });
        const ages = TSL.instancedArray(2, 'float');
        const grow = TSL.Fn(() => void ages.element(TSL.instanceIndex).addAssign(2))().compute(2);
        const material = new THREE.NodeMaterial();
        material.fragmentNode = TSL.vec4(ages.toAttribute(), 0, 0, 1);
        const mesh = new THREE.Mesh(new THREE.PlaneGeometry(2, 2), material);
        const shown = [];
        for (const passes of [1, 0, 2]) {
          rng.fill(lib.uniform(), ages, { count: 1 });
          for (let i = 0; i < passes; i++) renderer.compute(grow);
          shown.push((await draw(mesh, 16, renderer))[0]);
        }
        const [a, b, c] = lib.cpuRandom({ seed: 4 }).sample(lib.uniform(), 3);
        return {
          shown: [shown, [a + 2, b, c + 4]],
          ages: [await kit.read(ages, renderer), [c + 4, 6]],
        };
      }, backend));

    test("a generator works inside Vue's ref(), and carries on from its JSON", () =>
      expectTwins(async (kit, backend) => {
        const { TSL, vue, lib } = kit;
        const read = ({ value }) => (backend === 'renderer' ? kit.read(value) : [...value.array]);
        const rng = vue.ref(await lib.rendererRandom(kit[backend], { seed: 4 }));
        const [target, cpu] = [TSL.instancedArray(4, 'float'), lib.cpuRandom({ seed: 4 })];
        rng.value.fill(lib.uniform(), target, { count: 2 });
        const later = await lib.rendererRandom(kit[backend], JSON.parse(JSON.stringify(rng.value)));
        rng.value.split('child').destroy();
        later.fill(lib.uniform(), target, { start: 2 });
        return { values: [await read(target), [...cpu.sample(lib.uniform(), 4)]] };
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
        for (const [name, target] of Object.entries({
          list: halves,
          names: { normal, position },
        })) {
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
          const countTarget = new THREE.IndirectStorageBufferAttribute(
            Uint32Array.of(6, 0, 1, 2),
            4,
          );
          lib.fillPoints(renderer, forest, trees, { ...region, countTarget });
          const points = flat(forest.points(region)).slice(0, 2 * room);
          pairs[`points in ${room}`] = [
            [await read(countTarget), await read(trees)].flat(),
            [6, points.length / 2, 1, 2, ...points, ...Array(2 * room - points.length).fill(0)],
          ];
        }
        const stars = lib.poissonDisk({ seed: 'stars', spacing: 2, dimensions: 3 });
        const box = { min: [0, 0, 0], max: [6, 6, 6] };
        const [places, countTarget] = [array(5, 'vec3'), array(1, 'uint')];
        lib.fillPoints(renderer, stars, places, { ...box, countTarget });
        // On WebGPU, three.js pads each vec3 to four numbers.
        const stored = await read(places);
        const unpadded = stored.filter((_, i) => i % (stored.length / 5) < 3);
        pairs['points in 3D'] = [
          [await read(countTarget), unpadded].flat(),
          [5, ...flat(stars.points(box)).slice(0, 15)],
        ];
        return pairs;
      }, backend));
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
        end: [
          [...new Float32Array(end), ...(await read(small))],
          [...cpu.sample(lib.uniform(), 12)],
        ],
      };
    }));
}
