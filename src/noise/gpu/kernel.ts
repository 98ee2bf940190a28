import kernel from '../../../shaders/noise/kernels/fill.wgsl';
import exactFile from '../../../shaders/noise/exactNoise.wgsl';
import ordinaryFile from '../../../shaders/noise/noise.wgsl';
import type { Region } from '../region.js';
import type { Noise } from '../settings.js';
import { link } from '../../core/shader/link.js';
import type { KernelSpec } from '../../backends/gpu/kernels.js';

const STORE = 'fn rng_store(index: u32, at: vec3u, texel: vec4f)';
const ROUNDED: Partial<Record<GPUTextureFormat, string>> = {
  rgba16float: 'rng_half_texel(texel)',
  rgba8unorm: 'rng_byte_texel(texel)',
};

function sampleCode({ exact }: Noise, { dimensions, output }: Region): string {
  const name = `rng_${exact ? 'exact_' : ''}noise_${output}${dimensions}`;
  const start = `${name}(rng_job.key, x, y${dimensions === 3 ? ', z' : ''}, rng_job.octaves`;
  const rgb =
    output === 'value'
      ? `vec3f(${start}))`
      : `${start}, rng_job.frequency)${dimensions === 2 ? ', 0.0' : ''}`;
  return `fn rng_sample(x: vec3u, y: vec3u, z: vec3u) -> vec4f { return vec4f(${rgb}, 1.0); }`;
}

function bufferCode({ components }: Region): string {
  const stores = [...'xyz'.slice(0, components)].map(
    (name, i) => `rng_out[rng_job.place.x + index * rng_job.place.y + ${i}u] = texel.${name};`,
  );
  return `@group(0) @binding(1) var<storage, read_write> rng_out: array<f32>;
${STORE} { ${stores.join(' ')} }`;
}

function textureCode({ format, dimension }: GPUTexture): string {
  const texel = `(rng_job.place + at).xy${dimension === '3d' ? 'z' : ''}`;
  return `@group(0) @binding(1) var rng_texture: texture_storage_${dimension}<${format}, write>;
${STORE} { textureStore(rng_texture, ${texel}, ${ROUNDED[format] ?? 'texel'}); }`;
}

/** The kernel for a texture, or else for a buffer. It serves every seed, scale and region. */
export function noiseKernel(noise: Noise, region: Region, texture?: GPUTexture): KernelSpec {
  const into = texture ? `${texture.format} ${texture.dimension}` : 'buffer';
  return {
    label: `${noise.exact ? 'exact ' : ''}noise ${region.output}${region.dimensions} ${into}`,
    code() {
      const code =
        sampleCode(noise, region) + (texture ? textureCode(texture) : bufferCode(region));
      const imports = [kernel, noise.exact ? exactFile : ordinaryFile];
      return link([{ code, imports }], ['rng_main']);
    },
  };
}
