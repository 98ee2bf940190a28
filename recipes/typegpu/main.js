// Each invocation rolls two dice. The library goes to TypeGPU as a declaration that a function uses.
import { d, tgpu } from 'typegpu';
import { seedWords, wgsl } from 'webgpu-random/wgsl';

const ROLLS = 4096;
const SEED = 'dice';

const root = await tgpu.init();
// Each pass adds its own name to the seed, so it shares no words with another pass or with a fill.
const seed = root.createUniform(d.vec2u, d.vec2u(...seedWords(`${SEED}/roll`)));
const tally = root.createMutable(d.arrayOf(d.atomic(d.u32), 11));
const library = tgpu['~unstable'].declare(wgsl({ include: ['integer'] }));

const roll = tgpu.computeFn({ in: { id: d.builtin.globalInvocationId }, workgroupSize: [64] })`{
  library
  var rng = rng_init(seed, vec2u(in.id.x, 0u), vec2u());
  let sum = rng_integer(&rng, 1, 6) + rng_integer(&rng, 1, 6);
  atomicAdd(&tally[sum - 2], 1u);
}`.$uses({ library, seed, tally });

root.createComputePipeline({ compute: roll }).dispatchWorkgroups(ROLLS / 64);

const lines = (await tally.read()).map(
  (count, i) => `${i + 2}\t${count}\t${'#'.repeat(count / 16)}`,
);
document.querySelector('pre').textContent = lines.join('\n');
