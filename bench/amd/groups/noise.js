// One octave of gradient noise, against the Perlin noise of @typegpu/noise.
import { noiseShaders } from '../../suites/noise.js';
import { speed } from '../cases.js';

export default function noise() {
  const shaders = {};
  const targets = [];
  for (const size of [2, 3]) {
    const named = (name) => `${size}D noise, ${name}`;
    const all = noiseShaders(size);
    // The other cases count their octaves at run time, and the estimate would guess how many.
    for (const name of ['@typegpu/noise', 'shader', 'exact shader'])
      shaders[named(name)] = all[name];
    targets.push(
      speed(named('shader'), named('@typegpu/noise')),
      speed(named('exact shader'), named('shader')),
    );
  }
  return { shaders, targets };
}
