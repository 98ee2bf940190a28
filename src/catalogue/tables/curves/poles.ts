// Much of a pole's mass can lie closer to it than doubles can tell apart. Near the pole the masses
// of the octaves of distance are a geometric series, whose sum stands in for that last stretch.
import { type Density, evenly, type Panel, panelsBetween, totalOf } from './panels.js';
import { grainAt } from './probes.js';

export interface Pole {
  readonly at: number;
  /** The last stretch, with its mass spread evenly. All of it rounds to about one f32. */
  readonly panel: Panel;
  /** An estimate of the error in that mass. */
  readonly doubt: number;
}

/** `step` is signed. */
function poleWithin(pdf: Density, at: number, step: number): Pole {
  const octave = (from: number): number =>
    Math.abs(totalOf(panelsBetween(pdf, evenly(at + from, at + 2 * from, 64))));
  const within = (from: number): number => {
    const ratio = pdf(at + from) / (2 * pdf(at + 2 * from));
    return ratio < 1 ? (octave(from) * ratio) / (1 - ratio) : Infinity;
  };
  const mass = within(step);
  const doubt = Math.abs(within(2 * step) - octave(step) - mass);
  const height = mass / Math.abs(step);
  const panel = [Math.min(at, at + step), Math.max(at, at + step), height, height, height] as const;
  return { at, panel, doubt: doubt < Infinity ? doubt : Infinity };
}

/** The poles on either side of the anchors. Weak ones need no help, and are left out. */
export function polesAt(pdf: Density, anchors: Float64Array): Pole[] {
  return Array.from(anchors).flatMap((at, i) =>
    [-1, 1].flatMap((side) => {
      const grain = side * grainAt(at);
      if (Math.abs((anchors[i + side] ?? at) - at) < 8 * Math.abs(grain)) return [];
      const [near, far] = [pdf(at + grain / 0x10_0000), pdf(at + grain / 0x1_0000)];
      if (!(near > 1.5 * far && far > 1.5 * pdf(at + grain / 0x1000) && pdf(at + grain))) return [];
      // A shorter stretch is closer to a power law, but a formula has fewer digits left there.
      const tries = [1, 16, 256, 4096].map((part) => poleWithin(pdf, at, grain / part));
      return tries.reduce((best, pole) => (pole.doubt < best.doubt / 4 ? pole : best));
    }),
  );
}
