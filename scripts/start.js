// `npm start`: draws normals and a loaded die, and checks the GPU against the CPU.
import { createRandom, discrete, normal } from 'webgpu-random';
import { useWebGpu, whyNoAdapter } from './node-gpu.js';

const COUNT = 4_000_000;
const DIE = [1, 1, 1, 1, 1, 5];

async function show(rng, title, distribution, labels, binOf) {
  await rng.prepare(distribution);
  const check = await rng.verify(distribution, COUNT);
  const start = performance.now();
  const values = await rng.sample(distribution, COUNT);
  const rate = COUNT / (performance.now() - start) / 1000;

  const counts = labels.map(() => 0);
  for (const value of values) counts[Math.max(0, Math.min(labels.length - 1, binOf(value)))]++;
  console.log(
    `\n${title}: ${COUNT.toLocaleString('en')} values at ${rate.toFixed(0)} M/s, delivered to JavaScript`,
  );
  counts.forEach((count, bin) => {
    const bar = '█'.repeat(Math.round((48 * count) / Math.max(...counts)));
    console.log(
      `${labels[bin].padStart(6)} ${((100 * count) / COUNT).toFixed(2).padStart(6)}% ${bar}`,
    );
  });
  console.log(
    check.compared === 0
      ? 'verify: no GPU output to compare with the CPU'
      : `verify: ${check.ok ? 'ok' : 'FAILED'}, ${check.mismatches} mismatches with the CPU, largest error ${check.maxError.toPrecision(2)}`,
  );
  if (!check.ok) process.exitCode = 1;
}

const hasAdapter = await useWebGpu();
const rng = await createRandom({ seed: 42 });
if (rng.backend === 'gpu') {
  const { description, vendor, isFallbackAdapter } = rng.device.adapterInfo;
  console.log(
    `Back end: gpu, ${description || vendor} (${isFallbackAdapter ? 'a software' : 'a hardware'} adapter)`,
  );
} else {
  console.log(`Back end: cpu. ${hasAdapter ? rng.backendReason : whyNoAdapter()}`);
}

const centres = Array.from({ length: 15 }, (_, bin) => ((bin - 7) / 2).toFixed(1));
await show(rng, 'normal()', normal(), centres, (z) => Math.round(2 * z) + 7);
const faces = DIE.map((_, face) => `${face + 1}`);
await show(rng, `discrete([${DIE.join(', ')}])`, discrete(DIE), faces, (face) => face);
rng.destroy();
