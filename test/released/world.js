// What is pinned of noise, scatter and reservoirs. The cases are as in values.js.
import { inShader, readWords, storage } from './device.js';
import { digest } from './digest.js';

const FIELDS = {
  default: { seed: 42 },
  fractal: { seed: 'hills', frequency: 0.037, octaves: 5 },
  tiled: { seed: 2n ** 64n - 59n, frequency: 0.25, octaves: 3, period: [8, 12, 4] },
  'array seed': { seed: [1, 2, 0xffffffff], frequency: 3.3, octaves: 2 },
};

/** The options of the noises whose values and saved forms are pinned. */
export const noises = Object.fromEntries(
  Object.entries(FIELDS).flatMap(([name, options]) => [
    [`noise, ${name}`, options],
    [`exact noise, ${name}`, { ...options, exact: true }],
  ]),
);

const OUTPUTS = ['value', 'gradient', 'curl'];
const regionOf = (dimensions, output) => ({
  size: [9, 7, 3].slice(0, dimensions),
  origin: [-3.3, 1000.7, 0.4].slice(0, dimensions),
  spacing: 0.71,
  output,
});

/** Every way to read a noise on the CPU. */
export function readNoise(noise) {
  const numbers = [2, 3].flatMap((dimensions) =>
    OUTPUTS.flatMap((output) => {
      const cut = (vector) => vector.slice(0, dimensions);
      const points = Array.from({ length: 40 }, (_, i) => [
        noise[output](cut([0.37 * i - 5, -1.1 * i * i, 1.4 ** i])),
        noise[`${output}At`](cut([2 ** 31 - 1 - i, -(i ** 5), i]), cut([0.1 * i, -0.3, 17.2])),
      ]);
      return [...points.flat(2), ...noise.sample(regionOf(dimensions, output))];
    }),
  );
  return digest(Float64Array.from(numbers));
}

const SETS = {
  'near the origin': [{ seed: 42, spacing: 1 }, [-20, -10.5], [30, 25]],
  'far away': [{ seed: 'trees', spacing: 2.5 }, [600_000, -500_100], [600_090, -500_000]],
};

export const worldOnTwin = {};
export const worldOnGpu = {};

for (const [name, options] of Object.entries(noises)) {
  worldOnTwin[name] = ({ root }) => readNoise(root.gradientNoise(options));
  worldOnTwin[`${name}, shaderArguments`] = ({ root }) =>
    JSON.stringify(root.gradientNoise(options).shaderArguments);
}
for (const [dimensions, output] of [
  [2, 'curl'],
  [3, 'value'],
]) {
  worldOnGpu[`exact noise, a fill of ${output}${dimensions}`] = async ({ root }, device) => {
    const buffer = storage(device, 4 * 189);
    root
      .gradientNoise(noises['exact noise, tiled'])
      .fill(device, buffer, regionOf(dimensions, output));
    return digest(await readWords(device, buffer));
  };
}
worldOnGpu['exact noise, in a shader'] = ({ root }, device) =>
  inShader(
    device,
    root.gradientNoise(noises['exact noise, fractal']).wgsl('hills'),
    'let p = vec3f(vec3u(i, 3u * i, 900u)) * 0.375;',
    ['hills_value2(p.xy)', 'hills_curl2_at(vec2i(-70000, 9), p.xy).y', 'hills_gradient3(p).z'],
  );

for (const [name, [options, min, max]] of Object.entries(SETS)) {
  worldOnTwin[`scatter, ${name}`] = ({ root }) =>
    digest(root.poissonDisk(options).points({ min, max }));
  worldOnGpu[`scatter, ${name}`] = async ({ root }, device) => {
    const set = root.poissonDisk(options);
    const [buffer, countBuffer] = [set.maxBytes({ min, max }), 4].map((n) => storage(device, n));
    set.fill(device, buffer, { min, max, countBuffer });
    const [count] = await readWords(device, countBuffer);
    return digest(await readWords(device, buffer, 2 * count).finally(() => set.destroy()));
  };
}

worldOnTwin['reservoirs, as stored'] = ({ root, wgsl }) => {
  const rng = root.cpuRandom({ seed: 42 });
  const words = new Uint32Array(5 * 20);
  const merged = new wgsl.CpuReservoir();
  for (let slot = 0; slot < 20; slot++) {
    const reservoir = new wgsl.CpuReservoir();
    for (let i = 0; i < 30; i++) reservoir.update(rng, i, ((i * i) % 17) * 1.3 ** slot, 1 + i);
    merged.merge(rng, reservoir, 2);
    merged.cap(200);
    merged.write(words, slot);
  }
  return digest(words);
};
