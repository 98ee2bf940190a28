// One octave of each noise: gradient noise against @typegpu/noise, and simplex and cellular against three.js.
import { basisShaders } from '../../suites/bases.js';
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
  for (const { name, ours, theirs } of basisShaders()) {
    Object.assign(shaders, { [`${name} noise`]: ours, [`${name} noise, three.js`]: theirs });
    targets.push(speed(`${name} noise`, `${name} noise, three.js`, 1));
  }
  return { shaders, targets };
}
