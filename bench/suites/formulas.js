// Fractals and formulas of noise: what their exact arithmetic costs beside their octaves.
import FastNoiseLite from 'fastnoise-lite';
import { gradientNoise, mapNoise, mixNoise, warpNoise } from 'webgpu-random';
import { measure, ratio } from '../measure.js';

const SIDE = 512;
const CPU_SIDE = 128;
const base = { seed: 1, frequency: 1 / 64, exact: true };

/** Each reads 8 octaves for a 2D sample, but for the mix, which may skip some. */
const FIELDS = {
  plain: gradientNoise({ ...base, octaves: 8 }),
  ridged: gradientNoise({ ...base, octaves: 8, fractal: 'ridged', gain: 0.6 }),
  'lacunarity 1.9': gradientNoise({ ...base, octaves: 8, lacunarity: 1.9 }),
  'warped ridges': warpNoise(gradientNoise({ ...base, octaves: 6, fractal: 'ridged' }), {
    by: gradientNoise(base),
    amplitude: 30,
  }),
  terrain: mapNoise(
    mixNoise(gradientNoise(base), gradientNoise({ ...base, octaves: 6, fractal: 'ridged' }), {
      by: gradientNoise({ ...base, seed: 2 }),
    }),
    [
      [-1, 0],
      [0.2, 0],
      [1, 900],
    ],
  ),
};

function peerRidges() {
  const peer = new FastNoiseLite(1);
  peer.SetNoiseType(FastNoiseLite.NoiseType.Perlin);
  peer.SetFrequency(base.frequency);
  peer.SetFractalType(FastNoiseLite.FractalType.Ridged);
  peer.SetFractalOctaves(8);
  peer.SetFractalGain(0.6);
  const out = new Float32Array(CPU_SIDE ** 2);
  const run = () => {
    for (let i = 0; i < out.length; i++) out[i] = peer.GetNoise(i % CPU_SIDE, (i / CPU_SIDE) | 0);
  };
  return { count: out.length, run };
}

export default async function formulas({ device, buffer, finish }) {
  const cases = { 'fastnoise-lite, ridged': peerRidges() };
  for (const [name, field] of Object.entries(FIELDS)) {
    cases[`${name}, fill`] = {
      count: SIDE ** 2,
      run: () => (field.fill(device, buffer, { size: [SIDE, SIDE] }), finish()),
    };
    cases[`${name}, sample`] = {
      count: CPU_SIDE ** 2,
      run: () => field.sample({ size: [CPU_SIDE, CPU_SIDE] }),
    };
  }
  const rates = await measure(cases, 7);
  const targets = Object.keys(FIELDS)
    .slice(1)
    .flatMap((name) =>
      ['fill', 'sample'].map((way) => ratio(rates, `${name}, ${way}`, `plain, ${way}`, 0.5)),
    );
  targets.push(ratio(rates, 'ridged, sample', 'fastnoise-lite, ridged', 0.5));
  return { rates, targets };
}
