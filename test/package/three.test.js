// webgpu-random/three, installed from the tarball beside each version of three.js, in Chromium.
import { describe, expect, test } from 'vitest';
import { installApp, typeCheck } from './installed.js';
import { testCatalogue } from './three/catalogue.js';
import { testEffects } from './three/effects.js';
import { testFills } from './three/fills.js';
import { testMistakes } from './three/mistakes.js';
import { testNodes } from './three/nodes.js';
import { APP, pageWith } from './three/page.js';
import { testWebgl } from './three/webgl.js';
import { PEERS, versionsOf } from './versions.js';

test('its types compile', async () =>
  expect(typeCheck(await installApp(APP), 'types.ts')).resolves.toBe(''));

describe.each(versionsOf('three'))('three.js %s', (version) => {
  const page = pageWith(version);
  describe('nodes', () => testNodes(page));
  describe('fills', () => testFills(page));
  describe('mistakes', () => testMistakes(page));
  describe('WebGL2', () => testWebgl(page));
  describe.each(['WebGPU', 'WebGL2'])('effects on %s', (backend) => testEffects(page, backend));
  // This tries the library's WGSL, which is the same under every version.
  if (version === PEERS.three.at(-1)) testCatalogue(page);
});

describe('three.js 0.183.2, installed against the peer range', () => {
  const { expectMessages } = pageWith('0.183.2', '--legacy-peer-deps');

  test('nodes and fills on WebGPU name the versions that work', () =>
    expectMessages(async ({ TSL, lib, renderer, messageOf }) => {
      const rng = await lib.rendererRandom(renderer, { seed: 1 });
      const advice = 'three.js is 0.183; install 0.184 or later';
      return [
        [await messageOf(() => lib.randomNode({ seed: 1, label: 'a' })), advice],
        [await messageOf(() => lib.shaderFunctions.unit(1)), advice],
        [await messageOf(() => lib.noiseNode(lib.gradientNoise({ seed: 1 }))), advice],
        [await messageOf(() => rng.fill(lib.normal(), TSL.instancedArray(1, 'float'))), advice],
        [`offset ${rng.generator.offset}.`, 'offset 0.'],
      ];
    }));
});
