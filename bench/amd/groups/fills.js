// Fills of sixteen values an invocation, against a native Philox.
import { normal, uniform } from 'webgpu-random';
import { fillShader } from '../cases.js';
import native from '../native.comp?raw';

export default async function fills() {
  const shaders = {
    'native uniform': native,
    'native normal': native.replace('#version 450', '$&\n#define NORMAL'),
  };
  for (const engine of ['philox', 'threefry', 'threefry12']) {
    shaders[`${engine} uniform`] = await fillShader(uniform(), { engine });
    shaders[`${engine} normal`] = await fillShader(normal(), { engine });
  }
  // These make four values an invocation.
  for (const [name, law] of Object.entries({ uniform, normal })) {
    shaders[`philox ${name}, four in any layout`] = await fillShader(law(), {}, { byteOffset: 4 });
  }
  const targets = [
    ['philox uniform', 'native uniform', { atMost: 1.3 }],
    ['philox normal', 'native normal', { atMost: 1.55 }],
    // These two hold Threefry-12 to 956 and 1516 cycles.
    ['threefry12 uniform', 'native uniform', { atMost: 0.634 }],
    ['threefry12 normal', 'native normal', { atMost: 0.946 }],
  ];
  return { shaders, targets };
}
