import { describe, expect, test } from 'vitest';
import * as root from 'webgpu-random';
import * as std from 'webgpu-random/std';
import * as three from 'webgpu-random/three';
import * as typegpu from 'webgpu-random/typegpu';
import * as wgsl from 'webgpu-random/wgsl';
import { device } from '../support/gpu.js';
import { releases } from './releases.js';
import { changedValues, drawn, gpuCases, nextWords, twinCases } from './values.js';
import { readNoise } from './world.js';

const entries = { root, std, three, typegpu, wgsl };

describe.each(releases)('the values of $version', ({ has, json, text }) => {
  const twin = json('twin');
  const pinned = (names) => Object.fromEntries(names.map((name) => [name, twin[name]]));

  test('cover every distribution', () => {
    const made =
      /^export function (\w+).*: (?:Scalar|Points|Directions|Distribution|Struct|Mixture)<.*/gm;
    const names = [...text('root.api.md').matchAll(made)].map(([, name]) => name);
    const covered = Object.keys(twin).map((name) => name.split(',')[0]);
    expect(names).toContain('normal');
    expect(covered).toEqual(expect.arrayContaining(names));
  });

  test('are kept on the twin', async () => {
    expect(await changedValues(twin, (name) => twinCases[name](entries))).toEqual([]);
  });

  test('are kept on the GPU', async () => {
    expect(await changedValues(json('gpu'), (name) => gpuCases[name](entries, device))).toEqual([]);
  });

  test('come from the distributions that it saved, which open whole', async () => {
    const saved = json('saved-distributions');
    const changes = await changedValues(pinned(Object.keys(saved)), (name) => {
      const law = root.distributionFromJSON(JSON.stringify(saved[name]));
      expect(JSON.parse(JSON.stringify(law))).toMatchObject(saved[name]);
      return drawn(root, law);
    });
    expect(changes).toEqual([]);
  });

  test('come from the generators that it saved, which open whole', async () => {
    const saved = json('saved-generators');
    const changes = await changedValues(pinned(Object.keys(saved)), (name) => {
      expect(root.cpuRandom(saved[name]).save()).toMatchObject(saved[name]);
      return nextWords(root, saved[name]);
    });
    expect(changes).toEqual([]);
  });

  if (has('saved-noise')) {
    test('come from the noises that it saved, which open whole', async () => {
      const saved = json('saved-noise');
      const changes = await changedValues(pinned(Object.keys(saved)), (name) => {
        const noise = root.gradientNoise(saved[name]);
        expect(noise.toJSON()).toMatchObject(saved[name]);
        return readNoise(noise);
      });
      expect(changes).toEqual([]);
    });
  }

  test('the gate fails on a value that changes in its last bits', async () => {
    const rayleigh = (options) => root.rayleigh({ scale: options.scale * (1 + 2 ** -23) });
    const changed = { root: { ...root, rayleigh } };
    const changes = await changedValues(pinned(['rayleigh, scaled', 'bits, default']), (name) =>
      twinCases[name](changed),
    );
    expect(changes).toEqual([expect.stringMatching(/^rayleigh, scaled: was .* is Float32Array/)]);
  });
});
