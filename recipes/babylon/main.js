// One fill emits the sparks, a compute shader flies them, and a shader material draws them.
import { StorageBuffer } from '@babylonjs/core/Buffers/storageBuffer.js';
import { Camera } from '@babylonjs/core/Cameras/camera.js';
import { ComputeShader } from '@babylonjs/core/Compute/computeShader.js';
import '@babylonjs/core/Engines/WebGPU/Extensions/engine.computeShader.js';
import { WebGPUEngine } from '@babylonjs/core/Engines/webgpuEngine.js';
import { ShaderLanguage } from '@babylonjs/core/Materials/shaderLanguage.js';
import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import { UniformBuffer } from '@babylonjs/core/Materials/uniformBuffer.js';
import { Color4 } from '@babylonjs/core/Maths/math.color.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { CreatePlane } from '@babylonjs/core/Meshes/Builders/planeBuilder.js';
import { Scene } from '@babylonjs/core/scene.js';
import { createRandom, discrete, inBall, inCone, seedWords, struct, uniform } from 'webgpu-random';
import { tableBuffer, wgsl } from 'webgpu-random/wgsl';

const COUNT = 4096;
const canvas = document.querySelector('canvas');
export const engine = new WebGPUEngine(canvas);
await engine.initAsync();

// The emitter. Babylon.js keeps its device private, but the canvas tells which one it has.
const { device } = canvas.getContext('webgpu').getConfiguration();
const rng = await createRandom({ seed: 'sparks', device });
const spark = struct({
  position: inBall({ radius: 0.02 }),
  life: uniform(),
  velocity: inCone({ axis: Vector3.Up(), angle: 0.25 }),
  kind: { u32: 0 },
});
export const sparks = new StorageBuffer(engine, COUNT * spark.byteStride);
// A fill is submitted at once, and Babylon.js submits when a frame ends. So a fill comes before all
// the work of its frame, even work that was asked for earlier.
rng.fill(spark, sparks.getBuffer().underlyingResource);

// A pass has a seed of its own, so it shares no words with another pass or with a fill.
const seed = new UniformBuffer(engine);
seed.addUniform('words', 2);
seed.updateUInt2('words', ...seedWords(rng.split('fly').seed));
seed.update();

// A table is copied into a buffer that Babylon.js can bind. Shaders read its length from its size.
const table = tableBuffer(device, discrete([6, 3, 1]));
const kinds = new StorageBuffer(engine, table.size);
const encoder = device.createCommandEncoder();
encoder.copyBufferToBuffer(table, 0, kinds.getBuffer().underlyingResource, 0, table.size);
device.queue.submit([encoder.finish()]);
table.destroy();

const SPARK = 'struct Spark { position: vec3f, life: f32, velocity: vec3f, kind: u32 };';
const bindingsMapping = {
  sparks: { group: 0, binding: 0 },
  seed: { group: 0, binding: 1 },
  kinds: { group: 0, binding: 2 },
};
const computeSource = `
  ${wgsl({ include: ['normal'], tables: { discrete: bindingsMapping.kinds } })}
  ${SPARK}
  @group(0) @binding(0) var<storage, read_write> sparks: array<Spark>;
  @group(0) @binding(1) var<uniform> seed: vec2u;

  @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
    let spark = &sparks[id.x];
    var rng = rng_init(seed, vec2u(id.x, 0u), vec2u());
    let t = (*spark).life;
    let gust = vec3f(rng_normal(&rng, 0.0, 0.05), -2.0 * t, 0.0);
    (*spark).position += t * (3.5 * (*spark).velocity + gust);
    (*spark).kind = rng_discrete(&rng);
  }`;
const fly = new ComputeShader('fly', engine, { computeSource }, { bindingsMapping });
fly.setStorageBuffer('sparks', sparks);
fly.setUniformBuffer('seed', seed);
fly.setStorageBuffer('kinds', kinds);
await fly.dispatchWhenReady(COUNT / 64);

const vertexSource = `
  ${SPARK}
  var<storage, read> sparks: array<Spark>;
  attribute position: vec3f;
  varying colour: vec3f;

  @vertex fn main(input: VertexInputs) -> FragmentInputs {
    let spark = sparks[vertexInputs.instanceIndex];
    let place = spark.position.xy - vec2f(0, 0.8) + vertexInputs.position.xy;
    vertexOutputs.position = vec4f(place, 0, 1);
    vertexOutputs.colour = array(vec3f(1, 0.3, 0), vec3f(1, 0.8, 0), vec3f(1))[spark.kind];
  }`;
const fragmentSource = `
  varying colour: vec3f;

  @fragment fn main(input: FragmentInputs) -> FragmentOutputs {
    fragmentOutputs.color = vec4f(fragmentInputs.colour, 1);
  }`;

const scene = new Scene(engine);
scene.clearColor = new Color4(0, 0, 0, 1);
scene.activeCamera = new Camera('camera', new Vector3(0, 0, -2), scene);
const quads = CreatePlane('sparks', { size: 0.014 }, scene);
quads.forcedInstanceCount = COUNT;
quads.alwaysSelectAsActiveMesh = true;
// For a material in GLSL, Babylon.js would download a compiler.
quads.material = new ShaderMaterial(
  'sparks',
  scene,
  { vertexSource, fragmentSource },
  { attributes: ['position'], storageBuffers: ['sparks'], shaderLanguage: ShaderLanguage.WGSL },
);
quads.material.setStorageBuffer('sparks', sparks);

await scene.whenReadyAsync();
engine.beginFrame();
scene.render();
engine.endFrame();
