import { inBall, inDisk, normal, onPath, sobol, uniform } from 'webgpu-random';
import { fillCase } from '../cases.js';
import { examplesWhere } from '../laws.js';
import { measure } from '../measure.js';

const NUMBERS = 2 ** 21;

/** Warps are counted in vectors, and Sobol points in coordinates. */
export default async function geometry(bench) {
  const cases = { uniform: await fillCase(bench, uniform(), NUMBERS) };
  for (const { title, make } of examplesWhere(
    ({ family }, { label }) => family === 'geometry' && !label,
  )) {
    cases[title] = await fillCase(bench, make(), NUMBERS / 2);
  }
  for (const [title, make] of Object.entries({ ring: inDisk, shell: inBall })) {
    cases[title] = await fillCase(bench, make({ innerRadius: 0.5 }), NUMBERS / 2);
  }
  const points = Array.from({ length: 256 }, (_, i) => [Math.cos(i), Math.sin(i), i]);
  cases['onPath, 256 points'] = await fillCase(bench, onPath({ points }), NUMBERS / 2);
  cases['sobol into inDisk'] = await fillCase(
    bench,
    sobol({ distribution: inDisk() }),
    NUMBERS / 2,
  );

  const coordinates = async (options) => {
    const points = await fillCase(bench, sobol(options), NUMBERS / options.dimensions);
    return { ...points, count: NUMBERS };
  };
  for (const dimensions of [1, 2, 4, 256]) {
    cases[`sobol, ${dimensions} dimensions`] = await coordinates({ dimensions });
  }
  const distribution = normal({ method: 'inverse-cdf' });
  cases['sobol, 256 normals'] = await coordinates({ dimensions: 256, distribution });
  return { rates: await measure(cases), targets: [] };
}
