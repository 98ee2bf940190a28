/** The widths of the box blurs in error.wgsl, in pixels. */
export const BLURS = [1, 2, 4, 8];
/** The size of its `Row`. */
export const ROW_BYTES = 32;

export interface Reading {
  samples: number;
  /** For each pane and each blur, the RMS error of the lighting as a share of its mean. */
  errors: number[][];
}

/** Adds up the rows of a pane. */
export function paneErrors(rows: Float32Array, pixels: number): number[] {
  const mean = (field: number): number =>
    rows.reduce((sum, x, i) => (i % (ROW_BYTES / 4) === field ? sum + x : sum), 0) / pixels;
  const brightness = mean(BLURS.length);
  return BLURS.map((_, field) => Math.sqrt(mean(field)) / brightness);
}
