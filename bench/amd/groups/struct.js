// A 32-byte particle: one fill of a struct, against a kernel written by hand with the library's WGSL.
import { struct } from 'webgpu-random';
import { byHand, fieldsOf } from '../../suites/struct.js';
import { fillShader, speed } from '../cases.js';

export default async function structs() {
  const shaders = {};
  const targets = [];
  for (const engine of ['philox', 'threefry12']) {
    shaders[`${engine} struct`] = await fillShader(struct(fieldsOf(2)), { engine });
    shaders[`${engine} by hand`] = byHand(engine);
    targets.push(speed(`${engine} struct`, `${engine} by hand`, 0.9));
  }
  return { shaders, targets };
}
