// One sample a frame under a sky, averaged over frames while the camera moves.
import { mat4 } from 'gl-matrix';
import { cpuRandom, onImage, seedWords } from 'webgpu-random';
import { tableBuffer, wgsl } from 'webgpu-random/wgsl';
import { owned } from '../shell/page.js';
import type { Resources } from '../shell/resources.js';
import daylightShader from './daylight.wgsl?raw';
import type { Film, Render, RenderOptions } from './film.js';
import historyShader from './history.wgsl?raw';
import sceneShader from './scene.wgsl?raw';
import { makeSky } from './sky.js';

interface MovingOptions extends RenderOptions {
  /** A new frame gets one over this of the weight. */
  memory: number;
}

export function movingCode(): string {
  // #region
  const library = wgsl({
    include: ['sobol', 'ggxReflection'],
    tables: { onImage: { group: 0, binding: 4 } },
  });
  // #endregion
  return library + sceneShader + daylightShader + historyShader;
}

export function renderMoving(
  resources: Resources,
  film: Film,
  { seed, memory, orbit }: MovingOptions,
): Render {
  const { device } = resources;
  const { width, height, sums } = film;
  const root = cpuRandom({ seed });
  const seeds = ['picture', 'control'].flatMap((pass) => [...seedWords(root.split(pass).seed)]);

  // #region
  // Nearby words give nearby directions, so even points stay even.
  const sky = makeSky();
  const light = onImage(sky, { equirectangular: true, method: 'stratified' });
  const table = tableBuffer(device, light); // binding 4
  // #endregion

  owned(resources.signal, table);
  const params = resources.uniforms('frame parameters', 192);
  const history = resources.storage('history', sums.size);
  const pixels = resources.storage('sky', sky.data.byteLength);
  const bindings = film.bind(params, sums, history, pixels, table);

  const { queue } = device;
  queue.writeBuffer(pixels, 0, sky.data);
  queue.writeBuffer(params, 160, Uint32Array.of(...seeds, width, height, sky.width, sky.height));
  let last = [...orbit.matrix(width / height), ...orbit.eye];
  let frames = 0;

  return () => {
    const camera = orbit.matrix(width / height);
    const unproject = mat4.invert(mat4.create(), camera)!;
    const blend = 1 / Math.min(frames + 1, memory);
    queue.writeBuffer(params, 0, Float32Array.of(...unproject, ...orbit.eye, 0, ...last, blend));
    queue.writeBuffer(params, 76, Uint32Array.of(frames));
    last = [...camera, ...orbit.eye];

    const encoder = device.createCommandEncoder();
    encoder.copyBufferToBuffer(sums, 0, history, 0, sums.size);
    film.expose(encoder, bindings, 1);
    return ++frames;
  };
}
