// Islands on WebGL2, in three.js's classic ShaderMaterial. A noise gives the coast, and each tile of land
// draws its kind from a table. The same text works in Babylon.js and in plain WebGL2.
import * as THREE from 'three';
import { discrete, gradientNoise } from 'webgpu-random';
import { glsl, noiseGlsl, tableTexture } from 'webgpu-random/glsl';
import { seedWords } from 'webgpu-random/wgsl';

const coast = gradientNoise({ seed: 'coast', octaves: 3, frequency: 1 / 16, exact: true });

const { data, width, height } = tableTexture(discrete([6, 3, 1]));
const kinds = new THREE.DataTexture(
  data,
  width,
  height,
  THREE.RGBAIntegerFormat,
  THREE.UnsignedIntType,
);
kinds.needsUpdate = true;

const material = new THREE.ShaderMaterial({
  uniforms: { seed: { value: seedWords('land') }, kinds: { value: kinds } },
  vertexShader: 'void main() { gl_Position = vec4(position, 1); }',
  fragmentShader: `
    ${glsl({ include: [], tables: { discrete: 'kinds' } })}
    ${noiseGlsl(coast, 'coast')}
    uniform uvec2 seed;
    const vec3 LAND[3] = vec3[](vec3(0.3, 0.6, 0.2), vec3(0.1, 0.4, 0.2), vec3(0.9, 0.8, 0.5));

    void main() {
      ivec2 tile = ivec2(gl_FragCoord.xy) / 4;
      Rng rng = rng_at(seed, ivec3(tile, 0));
      bool land = coast_value2(vec2(tile)) > 0.0;
      gl_FragColor = vec4(land ? LAND[rng_discrete(rng)] : vec3(0.1, 0.2, 0.6), 1);
    }`,
});

const renderer = new THREE.WebGLRenderer({ canvas: document.querySelector('canvas') });
renderer.render(new THREE.Mesh(new THREE.PlaneGeometry(2, 2), material), new THREE.Camera());
