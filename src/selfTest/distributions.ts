import { cpuRandom } from '../generators/cpuRandom.js';
import { listLaws } from '../catalogue/definitions.js';
import { Distribution, samplerOf } from '../core/distribution.js';
import { fillEngines } from '../engines/sequence.js';
import { agrees, type Checks } from './rig.js';

/** Past the size at which a fill starts to use its packed kernel, and with a ragged end. */
const COUNT = 2 ** 15 + 77;

/** Structs are compared as the bits that a fill writes, and not key by key. */
function asBits(distribution: Distribution): Distribution {
  const sampler = samplerOf('selfTest', distribution);
  return sampler.keys
    ? new Distribution(distribution.name, {}, { ...sampler, keys: undefined })
    : distribution;
}

/**
 * Every example of every law. The engines take turns, so that each feeds many laws, and examples
 * that share a shader compile it only once.
 */
export function distributionChecks(): Checks {
  const checks: Checks = {};
  listLaws().forEach(({ examples }, i) => {
    const engine = fillEngines[i % fillEngines.length]!;
    for (const { title, make } of examples) {
      checks[`${title}, from ${engine}`] = async (rig) => {
        const distribution = asBits(make());
        const rng = await rig.random({
          engine,
          ...(engine === 'mt19937-parallel' && { lanes: 4 }),
        });
        const expected = cpuRandom(rng.save()).sample(distribution, COUNT);
        return agrees(distribution, await rng.sample(distribution, COUNT), expected);
      };
    }
  });
  return checks;
}
