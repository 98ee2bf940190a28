// A user's TypeScript with 'use gpu' functions. Each result is what the GPU and the twin compute.
import { randf, randomGeneratorSlot } from '@typegpu/noise';
import { d, tgpu, type TgpuRoot } from 'typegpu';
import * as library from 'webgpu-random';
import {
  cpuRandomAtRandf,
  fill,
  fillNoise,
  fillPoints,
  randomFunctions,
} from 'webgpu-random/typegpu';
import { cpuRandomAtPixel, CpuReservoir, type ShaderEngine } from 'webgpu-random/wgsl';

const { cpuRandom, discrete, exponential, inBall, normal, struct, uniform } = library;
const COUNT = 8;
const root = await tgpu.init();
const results: Record<string, [gpu: number[], twin: number[]]> = {};

function flat(value: unknown): number[] {
  if (typeof value !== 'object' || !value) return [Number(value)];
  return (Symbol.iterator in value ? [...(value as number[])] : Object.values(value)).flatMap(flat);
}

type Threads = Pick<TgpuRoot, 'createGuardedComputePipeline'>;

async function compare(
  name: string,
  gpu: (i: number) => d.v4f,
  twin: (i: number) => unknown,
  on: Threads = root,
): Promise<void> {
  const out = root.createMutable(d.arrayOf(d.vec4f, COUNT));
  on.createGuardedComputePipeline((i) => {
    'use gpu';
    out.$[i] = gpu(i);
  }).dispatchThreads(COUNT);
  results[name] = [flat(await out.read()), flat(Array.from({ length: COUNT }, (_, i) => twin(i)))];
}

const seed = root.createUniform(
  d.vec2u,
  d.vec2u(...(library.seedWords('app') as unknown as [number, number])),
);
const twinOf = (stream: number, engine?: ShaderEngine): library.CpuRandom =>
  cpuRandom({ seed: 'app', stream, engine });

for (const engine of ['philox', 'threefry', 'threefry12', 'xoshiro128'] as const) {
  const random = randomFunctions({ engine });
  const life = tgpu.fn(
    [d.ptrFn(random.Rng)],
    d.f32,
  )((rng) => {
    'use gpu';
    return random.exponential(rng, 2);
  });
  await compare(
    engine,
    (i) => {
      'use gpu';
      const rng = d.ref(random.init(seed.$, d.vec2u(i, 0), d.vec2u()));
      random.skip(rng, d.vec2u(3, 0));
      return d.vec4f(random.inDisk(rng), random.normal(rng, 1, 0.5), life(rng));
    },
    (i) => {
      const cpu = twinOf(i, engine);
      cpu.sample(library.bits(), 3);
      return [library.inDisk(), normal({ mean: 1, stddev: 0.5 }), exponential({ rate: 2 })].map(
        (law: library.Distribution) => cpu.next(law),
      );
    },
  );
}

const random = randomFunctions();
const laws: library.Distribution[] = [
  discrete([1, 2, 5]),
  discrete([4, 0, 1, 3]),
  library.onMesh({ positions: [0, 0, 0, 2, 0, 0, 0, 3, 0] }),
];
const [loot, foes, surface] = laws.map((law) => random.table(root, law));
await compare(
  'tables',
  (i) => {
    'use gpu';
    const rng = d.ref(random.init(seed.$, d.vec2u(i, 0), d.vec2u()));
    const item = loot.discrete(rng);
    const foe = foes.discrete(rng);
    return d.vec4f(
      d.f32(item),
      d.f32(foe),
      surface.onMesh(rng).position.y,
      loot.discreteProbability(2),
    );
  },
  (i) => {
    const cpu = twinOf(i);
    return [cpu.next(laws[0]), cpu.next(laws[1]), flat(cpu.next(laws[2]))[1], 5 / 8];
  },
);

const held = root.createMutable(d.arrayOf(random.RngReservoir, COUNT));
await compare(
  'blue noise and reservoirs',
  (i) => {
    'use gpu';
    const rng = d.ref(random.init(seed.$, d.vec2u(i, 0), d.vec2u()));
    const points = d.ref(random.sobolBlueInit(seed.$, d.vec2u(i, 2), 1, 0));
    const reservoir = d.ref(random.RngReservoir(held.$[i]));
    for (let k = d.u32(1); k < 5; k++) random.reservoirUpdate(rng, reservoir, k, d.f32(k), 0.5);
    held.$[i] = random.RngReservoir(reservoir.$);
    return d.vec4f(
      random.sobolUnit2(points),
      d.f32(reservoir.sample),
      random.reservoirWeight(held.$[i]),
    );
  },
  (i) => {
    const [cpu, reservoir] = [twinOf(i), new CpuReservoir()];
    for (let k = 1; k < 5; k++) reservoir.update(cpu, k, k, 0.5);
    const points = cpuRandomAtPixel({ seed: 'app', pixel: [i, 2], index: 1 });
    return [points.next(library.sobol({ dimensions: 2 })), reservoir.sample, reservoir.weight];
  },
);

const [hills, ground] = [false, true].map((exact) =>
  library.gradientNoise({ seed: 3, octaves: 2, exact }),
);
const [hillsOnGpu, groundOnGpu] = [random.noise(hills), random.noise(ground)];
await compare(
  'noise',
  (i) => {
    'use gpu';
    const p = d.vec2f(d.f32(i) * 0.375, 1.25);
    return d.vec4f(
      hillsOnGpu.curl2(p),
      hillsOnGpu.value2(p),
      groundOnGpu.value2At(d.vec2i(9, -9), p),
    );
  },
  (i) => [
    hills.curl([i * 0.375, 1.25]),
    hills.value([i * 0.375, 1.25]),
    ground.valueAt([9, -9], [i * 0.375, 1.25]),
  ],
);

await compare(
  'randf',
  (i) => {
    'use gpu';
    randf.seed2(d.vec2f(d.f32(i), 0.1));
    return d.vec4f(randf.sample(), randf.inUnitCube());
  },
  (i) => cpuRandomAtRandf({ seed: 'app', at: [i, 0.1], engine: 'xoshiro128' }).sample(uniform(), 4),
  root.with(
    randomGeneratorSlot,
    randomFunctions({ engine: 'xoshiro128' }).randfGenerator({ seed }),
  ),
);

const Particle = d.struct({ life: d.f32, kept: d.u32, position: d.vec3f });
const particles = root.createMutable(d.arrayOf(Particle, COUNT));
const particle = struct({ life: exponential(), position: inBall() });
fill(root, await library.createRandom({ seed: 'app', device: root.device }), particle, particles);
const cpu = twinOf(0);
const twins = Array.from({ length: COUNT }, () => cpu.next(particle));
results.fill = [
  flat(await particles.read()),
  flat(twins.map(({ life, position }) => [life, 0, position])),
];

const heights = root.createBuffer(d.arrayOf(d.f32, 6)).$usage('storage', 'vertex');
const grid = { size: [3, 2], spacing: 0.25 };
fillNoise(root, ground, heights, grid);
results.fillNoise = [await heights.read(), flat(ground.sample(grid))];

const forest = library.poissonDisk({ seed: 1, spacing: 1 });
const region = { min: [0, 0], max: [6, 6] };
const [trees, countBuffer] = [
  root.createMutable(d.arrayOf(d.vec2f, forest.maxBytes(region) / 8)),
  root.createMutable(d.u32),
];
fillPoints(root, forest, trees, { ...region, countBuffer });
results.fillPoints = [
  flat((await trees.read()).slice(0, await countBuffer.read())),
  flat(forest.points(region)),
];

Object.assign(window, { results });

export function mistakes(rng: d.ref<d.Infer<typeof random.Rng>>): void {
  // @ts-expect-error Without d.ref it could not move on.
  random.u32(random.at(seed.$, d.vec3i()));
  // @ts-expect-error Nor could a reservoir change.
  random.reservoirCap(random.RngReservoir(), 20);
  // @ts-expect-error It takes a mean and a standard deviation.
  random.normal(rng, 0);
  // @ts-expect-error The axis has three components.
  random.inCone(rng, d.vec2f(), 1);
  // @ts-expect-error A generator is not a Sobol point.
  random.sobolUnit(rng);
  // @ts-expect-error It belongs to a table.
  random.discrete(rng);
  // @ts-expect-error A point in a ball is no number.
  Math.abs(random.inBall(rng));
}
