import kernel from '../../../shaders/noise/kernels/fill.wgsl';
import type { KernelSpec } from '../../backends/gpu/kernels.js';
import { link, shaderOf } from '../../core/shader/link.js';
import type { Basis } from '../basis.js';
import type { Region } from '../region.js';
import { octaveFunctions, startCode } from '../shader.js';

const STORE = 'fn rng_store(index: u32, at: vec3u, texel: vec4f)';
const ROUNDED: Partial<Record<GPUTextureFormat, string>> = {
  rgba16float: 'rng_half_texel(texel)',
  rgba8unorm: 'rng_byte_texel(texel)',
};

function sampleCode(basis: Basis, { dimensions, output, components }: Region): string {
  const first = startCode(
    'rng_job.key, rng_job.octaves, rng_job.frequency',
    dimensions,
    (axis) => `rng_sample_axis(rng_job.${axis}, at.${axis}, rng_job.period.${axis})`,
  );
  const sample = `rng_${basis.name}${dimensions}_${output}(${first})`;
  const texel = [`vec3f(${sample}), 1.0`, `${sample}, 0.0, 1.0`, `${sample}, 1.0`, sample];
  return `fn rng_sample(at: vec4u) -> vec4f { return vec4f(${texel[components - 1]}); }`;
}

function bufferCode({ components }: Region): string {
  const stores = [...'xyzw'.slice(0, components)].map(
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
export function noiseKernel(basis: Basis, region: Region, texture?: GPUTexture): KernelSpec {
  const into = texture ? `${texture.format} ${texture.dimension}` : 'buffer';
  return {
    label: `${basis.name} noise ${region.output}${region.dimensions} ${into}`,
    code() {
      const code =
        sampleCode(basis, region) + (texture ? textureCode(texture) : bufferCode(region));
      const octaves = shaderOf(octaveFunctions(basis, region.dimensions), [basis.shader]);
      return link([{ code, imports: [kernel, octaves] }], ['rng_main']);
    },
  };
}
