// Every distribution has its node.
import { expect, test } from 'vitest';
import { listLaws } from '../../../src/catalogue/definitions.ts';

export function testCatalogue({ expectTwins }) {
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
}
