// three.js's nodes on WebGL2. Each job gives `{ checked, faults }`.
import * as TSL from 'three/tsl';
import * as THREE from 'three/webgpu';
import * as library from 'webgpu-random';
import { noiseNode, randomNode, reservoirStruct, shaderFunctions } from 'webgpu-random/three';
import { cpuRandomAtPixel, cpuSobolAtFrame } from 'webgpu-random/wgsl';
import { listLaws } from '../../../src/catalogue/definitions.ts';
import { samplerOf } from '../../../src/core/distribution.ts';
import { libraryScope, publicFunctions } from '../../../src/wgsl/signatures.ts';
import { ENGINES, examples, fields } from '../../glsl/catalogue.js';
import { evaluateAll, faultsOf, range, rendererOn } from './rig.js';

const { cpuRandom, discrete, integer, sobol, uniform } = library;
const renderer = await rendererOn('WebGL2');
const COUNT = 32;

const generator = (stream, engine) =>
  randomNode({ seed: 7, label: 'gl', stream, frame: 3, engine });
const seed = cpuRandom({ seed: 7 }).split('gl').seed;
const twin = (stream, engine) => cpuRandom({ seed, stream, offset: 3n << 32n, engine });

const numbersIn = (value) =>
  typeof value === 'object' ? Object.values(value).flatMap(numbersIn) : [Number(value)];

const report = (results, near = () => Object.is) => ({
  checked: results.length,
  faults: results.flatMap((each) => faultsOf(each, near(each))),
});

/** How near each number of a distribution's `value` must be. A struct's components are in the order of memory. */
function agreementsOf({ agreement, components }, value) {
  if (!components) return numbersIn(value).map(() => agreement);
  const under = (key) => components.filter(({ field }) => field.match(/\w+/g)?.[1] === key);
  const all = Object.keys(value).flatMap((key) => under(key).map((each) => each.agreement));
  if (all.length === numbersIn(value).length) return all;
  throw new Error(`The fields are ${components.map(({ field }) => field)}`);
}

/** The engines take turns. With `all`, every example; without, some of the shaders. */
export async function distributions(all) {
  const chosen = examples(all).filter(({ title }, k) => all || k % 16 === 0 || title === 'struct');
  const cases = chosen.map(({ title, distribution }, k) => {
    const engine = ENGINES[k % ENGINES.length];
    return {
      title: `${title}, from ${engine}`,
      agreements: agreementsOf(samplerOf('test', distribution), twin(0).next(distribution)),
      draw: (i) => generator(i, engine).next(distribution),
      expected: range(COUNT).map((i) => numbersIn(twin(i, engine).next(distribution))),
    };
  });
  const results = await evaluateAll(renderer, cases, COUNT);
  const faults = results.flatMap(({ title, agreements, found, expected }) =>
    expected[0].flatMap((_, d) => {
      const column = (rows) => rows.map((row) => row[d]);
      const each = { title: `${title}, [${d}]`, found: column(found), expected: column(expected) };
      const own = agreements[d];
      return faultsOf(each, (x, y) => own && Math.abs(x - y) <= own.tolerance * own.scale(y));
    }),
  );
  return { checked: results.length, faults };
}

export async function noises(all) {
  const at = (i, size) => [i * 1.25 - 17, 3 - i * 0.375, i * i * 0.5, -i].slice(0, size);
  const nodeAt = (i, size) => {
    const x = TSL.float(i);
    const parts = [x.mul(1.25).sub(17), x.mul(-0.375).add(3), x.mul(x).mul(0.5), x.negate()];
    return size > 1 ? TSL[`vec${size}`](...parts.slice(0, size)) : parts[0];
  };
  const usesOf = (sizes) =>
    all
      ? ['value', 'gradient', 'curl'].flatMap((name) =>
          sizes.filter((size) => size > 1 || name !== 'curl').map((size) => [name, size]),
        )
      : [['gradient', 2]];
  const cases = fields().flatMap(({ title, noise, sizes }, k) =>
    [...usesOf(sizes), ...(all || k < 2 ? [['valueAt', 3]] : [])].map(([name, size]) => {
      const cell = name.endsWith('At') ? [[-2e9, 5, 123456789]] : [];
      return {
        title: `${title}, ${name} of ${size}`,
        exact: k > 0,
        draw: (i) => noiseNode(noise)[name](...cell, nodeAt(i, size)),
        expected: range(COUNT).map((i) => noise[name](...cell, at(i, size))),
      };
    }),
  );
  // The inexact field states 1e-5 for a value. A slope has the sum of three frequencies times that.
  const near =
    ({ exact, title }) =>
    (x, y) =>
      !exact && Math.abs(x - y) <= (title.includes('value') ? 1e-5 : 5e-5);
  return report(await evaluateAll(renderer, cases, COUNT, 1), near);
}

export async function sobolPoints() {
  const sets = (rng) => [0, 1].flatMap((set) => [...rng().next(sobol({ dimensions: 4, set }))]);
  const both = (point) => [point.unit4(), point.unit4()];
  const cases = [
    {
      title: 'sobolInit',
      draw: (i) => both(shaderFunctions.sobolInit(9, 4, i)),
      expected: range(COUNT).map((offset) => sets(() => cpuRandom({ seed: 9, stream: 4, offset }))),
    },
    {
      title: 'sobolBlueInit',
      draw: (i) => both(shaderFunctions.sobolBlueInit(9, TSL.uvec2(i, 300), 5, 2)),
      expected: range(COUNT).map((x) =>
        sets(() => cpuRandomAtPixel({ seed: 9, pixel: [x, 300], index: 5, log2Samples: 2 })),
      ),
    },
    {
      title: 'sobolTemporalInit',
      draw: (i) => both(shaderFunctions.sobolTemporalInit(9, TSL.uvec2(i, 300), 5)),
      expected: range(COUNT).map((x) =>
        sets(() => ({
          next: (points) => cpuSobolAtFrame(points, { seed: 9, pixel: [x, 300], frame: 5 }),
        })),
      ),
    },
  ];
  return report(await evaluateAll(renderer, cases, COUNT));
}

/** A likely argument for the parameter `n`, such as a unit vector. Words come from `rng`. */
function argumentOf({ name, type, pointer }, n, rng) {
  if (pointer) return reservoirStruct().toVar();
  const [, size = 1, kind = type[0]] = /^vec(\d)(.)/.exec(type) ?? [];
  const [, item, length] = /^array<(.*), (\d+)>/.exec(type) ?? [];
  const members = libraryScope().get(type)?.members;
  if (members) return Object.fromEntries(members.map((m) => [m.name, argumentOf(m, n, rng)]));
  if (item) return range(length).map(() => argumentOf({ name, type: item }, n, rng));
  if (type.startsWith('mat'))
    return range(type[3] ** 2).map((i) => (i % (+type[3] + 1) ? 0.25 : 2));
  if (/^words?$/.test(name)) return size > 1 ? rng.u32x4()['xyzw'.slice(0, size)] : rng.u32();
  const numbers = range(size).map((i) => (kind === 'f' ? 0.2 * (n + i + 1) : 1 + n + i));
  const scale = size > 1 && kind === 'f' ? Math.hypot(...numbers) : 1;
  return size > 1 ? numbers.map((x) => x / scale) : numbers[0];
}

/**
 * Every `step`th public function. Densities, lookups and reservoirs have no one way to reach their twin,
 * so all are held to WebGPU, where `npm test` holds each to its twin.
 */
export async function functions(step) {
  const laws = listLaws();
  const signatures = publicFunctions().filter(
    ({ result }, i) => !/^Rng(Sobol)?$/.test(result) && i % step === 0,
  );
  const cases = signatures.map(({ key, parameters, table, include }) => {
    const law = table && laws.find(({ name }) => include.startsWith(name));
    const tables = law ? [law.examples[0].make()] : [];
    const draw = (i) => {
      const rng = generator(i, 'xoshiro128');
      const first = parameters[0]?.type;
      const owner =
        first === 'Rng' ? rng : first === 'RngSobol' && shaderFunctions.sobolInit(1, 0, i);
      const name = owner ? key.replace(/^sobol./, (text) => text[5].toLowerCase()) : key;
      const given = parameters.slice(owner ? 1 : 0);
      const args = given.map((each, n) => argumentOf(each, n, rng));
      const result = (owner || shaderFunctions)[name](...tables, ...args);
      const reservoir = args[given.findIndex(({ pointer }) => pointer)];
      const { members } = libraryScope().get('RngReservoir');
      const changed = reservoir && members.map((member) => reservoir.get(member.name));
      return [result, changed, rng.u32()];
    };
    return { title: key, draw };
  });
  const onWebGpu = await evaluateAll(await rendererOn('WebGPU'), cases, 8);
  const expecting = onWebGpu.map(({ found, ...rest }) => ({ ...rest, expected: found }));
  const near = () => (x, y) =>
    !Number.isInteger(y) && Math.abs(x - y) <= 1e-5 * Math.max(Math.abs(y), 1);
  return report(await evaluateAll(renderer, expecting, 8), near);
}

/** A table of more than one row of texels. */
const loot = discrete(range(5000).map((i) => 1 + (i % 7)));

/** Both stages of a material, inside `Fn` and outside, and a function with a layout that they share. */
export async function material() {
  const pick = TSL.Fn(([i]) => generator(i, 'threefry').next(loot), { i: 'uint', return: 'uint' });
  const x = TSL.uint(TSL.screenCoordinate.x);
  const outside = generator(x);
  const inVertex = TSL.varying(TSL.float(pick(TSL.uint(77)))).setInterpolation('flat');
  const looped = TSL.Fn(() => {
    const [rng, sum] = [generator(x, 'xoshiro128'), TSL.int(0).toVar()];
    TSL.Loop(3, () => void sum.addAssign(rng.integer(-5, 5)));
    return sum;
  });
  const fragmentNode = TSL.vec4(
    outside.next(uniform()),
    TSL.float(pick(x)),
    inVertex,
    TSL.float(looped()),
  );
  const quad = new THREE.QuadMesh(Object.assign(new THREE.NodeMaterial(), { fragmentNode }));
  const target = new THREE.RenderTarget(COUNT, 1, { type: THREE.FloatType });
  renderer.setRenderTarget(target);
  quad.render(renderer);
  renderer.setRenderTarget(null);
  const found = await renderer.readRenderTargetPixelsAsync(target, 0, 0, COUNT, 1);
  const expected = range(COUNT).map((i) => [
    twin(i).next(uniform()),
    twin(i, 'threefry').next(loot),
    twin(77, 'threefry').next(loot),
    twin(i, 'xoshiro128')
      .sample(integer({ min: -5, max: 5 }), 3)
      .reduce((a, b) => a + b),
  ]);
  return report([{ title: 'material', found, expected }]);
}

/** The default stream is the thread, whichever kind of array a compute node writes, and a seed may change. */
export async function threads() {
  const results = [];
  for (const title of ['instancedArray', 'attributeArray']) {
    const [out, live] = [TSL[title](COUNT, 'uint'), TSL.uniform(1)];
    const draw = () => randomNode({ seed: live, label: 'gl', frame: 3 }).next(loot);
    const node = TSL.Fn(() => void out.element(TSL.instanceIndex).assign(draw()))().compute(COUNT);
    renderer.compute(node);
    live.value = 7;
    renderer.compute(node);
    const found = new Uint32Array(await renderer.getArrayBufferAsync(out.value));
    results.push({ title, found, expected: range(COUNT).map((i) => twin(i).next(loot)) });
  }
  return report(results);
}
