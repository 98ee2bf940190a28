// What nodes and fills refuse, and the advice that they give.
import { expect, test } from 'vitest';

export function testMistakes({ inPage, expectMessages }) {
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
        [await messageOf(inLayout), 'function with a layout'],
        [[thrown, ...logged].join(), 'varyingProperty()'],
      ];
    }));

  test('a draw in the condition of an ElseIf is refused, until 0.188 makes it in its turn', async () => {
    const [revision, gpu, twin] = await inPage(async ({ TSL, THREE, lib, ...kit }) => {
      const options = { seed: 1, label: 'a' };
      const run = kit.kernel(32, (put) => {
        const [rng, x] = [lib.randomNode(options), TSL.float(-1).toVar()];
        const heads = () => rng.uniform(0, 1).lessThan(0.5);
        TSL.If(heads(), () => void x.assign(-2)).ElseIf(heads(), () => {
          x.assign(rng.uniform(0, 1));
        });
        [x, rng.uniform(0, 1)].forEach((value) => put(value));
      });
      const twin = kit.each(32, (stream) => {
        const cpu = kit.twinOf({ ...options, stream });
        const next = () => cpu.next(lib.uniform());
        return [next() < 0.5 ? -2 : next() < 0.5 ? next() : -1, next()];
      });
      let values;
      const message = await kit.messageOf(async () => (values = await run()));
      return [Number(THREE.REVISION), values ?? message, twin];
    });
    if (revision < 188) expect(gpu).toContain('write Else(() => { If(...) })');
    else expect(gpu).toEqual(twin);
  });

  test("tables that do not fit beside a shader's own arrays are refused, as by a fill", () =>
    expectMessages(async ({ TSL, THREE, lib, renderer, kernel, messageOf }) => {
      const meshes = Array.from({ length: 12 }, (_, i) => lib.onMesh(new THREE.BoxGeometry(i + 1)));
      const mixture = lib.mixture(meshes.map((distribution) => ({ weight: 1, distribution })));
      const struct = lib.struct({ ...meshes });
      // The kernel's output is the first array that it uses after the draws.
      const built = (draw) =>
        messageOf(kernel(1, (put) => put(draw(lib.randomNode({ seed: 1, label: 'a' })).x)));
      const sum = (count, draw) => (rng) =>
        TSL.add(...meshes.slice(0, count).map((mesh) => draw(rng, mesh)));
      const filler = await lib.rendererRandom(renderer);
      const ofFill = await messageOf(() => filler.fill(mixture, TSL.instancedArray(1, 'vec3')));
      const beyond = 'has a table beyond the 7 that the device can bind';
      return [
        [ofFill, beyond],
        [await built((rng) => rng.next(mixture)), ofFill.replace('fill', 'next')],
        [await built((rng) => rng.next(struct)[0]), beyond],
        [await built(sum(8, (rng, mesh) => rng.next(mesh))), `next: distribution ${beyond}`],
        [await built(sum(8, (rng, mesh) => rng.onMesh(mesh).position)), `onMesh: distribution`],
        [await built(sum(7, (rng, mesh) => rng.next(mesh))), 'no error'],
      ];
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
      return [[message, 'await enableWebGL(renderer)']];
    }));

  test('a table that was built on the GPU is refused by a node unless it is live, and fills', async () => {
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
    expect(message).toContain('liveDistribution(table, renderer)');
    expect(gpu).toEqual(twin);
  });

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
}
