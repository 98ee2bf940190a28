// One fill emits the sparks, a compute shader flies them, and a render pipeline draws them.
import { d, tgpu } from 'typegpu';
import { createRandom, discrete, inBall, inCone, seedWords, struct, uniform } from 'webgpu-random';
import { fill, randomFunctions } from 'webgpu-random/typegpu';

const COUNT = 4096;
const root = await tgpu.init();

// The emitter. The layout comes from the schema, and `kind` is left as it is.
const Spark = d.struct({ position: d.vec3f, life: d.f32, velocity: d.vec3f, kind: d.u32 });
export const sparks = root.createMutable(d.arrayOf(Spark, COUNT));
const rng = await createRandom({ seed: 'sparks', device: root.device });
const spark = struct({
  position: inBall({ radius: 0.02 }),
  life: uniform(),
  velocity: inCone({ axis: [0, 1, 0], angle: 0.25 }),
});
fill(root, rng, spark, sparks);

// A pass has a seed of its own, so it shares no words with another pass or with a fill.
const seed = root.createUniform(d.vec2u, d.vec2u(...seedWords(rng.split('fly').seed)));
const random = randomFunctions();
const kinds = random.table(root, discrete([6, 3, 1]));

// With unplugin-typegpu, 'use gpu' code calls the same functions.
const fly = tgpu.computeFn({ in: { id: d.builtin.globalInvocationId }, workgroupSize: [64] })`{
  let spark = &sparks[in.id.x];
  var rng = random.init(seed, vec2u(in.id.x, 0u), vec2u());
  let t = (*spark).life;
  let gust = vec3f(random.normal(&rng, 0.0, 0.05), -2.0 * t, 0.0);
  (*spark).position += t * (3.5 * (*spark).velocity + gust);
  (*spark).kind = kinds.discrete(&rng);
}`.$uses({ sparks, seed, random, kinds });
root.createComputePipeline({ compute: fly }).dispatchWorkgroups(COUNT / 64);

const vertex = tgpu.vertexFn({
  in: { vertex: d.builtin.vertexIndex, index: d.builtin.instanceIndex },
  out: { place: d.builtin.position },
})`{
  let spark = sparks[in.index];
  let corner = array(vec2f(-1, -1), vec2f(1, -1), vec2f(0, 1))[in.vertex];
  let size = array(0.008, 0.012, 0.016)[spark.kind];
  return Out(vec4f(spark.position.xy - vec2f(0, 0.8) + size * corner, 0, 1));
}`.$uses({ sparks: sparks.buffer.as('readonly') });
const fragment = tgpu.fragmentFn({ out: d.vec4f })`{ return vec4f(1, 0.6, 0.1, 1); }`;

const view = root.configureContext({ canvas: document.querySelector('canvas') });
root.createRenderPipeline({ vertex, fragment }).withColorAttachment({ view }).draw(3, COUNT);
