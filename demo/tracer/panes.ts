/** The values of `NOISE` and `PICK` in sampling.wgsl and daylight.wgsl. */
const [WHITE, SOBOL, BLUE, TEMPORAL] = [0, 1, 2, 3];
const [EVENLY, BY_POWER, BY_RESERVOIR] = [0, 1, 2];

export interface Pane {
  name: string;
  constants: { NOISE: number; PICK?: number };
}

/** The CSS colour of each pane's label and line, from left to right. */
export const COLOURS = ['amber', 'teal', 'violet'];

export const COMPARISONS = {
  frames: [
    { name: 'White noise', constants: { NOISE: WHITE } },
    { name: 'Blue noise', constants: { NOISE: BLUE } },
    { name: 'Temporal', constants: { NOISE: TEMPORAL } },
  ],
  noise: [
    { name: 'White noise', constants: { NOISE: WHITE, PICK: BY_POWER } },
    { name: 'Sobol', constants: { NOISE: SOBOL, PICK: BY_POWER } },
    { name: 'Blue noise', constants: { NOISE: BLUE, PICK: BY_POWER } },
  ],
  lights: [
    { name: 'Any light', constants: { NOISE: WHITE, PICK: EVENLY } },
    { name: 'By power', constants: { NOISE: WHITE, PICK: BY_POWER } },
    { name: 'Reservoir', constants: { NOISE: WHITE, PICK: BY_RESERVOIR } },
  ],
} satisfies Record<string, Pane[]>;
