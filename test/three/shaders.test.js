// The shaders that three.js builds from our nodes are valid WGSL, and keep the rules of test/shaders.
import * as TSL from 'three/tsl';
import * as THREE from 'three/webgpu';
import { expect, test } from 'vitest';
import * as library from 'webgpu-random';
import { randomNode, reservoirStruct, shaderFunctions } from 'webgpu-random/three';
import { listLaws } from '../../src/catalogue/definitions.ts';
import { libraryScope, publicFunctions } from '../../src/wgsl/signatures.ts';
import { brokenRules } from '../shaders/guards.js';
import { device } from '../support/gpu.js';
import { withRenderer } from '../support/renderer.js';
import { smallestTables } from '../support/tables.js';

const generator = (engine) => randomNode({ seed: 1, label: 'rules', engine });

/** The stages of a compute node or a mesh, and what WebGPU and the rules find wrong with them. */
async function inspect(object) {
  const stages = await withRenderer(device, (renderer) => {
    const builder = renderer.backend.createNodeBuilder(object.isMesh ? object : null, renderer);
    Object.assign(builder, object.isMesh ? { camera: new THREE.Camera() } : { compute: object });
    builder.build();
    return [builder.computeShader, builder.vertexShader, builder.fragmentShader].filter(Boolean);
  });
  const faults = [];
  for (const code of stages) {
    const { messages } = await device.createShaderModule({ code }).getCompilationInfo();
    faults.push(...messages.map(({ message }) => message));
    faults.push(...brokenRules(code).map(({ rule, place }) => `${rule}: ${place}`));
  }
  return { code: stages.join(''), faults };
}

const nodesIn = (value) => (value?.isNode ? [value] : Object.values(value ?? {}).flatMap(nodesIn));

/** A number that depends on every node in `values`, since three.js leaves out what nothing uses. */
const sumOf = (values) =>
  nodesIn(values).reduce((sum, node) => sum.addAssign(TSL.float(node)), TSL.float(0).toVar());

function computing(draw) {
  const out = TSL.instancedArray(1, 'float');
  return TSL.Fn(() => void out.element(0).assign(sumOf(draw())))().compute(1);
}

function argumentOf(type) {
  const [, vector] = /^vec(\d)/.exec(type) ?? [];
  const [, matrix] = /^mat(\d)/.exec(type) ?? [];
  const [, items] = /^array<.*, (\d+)>/.exec(type) ?? [];
  const length = Number(vector ?? items ?? matrix ** 2);
  if (length) return Array(length).fill(1);
  const members = libraryScope()
    .get(type)
    ?.members?.map((m) => [m.name, argumentOf(m.type)]);
  return members ? Object.fromEntries(members) : 1;
}

test('the nodes of every public WGSL function', async () => {
  const functions = publicFunctions().filter(({ result }) => result !== 'Rng');
  const tables = smallestTables();
  // One shader cannot bind every table.
  for (const include of new Set(functions.map((each) => each.table && each.include))) {
    const group = functions.filter((each) => (each.table && each.include) === include);
    const table = include ? [tables.find(({ name }) => include.startsWith(name))] : [];
    const callAll = () => {
      const owners = { Rng: generator(), RngSobol: shaderFunctions.sobolInit(1, 0, 0) };
      return group.map(({ key, parameters }) => {
        const owner = owners[parameters[0]?.type];
        const name = owner ? key.replace(/^sobol./, (text) => text[5].toLowerCase()) : key;
        const args = parameters
          .slice(owner ? 1 : 0)
          .map(({ type, pointer }) => (pointer ? reservoirStruct().toVar() : argumentOf(type)));
        return (owner ?? shaderFunctions)[name](...table, ...args);
      });
    };
    const { code, faults } = await inspect(computing(callAll));
    expect(faults).toEqual([]);
    expect(group.filter(({ name }) => !code.includes(`${name.slice(3)}(`))).toEqual([]);
  }
});

test('the nodes of every distribution', async () => {
  const all = listLaws().flatMap(({ name, examples }) =>
    name === 'sobol' ? [] : [examples[0].make()],
  );
  expect(all.length).toBeGreaterThan(40);
  while (all.length > 0) {
    const some = all.splice(0, 8);
    const { faults } = await inspect(computing(() => some.map((each) => generator().next(each))));
    expect(faults).toEqual([]);
  }
});

const spark = library.struct({ at: library.inBall(), life: library.exponential() });

/** 200 draws, of which 90 would pass WGSL's limit if each kept a generator. */
const drawMany = (rng) =>
  Array.from({ length: 50 }, () => [rng.uniform(0, 1), rng.u32(), rng.onSphere(), rng.next(spark)]);

test.each([
  ['a compute node', () => computing(() => drawMany(generator()))],
  [
    'a loop and a branch',
    () =>
      computing(() => {
        const [rng, sum] = [generator('threefry'), TSL.float(0).toVar()];
        TSL.Loop(2, () => {
          TSL.If(rng.bernoulli(0.5), () => void sum.addAssign(sumOf(drawMany(rng))));
        });
        return sum;
      }),
  ],
  [
    'a function with a layout',
    () => computing(TSL.Fn(() => sumOf(drawMany(generator())), { return: 'float' })),
  ],
  [
    'a material, in Fn and outside',
    () => {
      const material = new THREE.NodeMaterial();
      material.vertexNode = TSL.Fn(() => TSL.vec4(sumOf(drawMany(generator()))))();
      const outside = drawMany(randomNode({ seed: 1, label: 'pixel', stream: 0 }));
      material.fragmentNode = TSL.Fn(() => TSL.vec4(sumOf(outside)))();
      return new THREE.Mesh(new THREE.PlaneGeometry(), material);
    },
  ],
])('200 draws in %s', async (_, make) => {
  const { code, faults } = await inspect(make());
  expect(faults).toEqual([]);
  expect(code.match(/_by_value\(/g).length).toBeGreaterThan(200);
});
