import type { Drawn } from '../catalogue/tables/mesh/scene/drawn.js';
import { type Affine, compose } from '../catalogue/tables/mesh/scene/matrix.js';
import type { Checks } from '../selfTest/rig.js';
import { OnSkinnedMesh } from './distribution.js';
import { PARTS } from './transform.js';

/** Two triangles on two bones. The second has no normals, so its face's is taken. */
const ATTRIBUTES: Record<string, number[]> = {
  position: [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 2, 0, 1, 0, 1, 2],
  normal: [0, 0, 1, 1, 0, 1, 0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0],
  bones: Array.from({ length: 24 }, (_, i) => i % 2),
  weights: Array.from({ length: 24 }, (_, i) => [i / 32, 1 - (i - 1) / 32, 0, 0][i % 4]!),
};
const SHIFTS = Array.from({ length: 18 }, (_, i) => (i < 12 ? i / 32 : 0));

const turned = (angle: number): Affine =>
  compose([angle, 1, 0], [0, Math.sin(angle / 2), 0, Math.cos(angle / 2)], [1, 2, 1]);

const figureAt = (time: number): Drawn => ({
  mesh: ATTRIBUTES,
  geometry: {
    attribute: ({ kind }, itemSize) => ATTRIBUTES[kind] && { array: ATTRIBUTES[kind], itemSize },
    indices: null,
    topology: undefined,
  },
  morphs: {
    influences: () => [time],
    target: (_, { kind }) => (kind === 'position' ? SHIFTS : undefined),
    relative: true,
  },
  skin: { bones: [turned(time), turned(-time / 2)], sets: [['bones', 'weights']] },
  matrix: turned(2 * time),
});

export function skinChecks(): Checks {
  return {
    async 'onSkinnedMesh, with bones and a morph target'(rig) {
      let time = 0.25;
      const skin = new OnSkinnedMesh([figureAt(time)], { now: () => [figureAt(time)] }, PARTS);
      time += 0.5;
      skin.update(0.5);
      const { ok, mismatches, compared } = await (await rig.random({})).verify(skin, 1000);
      return { ok, detail: `${mismatches} of ${compared} values differ` };
    },
  };
}
