// What the groups share.
import { createRandom } from 'webgpu-random';
import { recordingDevice } from '../../scripts/shaders/recordingDevice.js';

/** A target: `ours` should be `atLeast` times as fast as `theirs`. */
export const speed = (ours, theirs, atLeast) => [theirs, ours, { atLeast }];

/**
 * A shader that runs `start`, then `draw` so many times, written out, then `end`, and stores `sum`.
 * `i` numbers the draws. `frame`, `seed` and `pixel` are values that the compiler cannot know.
 */
export function inShader(library, start, draw, times = 1, end = '') {
  const draws = Array.from({ length: times }, (_, i) => `{ const i = ${i}u; ${draw} }`);
  return `${library}
    @group(0) @binding(0) var<storage, read_write> out: array<f32>;
    @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
      let frame = arrayLength(&out);
      let seed = vec2u(frame, ~frame);
      let pixel = vec2u(id.x % 2048u, id.x / 2048u);
      var sum = 0.0;
      ${start}
      ${draws.join('\n')}
      ${end}
      out[id.x] = sum;
    }`;
}

/** The kernel that a hardware adapter gets for the bulk of a large fill, which is the first made. */
export async function fillShader(distribution, sequence, layout) {
  const made = [];
  const device = recordingDevice('hardware', ({ code }) => made.push(code));
  const rng = await createRandom({ seed: 1, device, backend: 'gpu', ...sequence });
  made.length = 0;
  rng.fill(distribution, device.createBuffer({ size: 2 ** 26, usage: 0x80 }), {
    count: 2 ** 17,
    ...layout,
  });
  rng.destroy();
  return made[0];
}
