// Every distribution and every WGSL function has its node.
import { expect, test } from 'vitest';
import { listLaws } from '../../../src/catalogue/definitions.ts';
import { libraryScope, publicFunctions } from '../../../src/wgsl/signatures.ts';
import { versionsOf } from '../versions.js';
import { onEachThree } from './page.js';

function suite({ inPage, expectTwins }) {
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
      const members = scope
        .get(type)
        ?.members?.map((member) => [member.name, valueOf(member.type)]);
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
}

// These try the library's WGSL, which is the same under every version.
onEachThree(suite, versionsOf('three').slice(-1));
