// Parameters from a buffer: perElement, against a kernel written by hand with the library's WGSL.
import { byHand, JOBS } from '../../suites/elements.js';
import { fillShader, speed } from '../cases.js';

export default async function elements() {
  const shaders = {};
  const targets = [];
  for (const [name, { make }] of Object.entries(JOBS)) {
    // The layout of a parameter is in uniforms, so an array gives the kernel that a buffer does.
    shaders[`${name}, perElement`] = await fillShader(make(new Float32Array(2 ** 19)));
    shaders[`${name}, by hand`] = byHand(name);
    const [, values] = /const RNG_TILE_VALUES = (\d+)u/.exec(shaders[`${name}, perElement`]);
    targets.push([...speed(`${name}, perElement`, `${name}, by hand`, 0.9), Number(values)]);
  }
  return { shaders, targets };
}
