// A 32-byte particle: one fill of a struct, against a kernel written by hand with the library's WGSL.
// And structs of more fields, against the last release.
import * as ours from 'webgpu-random';
import * as baseline from '../../../.cache/baseline/dist/index.js';
import { particle, structOf } from '../../start/suite.js';
import { byHand, fieldsOf } from '../../suites/struct.js';
import { kernelsOfFill } from '../../versions.js';
import { fillShader, speed } from '../cases.js';

export default async function structs() {
  const shaders = {};
  const targets = [];
  for (const engine of ['philox', 'threefry12']) {
    shaders[`${engine} struct`] = await fillShader(ours.struct(fieldsOf(2)), { engine });
    shaders[`${engine} by hand`] = byHand(engine);
    targets.push(speed(`${engine} struct`, `${engine} by hand`, 0.9));
  }
  // These kernels have loops, which must cost no more than the baseline's written-out code.
  const normals = structOf(({ normal }, mean) => normal({ mean }));
  const looped = { particle, '12 normals': normals(12), '24 normals': normals(24) };
  for (const [title, make] of Object.entries(looped)) {
    for (const [version, library] of Object.entries({ ours, baseline })) {
      const [bulk] = await kernelsOfFill('hardware', library, make(library), { count: 2 ** 17 });
      shaders[`${title}, ${version}`] = bulk.code;
    }
    targets.push(speed(`${title}, ours`, `${title}, baseline`, 1));
  }
  return { shaders, targets };
}
