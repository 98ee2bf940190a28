// Simplex, value and cellular noise: every size, metric and output.
import { link } from '../../core/shader/link.js';
import { type Checks, type Outcome, type Rig, SEED } from '../../selfTest/rig.js';
import { cellularNoise, type CellularNoiseOptions } from '../cellularNoise.js';
import type { NoiseField } from '../field.js';
import { checkCalls, checkFill } from '../selfTest.js';
import { simplexNoise } from '../simplexNoise.js';
import { valueNoise } from '../valueNoise.js';

const SETTINGS = { seed: SEED, frequency: 0.35, period: [0, 1000, 0] };

function libraryOf(noise: NoiseField): string {
  const shader = noise.shader('noise');
  const roots = shader.declarations!.map(({ name }) => name);
  return link([shader], roots);
}

function checkSizes(rig: Rig, noise: NoiseField): Promise<Outcome> {
  const calls = 'noise_gradient1(p.x), noise_value2(p.xy), noise_value3(p.xyz), noise_value4(p)';
  return checkCalls(rig, libraryOf(noise), calls, (p) => [
    ...noise.gradient(p.slice(0, 1)),
    ...[2, 3, 4].map((size) => noise.value(p.slice(0, size))),
  ]);
}

function checkNearest(rig: Rig): Promise<Outcome> {
  const noise = cellularNoise({ ...SETTINGS, output: 'cell', jitter: 0.8 });
  const library = `${libraryOf(noise)}
fn site(found: RngNearest2) -> vec3f { return vec3f(found.center, found.distance); }`;
  return checkCalls(rig, library, 'noise_value2(p.xy), site(noise_nearest2(p.xy))', ([x, y]) => {
    const { center, distance } = noise.nearest([x, y]);
    return [noise.value([x, y]), ...center, distance];
  });
}

export function basisChecks(): Checks {
  const cells = (size: number[], options: Partial<CellularNoiseOptions>) => (rig: Rig) =>
    checkFill(rig, cellularNoise({ ...SETTINGS, ...options }), {
      size,
      spacing: 1.3,
      output: 'gradient',
    });
  return {
    simplexNoise: (rig) => checkSizes(rig, simplexNoise(SETTINGS)),
    valueNoise: (rig) => checkSizes(rig, valueNoise(SETTINGS)),
    'cellularNoise: cells and their sites': checkNearest,
    'cellularNoise: nearest, Chebyshev': cells([33, 31], { metric: 'chebyshev' }),
    'cellularNoise: second, Manhattan': cells([9, 8, 7], { output: 'second', metric: 'manhattan' }),
    'cellularNoise: edge': cells([33, 31], { output: 'edge' }),
  };
}
