// What effects use, from one source on either back end.
import { expect, test } from 'vitest';

export function testEffects({ inPage, expectTwins }, backend) {
  test("a node and a fill follow a loaded character, as three.js's own skinning does", () =>
    expectTwins(async (kit, backend) => {
      const { TSL, lib, read, column, flat, twinOf } = kit;
      const { character, pose, expected } = kit.characters;
      const renderer = await kit.rendererOn(backend);
      const gltf = await kit.throughGltf(character());
      const [skin, still] = [lib.onSkinnedMesh(gltf), lib.onMesh(gltf, { output: 'triangle' })];
      const names = ['position', 'normal', 'velocity'];
      const arrays = Object.fromEntries(
        names.map((name) => [name, TSL.instancedArray(40, 'vec3')]),
      );
      const emit = TSL.Fn(() => {
        const point = lib.randomNode({ seed: 1, label: 'a' }).next(skin);
        for (const name of names) arrays[name].element(TSL.instanceIndex).assign(point[name]);
      })().compute(40);
      const rng = await lib.rendererRandom(renderer, { seed: 2 });
      const twin = lib.cpuRandom({ seed: 2 });
      const ways = {
        node: [() => renderer.compute(emit), (stream) => twinOf({ seed: 1, label: 'a', stream })],
        fill: [() => rng.fill(skin, arrays), () => twin],
      };
      const pairs = {};
      for (const [time, way] of [
        [0.5, 'node'],
        [0.9, 'node'],
        [1.2, 'fill'],
        [2, 'fill'],
      ]) {
        const [draw, twinAt] = ways[way];
        const spots = Array.from({ length: 40 }, (_, i) => twinAt(i).next(still));
        pose(gltf.scene, time - 0.02);
        skin.update(0);
        const points = expected(gltf.scene, still, spots, time, 0.02);
        skin.update(0.02);
        draw();
        kit.upload(renderer, Object.values(arrays));
        for (const name of names) {
          const all = await read(arrays[name], renderer);
          const wanted = flat(points.map((point) => point[name]));
          pairs[`${way} ${time} ${name}`] = [column(all, all.length / 40, 3), wanted];
        }
      }
      return pairs;
    }, backend));

  test("a live struct's numbers and weights change in a compute node and a material, with no new shader", () =>
    expectTwins(async ({ TSL, THREE, lib, read, draw, each, twinOf, rendererOn }, backend) => {
      const renderer = await rendererOn(backend);
      const sparkOf = (x) =>
        lib.struct({
          at: lib.inDisk({ radius: x, center: [-x, 2] }),
          kind: lib.discrete([x, 1, 1 / x]),
          count: lib.integer({ min: -7, max: 100 * x }),
        });
      const live = lib.liveDistribution(sparkOf(1));
      const value = (stream) => {
        const { at, kind, count } = lib.randomNode({ seed: 1, label: 'a', stream }).next(live);
        return TSL.vec4(at, TSL.float(kind), TSL.float(count));
      };
      const out = TSL.instancedArray(16, 'vec4');
      const node = TSL.Fn(() => void out.element(TSL.instanceIndex).assign(value()))().compute(16);
      const mesh = new THREE.Mesh(new THREE.PlaneGeometry(2, 2), new THREE.NodeMaterial());
      mesh.material.fragmentNode = value(TSL.uint(TSL.screenCoordinate.x));
      const [pairs, programs] = [{}, []];
      for (const x of [1, 9, 0.25]) {
        live.value = sparkOf(x);
        renderer.compute(node);
        const twin = each(16, (stream) => twinOf({ seed: 1, label: 'a', stream }).next(sparkOf(x)));
        pairs[`compute ${x}`] = [await read(out, renderer), twin];
        pairs[`material ${x}`] = [(await draw(mesh, 16, renderer)).slice(0, 64), twin];
        programs.push(renderer.info.memory.programs);
      }
      return { ...pairs, programs: [programs, programs.map(() => programs[0])] };
    }, backend));

  test('a table is built from what a compute node wrote, and built again', () =>
    expectTwins(async ({ TSL, lib, read, each, twinOf, rendererOn, upload }, backend) => {
      const renderer = await rendererOn(backend);
      const [heat, shift] = [TSL.instancedArray(70, 'float'), TSL.uniform(0)];
      const write = () =>
        void heat.element(TSL.instanceIndex).assign(shift.sub(TSL.float(TSL.instanceIndex)));
      const warm = TSL.Fn(write)().compute(70);
      const table = await lib.rendererTable(renderer, heat);
      const out = TSL.instancedArray(32, 'uint');
      const pick = TSL.Fn(() => {
        out.element(TSL.instanceIndex).assign(lib.randomNode({ seed: 1, label: 'a' }).next(table));
      })().compute(32);
      const pairs = {};
      // Negative weights count as 0, and with none above 0 all are alike.
      for (shift.value of [0, 5, 100]) {
        renderer.compute(warm);
        await table.build();
        renderer.compute(pick);
        const weights = lib.cpuAliasTable(
          each(70, (i) => (shift.value ? Math.max(shift.value - i, 0) : 1)),
        );
        const twin = each(32, (stream) => twinOf({ seed: 1, label: 'a', stream }).next(weights));
        pairs[shift.value] = [await read(out, renderer), twin];
      }
      const logs = Int32Array.of(-3, -1, -2);
      const softmax = await lib.rendererTable(renderer, TSL.attributeArray(logs, 'int'), {
        log: true,
      });
      (await lib.rendererRandom(renderer, { seed: 3 })).fill(softmax.value, out);
      const twin = lib
        .cpuRandom({ seed: 3 })
        .sample(lib.cpuAliasTable({ weights: logs, log: true }), 32);
      upload(renderer, [out]);
      pairs.logs = [await read(out, renderer), [...twin]];
      for (const each of [table, softmax]) each.destroy();
      return pairs;
    }, backend));

  test('a fill wraps past the end, and leaves what a compute node wrote elsewhere', () =>
    expectTwins(async ({ TSL, lib, read, rendererOn, upload }, backend) => {
      const renderer = await rendererOn(backend);
      const ring = TSL.instancedArray(10, 'float');
      renderer.compute(TSL.Fn(() => void ring.element(TSL.instanceIndex).assign(-1))().compute(10));
      const rng = await lib.rendererRandom(renderer, { seed: 1 });
      const [twin, wanted] = [lib.cpuRandom({ seed: 1 }), new Array(10).fill(-1)];
      for (const [start, count] of [
        [8, 4],
        [2 ** 40 + 8, 1],
      ]) {
        rng.fill(lib.uniform(), ring, { start, count, wrap: true });
        for (let i = 0; i < count; i++) wanted[(start + i) % 10] = twin.next(lib.uniform());
      }
      upload(renderer, [ring]);
      return { ring: [await read(ring, renderer), wanted] };
    }, backend));

  test('storage textures take noise and distributions, in each format', () =>
    expectTwins(async ({ TSL, THREE, lib, draw, each, rendererOn }, backend) => {
      const renderer = await rendererOn(backend);
      /** The 16 by 16 texels of a texture, or of its slice 1. */
      const texelsOf = (texture) => {
        const at = TSL.screenCoordinate.xy.div(16);
        const mesh = new THREE.Mesh(new THREE.PlaneGeometry(2, 2), new THREE.NodeMaterial());
        const solid = 'depth' in texture.image;
        mesh.material.fragmentNode = solid
          ? TSL.texture3D(texture, TSL.vec3(at, 0.75), 0)
          : TSL.texture(texture, at, 0);
        // Versions of three.js differ in what they read from the missing channels.
        if (texture.format === THREE.RedFormat)
          mesh.material.fragmentNode = TSL.vec4(mesh.material.fragmentNode.r);
        // WebGL2 gives the bottom row first.
        const place = (y) => (backend === 'WebGL2' ? 15 - y : y);
        return draw(mesh, 16, renderer).then((all) =>
          each(16, (y) => all.slice(64 * place(y), 64 * place(y) + 64)),
        );
      };
      const textureOf = (type, format = THREE.RGBAFormat, depth) =>
        Object.assign(new THREE[depth ? 'Storage3DTexture' : 'StorageTexture'](16, 16, depth), {
          ...{ type: THREE[type], format },
          ...{ minFilter: THREE.NearestFilter, magFilter: THREE.NearestFilter },
        });
      const noise = lib.simplexNoise({ seed: 1, frequency: 0.1 });
      const [unit, ball] = [lib.uniform({ exact: true }), lib.inBall()];
      const [rng, twin] = [
        await lib.rendererRandom(renderer, { seed: 1 }),
        lib.cpuRandom({ seed: 1 }),
      ];
      const [bytes, halves] = [textureOf('UnsignedByteType'), textureOf('HalfFloatType')];
      const [red, solid] = [
        textureOf('FloatType', THREE.RedFormat),
        textureOf('FloatType', undefined, 2),
      ];
      const drawn = (d, count) => [...twin.sample(d, count)];
      const { toHalfFloat, fromHalfFloat } = THREE.DataUtils;
      const cut = (x) => (Math.abs(x) < 2 ** -14 ? 0 : fromHalfFloat(toHalfFloat(x)));
      const grey = (x) => [x, x, x, 1];
      const noiseByte = (x) => Math.floor(128 * x + 128) / 255;
      const slopes = noise.sample({ size: [16, 16], output: 'gradient' });
      const cases = {
        'noise in bytes': [
          bytes,
          undefined,
          () => [...noise.sample({ size: [16, 16] })].map(noiseByte).flatMap(grey),
        ],
        'one texel of it again': [
          bytes,
          { origin: [50, 3], size: [1, 1], textureOrigin: [2, 1] },
          () =>
            each(256, (i) => grey(noiseByte(noise.value(i === 18 ? [50, 3] : [i % 16, i >> 4])))),
        ],
        'gradients in halves': [
          halves,
          { output: 'gradient' },
          () => each(256, (i) => [cut(slopes[2 * i]), cut(slopes[2 * i + 1]), 0, 1]),
        ],
        'noise in 3D': [
          solid,
          {},
          () => [...noise.sample({ size: [16, 16, 2] })].slice(256).flatMap(grey),
        ],
        'values in bytes': [
          bytes,
          unit,
          () => drawn(unit, 1024).map((x) => Math.floor(256 * x) / 255),
        ],
        'values in halves': [
          halves,
          unit,
          () => [...lib.toHalves(unit, twin.sample(unit, 1024))].map(fromHalfFloat),
        ],
        'values in red': [red, unit, () => drawn(unit, 256).flatMap((x) => [x, x, x, x])],
        'vectors in 3D': [solid, ball, () => each(512, () => [twin.next(ball), 0]).slice(1024)],
      };
      const pairs = {};
      for (const [name, [texture, given, wanted]] of Object.entries(cases)) {
        if (given?.dimensions) lib.fillTexture(rng, given, texture);
        else lib.fillNoise(renderer, noise, texture, given);
        pairs[name] = [await texelsOf(texture), wanted()];
      }
      for (const texture of [bytes, halves, red, solid]) texture.dispose();
      return pairs;
    }, backend));

  test("a fill takes each element's parameters from an array", async () => {
    const [filled, twin] = await inPage(async ({ TSL, lib, read, rendererOn, upload }, backend) => {
      const renderer = await rendererOn(backend);
      const [rates, out] = [Float32Array.of(0, 10, 200), TSL.instancedArray(3, 'uint')];
      const mean = lib.elementsOf(renderer, TSL.instancedArray(rates, 'float'));
      (await lib.rendererRandom(renderer, { seed: 1 })).fill(
        lib.perElement(lib.poisson, { mean }),
        out,
      );
      upload(renderer, [out]);
      const each = lib.perElement(lib.poisson, { mean: rates });
      return [await read(out, renderer), [...lib.cpuRandom({ seed: 1 }).sample(each, 3)]];
    }, backend);
    expect(filled).toEqual(twin);
  });
}
