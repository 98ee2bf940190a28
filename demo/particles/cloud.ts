import type { mat4 } from 'gl-matrix';
import { createRandom, seedWords } from 'webgpu-random';
import { type ShaderEngine, wgsl } from 'webgpu-random/wgsl';
import { owned } from '../shell/page.js';
import { dispatch, Resources } from '../shell/resources.js';
import type { Surface } from '../shell/surface.js';
import developShader from './develop.wgsl?raw';
import { birthOf, SHADERS, type Shape } from './emitters.js';
import stepShader from './step.wgsl?raw';

const PARTICLE_BYTES = 16;
const WORKGROUP_SIZE = 128;
const EXPOSURE = 6e-4;

export interface CloudOptions {
  shape: Shape;
  /** For the draws in the shader. The fill has the default engine. */
  engine: ShaderEngine;
  seed: string;
  /** The most particles that a frame will ask for. */
  capacity: number;
}

export interface Frame {
  camera: mat4;
  /** A multiple of the workgroup size. */
  count: number;
  seconds: number;
  kick: number;
}

/** Gives the function that moves and draws the particles. Nothing is ever read back. */
export async function createCloud(
  surface: Surface,
  { shape, engine, seed, capacity }: CloudOptions,
  signal: AbortSignal,
): Promise<(frame: Frame) => void> {
  const {
    canvas: { width, height },
    gpu: { device },
  } = surface;
  const resources = new Resources(device, signal);

  // #region
  // Each pass gets a child of its own, so the two share no word.
  const root = owned(signal, await createRandom({ device, seed }));
  const birthRng = owned(signal, root.split('births'));
  const kickRng = owned(signal, root.split('kicks'));

  // One dispatch fills the whole array of structs.
  const birth = birthOf(shape, seed);
  const births = resources.storage('births', birth.byteStride * capacity);
  birthRng.fill(birth, births);

  const key = seedWords(kickRng.seed); // params.seed
  const library = wgsl({ engine, include: ['integer', 'normal'] });
  const code = library + SHADERS[shape] + stepShader;
  // #endregion

  const [step, develop] = await Promise.all([
    resources.kernel('particles', code),
    surface.fullscreenPipeline('develop', developShader),
  ]);
  const params = resources.uniforms('particle parameters', 96);
  const film = resources.uniforms('film', 16);
  const light = resources.storage('light', 8 * width * height);
  const particles = resources.storage('particles', PARTICLE_BYTES * capacity);
  const stepBindings = resources.bind(step, params, particles, light, births);
  const developBindings = resources.bind(develop, film, light);
  const words = new Uint32Array(24);
  const floats = new Float32Array(words.buffer);
  let frame = 0;

  return ({ camera, count, seconds, kick }) => {
    floats.set(camera);
    words.set([...key, width, height, frame++], 16);
    floats.set([seconds, kick], 21);
    device.queue.writeBuffer(params, 0, words);
    const exposure = (EXPOSURE * Math.min(width, height) ** 2) / count;
    device.queue.writeBuffer(film, 0, Float32Array.of(width, height, exposure));

    const encoder = device.createCommandEncoder();
    encoder.clearBuffer(light);
    dispatch(encoder, step, stepBindings, count / WORKGROUP_SIZE);
    surface.paint(encoder, develop, developBindings).end();
    device.queue.submit([encoder.finish()]);
  };
}
