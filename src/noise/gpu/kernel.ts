import kernel from '../../../shaders/noise/kernels/fill.wgsl';
import type { KernelSpec } from '../../backends/gpu/kernels.js';
import { link, type Shader, shaderOf } from '../../core/shader/link.js';
import type { Basis } from '../basis.js';
import { boundPart, placeCode } from '../parts/shader.js';
import type { Reader } from '../reader.js';
import type { Region } from '../region.js';
import { octaveFunctions, startCode } from '../shader.js';

const STORE = 'fn rng_store(index: u32, at: vec3u, texel: vec4f)';
const ROUNDED: Partial<Record<GPUTextureFormat, string>> = {
  rgba16float: 'rng_half_texel(texel)',
  rgba8unorm: 'rng_byte_texel(texel)',
};

/** The code of a sample, and what it calls. */
type Sample = [code: string, shader: Shader];

const coordinate = (axis: string): string => `rng_sample_place(rng_job.${axis}, at.${axis})`;

function plainSample(basis: Basis, { dimensions, output }: Region): Sample {
  const first = startCode(
    'rng_job.key, rng_job.octaves, rng_job.frequency',
    dimensions,
    (axis) => `rng_noise_axis(${coordinate(axis)}, rng_job.frequency, rng_job.period.${axis})`,
  );
  const octaves = shaderOf(octaveFunctions(basis, dimensions), [basis.shader]);
  return [`rng_${basis.name}${dimensions}_${output}(${first})`, octaves];
}

function texelCode(sample: string, { components }: Region): string {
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

/**
 * The kernel for a texture, or else for a buffer, and the `rows` to bind after that. It serves every
 * seed, scale and region.
 */
export function noiseKernel(
  { plain, part }: Reader,
  region: Region,
  texture?: GPUTexture,
): KernelSpec & { readonly rows?: Uint32Array } {
  const { output, dimensions } = region;
  const into = texture ? `${texture.format} ${texture.dimension}` : 'buffer';
  const bound = plain ? undefined : boundPart(part, dimensions, 2);
  return {
    label: `${plain ? `${plain.basis.name} noise` : `${part.shape} field`} ${output}${dimensions} ${into}`,
    rows: bound?.rows,
    code() {
      const [sample, shader]: Sample = bound
        ? [`rng_field_${output}(${placeCode(dimensions, coordinate)})`, bound.shader()]
        : plainSample(plain!.basis, region);
      const code =
        texelCode(sample, region) + (texture ? textureCode(texture) : bufferCode(region));
      // Resources are bound in the order in which they are declared.
      return link([{ code, imports: [kernel, shader] }], ['rng_store', 'rng_main']);
    },
  };
}
