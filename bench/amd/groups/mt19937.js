// mt19937's shaders against the last release's. Their loops' turns are guessed, but alike for both.
import * as root from 'webgpu-random';
import * as shaders from 'webgpu-random/wgsl';
import * as baselineRoot from '../../../.cache/baseline/dist/index.js';
import * as baselineShaders from '../../../.cache/baseline/dist/wgsl/index.js';
import { CASES } from '../../direct3d.js';
import { speed } from '../cases.js';

const VERSIONS = {
  ours: { ...root, ...shaders },
  baseline: { ...baselineRoot, ...baselineShaders },
};

export default async function mt19937() {
  const cases = Object.entries(CASES).filter(([title]) => title.startsWith('mt19937'));
  const codes = {};
  for (const [title, [, shadersOf]] of cases) {
    for (const [version, library] of Object.entries(VERSIONS)) {
      [codes[`${title}, ${version}`]] = await shadersOf(library);
    }
  }
  const targets = cases.map(([title]) => speed(`${title}, ours`, `${title}, baseline`, 1));
  return { shaders: codes, targets };
}
