/**
 * For lockstep games and shared worlds. With `exact: true`, a distribution has the same bits on
 * every GPU and on the CPU, and takes the words of its ordinary form. Standard values are within
 * 1e-5 of the true transform. Parameters are rounded to f32 first, and a subnormal one counts as 0.
 *
 * WGSL fixes no rounding mode, and lets a compiler fuse or reorder float operations, but it fixes
 * every integer result. So a number is held as a 30-bit integer fraction and an exponent, and
 * logarithms, roots and cosines are integer polynomials. The few steps that pass through floats
 * have results that an f32 holds exactly. The twin does the same steps, and calls nothing like
 * `Math.log`.
 */
export interface ExactOption {
  /** The same bits on every GPU and on the CPU, at some cost in speed. Default false. */
  exact?: boolean;
}

export const EXACT = { default: false } as const;
